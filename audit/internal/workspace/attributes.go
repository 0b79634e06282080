package workspace

import (
	"bytes"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/probeaudit/probeaudit/internal/textfile"
	"github.com/probeaudit/probeaudit/internal/userfile"
)

// generatedMarks make GitHub and GitLab fold a file in a review.
const generatedMarks = " linguist-generated gitlab-generated"

var globEscaper = strings.NewReplacer(`\`, `\\`, "*", `\*`, "?", `\?`, "[", `\[`)

// MarkGenerated adds the cassettes and the exports to the repository's .gitattributes. It only adds lines, and none for
// a pattern that has one.
func (w Workspace) MarkGenerated(s *Snapshot) error {
	root, isInRepository := w.RepositoryRoot()
	if !isInRepository {
		root = w.Dir
	}
	path := filepath.Join(root, ".gitattributes")
	if info, err := os.Lstat(path); err == nil && !info.Mode().IsRegular() {
		return nil // Git follows no link here either.
	}
	file, err := textfile.Read(path, MaxDocumentSize)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	patterns := []string{patternOf(root, filepath.Dir(w.CassettePath("any")), "/*"+Extension)}
	for _, e := range s.exports {
		patterns = append(patterns, patternOf(root, e.path, ""))
	}
	var added string
	for _, pattern := range patterns {
		if pattern != "" && !bytes.Contains(append([]byte("\n"), file...), []byte("\n"+pattern+" ")) {
			added += pattern + generatedMarks + "\n"
		}
	}
	if added == "" {
		return nil
	}
	if len(file) > 0 && !bytes.HasSuffix(file, []byte("\n")) {
		added = "\n" + added
	}
	return userfile.Write(path, append(file, added...), FileMode)
}

// patternOf returns the pattern for a path and a glob after it, or "" if the path is not below the root.
func patternOf(root, path, glob string) string {
	inside, err := RelativeTo(root, path)
	if err != nil || !filepath.IsLocal(inside) {
		return ""
	}
	pattern := "/" + globEscaper.Replace(inside) + glob
	if strings.ContainsAny(pattern, " \t\r\n\"") {
		return strconv.Quote(pattern)
	}
	return pattern
}
