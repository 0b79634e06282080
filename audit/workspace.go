package audit

import (
	"os"
	"path/filepath"
)

// A Workspace is a folder with providers/catalog/ID.yaml, cassettes/recordings/ID.yaml and VALIDATION.md.
// Every method reads all of those before it writes any, so a bad file changes nothing. Files are replaced
// atomically, and one writer at a time holds the workspace's lock.
type Workspace struct {
	Dir      string // "" means the current folder
	Document string // "" means VALIDATION.md in Dir

	// Program is what hints call the binary; "" means probeaudit.
	Program string
	// MakeHints makes hints name this repository's make targets instead.
	MakeHints bool
	// Waiting, if set, is called when another run holds the lock.
	Waiting func()
}

const (
	maxDocumentSize = 8 << 20
	fileMode        = 0o644
	extension       = ".yaml"
)

func (w Workspace) catalogDir() string { return filepath.Join(w.Dir, "providers", "catalog") }

func (w Workspace) providerPath(id string) string { return filepath.Join(w.catalogDir(), id+extension) }

func (w Workspace) cassettePath(id string) string {
	return filepath.Join(w.Dir, "cassettes", "recordings", id+extension)
}

func (w Workspace) documentPath() string {
	if w.Document != "" {
		return w.Document
	}
	return filepath.Join(w.Dir, "VALIDATION.md")
}

// Owns reports whether a path is the workspace's document, or lies in its folder of provider files or of cassettes.
func (w Workspace) Owns(path string) bool {
	same := func(a, b string) bool {
		first, errA := os.Stat(a)
		second, errB := os.Stat(b)
		if errA == nil && errB == nil {
			return os.SameFile(first, second)
		}
		a, errA = filepath.Abs(a)
		b, errB = filepath.Abs(b)
		return errA == nil && errB == nil && a == b
	}
	folder := filepath.Dir(path)
	return same(path, w.documentPath()) || same(folder, w.catalogDir()) ||
		same(folder, filepath.Dir(w.cassettePath("any")))
}
