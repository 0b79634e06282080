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
)

// generatedMarks make GitHub and GitLab fold a file in a review.
const generatedMarks = " linguist-generated gitlab-generated"

var globEscaper = strings.NewReplacer(`\`, `\\`, "*", `\*`, "?", `\?`, "[", `\[`)

func (w Workspace) attributesPath() string { return filepath.Join(w.root(), ".gitattributes") }

// MarkCassettes marks the cassettes as generated.
func (w Workspace) MarkCassettes() error {
	return w.markGenerated(patternOf(w.root(), filepath.Dir(w.CassettePath("any")), "/*"+Extension))
}

func (w Workspace) markExports(s *Snapshot) (err error) {
	for _, e := range s.exports {
		err = errors.Join(err, w.markGenerated(patternOf(w.root(), e.path, "")))
	}
	return err
}

// markGenerated adds a line for a pattern to the repository's .gitattributes, unless that has one.
func (w Workspace) markGenerated(pattern string) error {
	path := w.attributesPath()
	if info, err := os.Lstat(path); err == nil && !info.Mode().IsRegular() {
		return nil // Git follows no link here either.
	}
	file, err := textfile.Read(path, MaxDocumentSize)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	if pattern == "" || bytes.Contains(append([]byte("\n"), file...), []byte("\n"+pattern+" ")) {
		return nil
	}
	added := pattern + generatedMarks + "\n"
	if len(file) > 0 && !bytes.HasSuffix(file, []byte("\n")) {
		added = "\n" + added
	}
	return Workspace{Dir: w.root()}.Write(path, append(file, added...), nil)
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
