package workspace

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/probeaudit/probeaudit/internal/textfile"
	"github.com/probeaudit/probeaudit/internal/userfile"
)

// An IsOurs tells by its content whether a file is one that probeaudit keeps. It is nil for a file that bears no sign
// of who wrote it, such as a report.
type IsOurs func(content []byte) bool

// Write saves a file whose path the user did not type, if MayWrite allows it.
func (w Workspace) Write(path string, data []byte, isOurs IsOurs) error {
	if err := w.MayWrite(path, isOurs); err != nil {
		return err
	}
	return userfile.Write(path, data, fileMode)
}

// MayWrite is the one rule for links, which come with a clone and may point anywhere. A write follows a link only to a
// file that is ours. A new file goes through a linked folder only to a place in the repository, outside its .git.
// The links in w.Dir and w.Document are not questioned, since the user typed those, or the folder is a workspace.
func (w Workspace) MayWrite(path string, isOurs IsOurs) error {
	inside, err := relativeAsWritten(w.Dir, path)
	if err != nil {
		return err
	}
	target := realPath(path)
	if path == w.Document || target == filepath.Join(realPath(w.Dir), inside) && !isLink(path) {
		return nil
	}
	refusal := &textfile.Error{File: path, Fix: "remove the link, and run the command again"}
	switch _, err := os.Stat(path); {
	case errors.Is(err, fs.ErrNotExist) && isLink(path):
		refusal.Problem = "is a link that leads nowhere"
	case errors.Is(err, fs.ErrNotExist):
		if isWithin(w.root(), target) {
			return nil
		}
		refusal.Problem = "would be written through a linked folder to " + target +
			", which is outside the repository or in its .git"
	default:
		if isOurs != nil && isOurs(contentOf(target)) {
			return nil
		}
		refusal.Problem = "leads through a link to " + target + ", which may be somebody else's file"
	}
	return refusal
}

func isLink(path string) bool {
	_, err := os.Readlink(path)
	return err == nil
}

// contentOf returns nothing for a device, a pipe or a file that cannot be read, since none of those is ours.
func contentOf(path string) []byte {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return nil
	}
	content, _ := textfile.Read(path, MaxDocumentSize)
	return content
}
