package userfile

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/moby/sys/atomicwriter"

	"github.com/probeaudit/probeaudit/internal/textfile"
)

// Write replaces a file atomically: whatever happens, it holds either the old bytes or the new ones.
// An existing file keeps its mode, a symbolic link is written through, and missing folders are created.
func Write(path string, data []byte, mode fs.FileMode) error {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	if info, err := os.Stat(path); err == nil {
		mode = info.Mode().Perm()
	}
	err := os.MkdirAll(filepath.Dir(path), 0o755)
	if err == nil {
		err = atomicwriter.WriteFile(path, data, mode)
	}
	if err != nil {
		return &textfile.Error{
			File:    path,
			Problem: "cannot be written: " + textfile.Cause(err).Error(),
			Fix:     "check the folder's permissions and free space",
		}
	}
	return nil
}

// ClearLeftovers removes the temporary files that a killed Write left behind. Each pattern names files in one folder,
// and only its last element may hold a *. The caller must hold the lock that their writers take.
func ClearLeftovers(patterns ...string) (err error) {
	for _, pattern := range patterns {
		if target, linkErr := filepath.EvalSymlinks(pattern); linkErr == nil {
			pattern = target
		}
		name := strings.ReplaceAll(regexp.QuoteMeta(filepath.Base(pattern)), `\*`, ".*")
		entries, _ := os.ReadDir(filepath.Dir(pattern)) // A missing folder has none.
		for _, entry := range entries {
			rest, isTemporary := strings.CutPrefix(entry.Name(), ".tmp-")
			if isTemporary && regexp.MustCompile(`^`+name+`\d+$`).MatchString(rest) {
				err = errors.Join(err, os.Remove(filepath.Join(filepath.Dir(pattern), entry.Name())))
			}
		}
	}
	return err
}
