package workspace

import (
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// notOurs are the folders in which a workspace is somebody else's, or a test's.
var notOurs = []string{".git", "node_modules", "vendor", "testdata"}

func isWorkspace(dir string) bool {
	info, err := os.Stat(Workspace{Dir: dir}.CatalogDir())
	return err == nil && info.IsDir()
}

func isRepository(dir string) bool {
	_, err := os.Lstat(filepath.Join(dir, ".git"))
	return err == nil
}

// Find returns the nearest workspace at or above the current folder, within its repository. Failing that, it returns
// those elsewhere in the repository. The paths start at the current folder.
func Find() (nearest string, elsewhere []string) {
	if isWorkspace(".") {
		return ".", nil
	}
	root, isInRepository := Workspace{}.RepositoryRoot()
	here, err := os.Getwd()
	if !isInRepository || err != nil {
		return "", nil
	}
	// The system resolves .. after following links, so the paths are made from the real places.
	root, here = realPath(root), realPath(here)
	fromHere := func(dir string) string {
		relative, _ := filepath.Rel(here, dir) // Both are absolute.
		return relative
	}
	for dir := here; strings.HasPrefix(dir, root); dir = filepath.Dir(dir) {
		if isWorkspace(dir) {
			return fromHere(dir), nil
		}
		if dir == root {
			break
		}
	}
	// A folder that cannot be read is passed over, so the walk has no error.
	_ = filepath.WalkDir(root, func(dir string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil || !entry.IsDir() || dir == root:
		case slices.Contains(notOurs, entry.Name()) || isRepository(dir):
			return fs.SkipDir
		case isWorkspace(dir):
			elsewhere = append(elsewhere, fromHere(dir))
		}
		return nil //nolint:nilerr // See above.
	})
	return "", elsewhere
}
