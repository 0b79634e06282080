package workspace

import (
	"cmp"
	"path/filepath"
	"slices"
)

// A Workspace is a folder with providers/catalog/ID.yaml, cassettes/recordings/ID.yaml and VALIDATION.md.
// Every method reads all of those before it writes any, so a bad file changes nothing. Files are replaced
// atomically, and one writer at a time holds the workspace's lock.
type Workspace struct {
	Dir      string // "" means the current folder
	Document string // "" means the one that .probeaudit.yaml names, or else VALIDATION.md in Dir

	// Rivals are the workspaces of a repository that has several, if none was named. Reading is then an error.
	Rivals []string
	// IsUnfound says that no workspace was named or found. Dir then counts as one only once it has a provider file.
	IsUnfound bool
	// Program is what hints call the binary; "" means probeaudit.
	Program string
	// MakeHints makes hints name this repository's make targets instead.
	MakeHints bool
	// Waiting, if set, is called when another run holds the lock.
	Waiting func()
}

// These hold for all of a workspace's files.
const (
	MaxDocumentSize = 8 << 20
	fileMode        = 0o644
	Extension       = ".yaml"
)

// CatalogDir is the folder of the provider files.
func (w Workspace) CatalogDir() string { return filepath.Join(w.Dir, "providers", "catalog") }

// ProviderPath is a provider's file.
func (w Workspace) ProviderPath(id string) string { return filepath.Join(w.CatalogDir(), id+Extension) }

// CassettePath is a provider's cassette.
func (w Workspace) CassettePath(id string) string {
	return filepath.Join(w.Dir, "cassettes", "recordings", id+Extension)
}

// ListedPath is the file in which sync notes what other projects' lists have held.
func (w Workspace) ListedPath() string { return filepath.Join(w.Dir, "providers", "listed.txt") }

// DocumentPath is the flag's, or else the settings', or else the usual one.
func (w Workspace) DocumentPath() string {
	if w.Document != "" {
		return w.Document
	}
	s, _ := w.readSettings() // readDocument reports a fault.
	return cmp.Or(s.document, filepath.Join(w.Dir, "VALIDATION.md"))
}

// Owns reports whether a path is the workspace's document, its settings or one of their exports, or lies in its folder
// of provider files or of cassettes.
func (w Workspace) Owns(path string) bool {
	s, _ := w.readSettings() // readDocument reports a fault.
	isExport := slices.ContainsFunc(s.exports, func(e exportFile) bool { return sameFile(path, e.path) })
	folder := filepath.Dir(path)
	return isExport || sameFile(path, w.DocumentPath()) || sameFile(path, w.settingsPath()) ||
		sameFile(folder, w.CatalogDir()) || sameFile(folder, filepath.Dir(w.CassettePath("any")))
}
