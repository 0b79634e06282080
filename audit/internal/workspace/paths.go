package workspace

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// realPath returns the absolute place of a file that need not exist, after following links.
func realPath(path string) string {
	if here, err := os.Getwd(); err == nil && !filepath.IsAbs(path) {
		path = filepath.Join(realPath(here), path)
	}
	if target, err := filepath.EvalSymlinks(path); err == nil {
		return target
	}
	if parent := filepath.Dir(path); parent != path {
		return filepath.Join(realPath(parent), filepath.Base(path))
	}
	return path
}

// RelativeTo returns the real place of a file as seen from the real place of a folder, with slashes. That is the name
// by which git knows the file.
func RelativeTo(folder, target string) (string, error) {
	relative, err := filepath.Rel(realPath(folder), realPath(target))
	return filepath.ToSlash(relative), err
}

// relativeAsWritten returns a path as seen from a folder, and follows no link in either.
func relativeAsWritten(folder, path string) (string, error) {
	if filepath.IsAbs(folder) == filepath.IsAbs(path) {
		if relative, err := filepath.Rel(folder, path); err == nil {
			return relative, nil
		}
	}
	folder, folderErr := filepath.Abs(folder)
	path, pathErr := filepath.Abs(path)
	relative, err := filepath.Rel(folder, path)
	return relative, errors.Join(folderErr, pathErr, err)
}

// isWithin reports whether a file really lies below a folder, and in no .git there.
func isWithin(folder, path string) bool {
	inside, err := RelativeTo(folder, path)
	isGit := func(part string) bool { return strings.EqualFold(part, ".git") }
	return err == nil && filepath.IsLocal(inside) && !slices.ContainsFunc(strings.Split(inside, "/"), isGit)
}

func sameFile(a, b string) bool {
	first, errA := os.Stat(a)
	second, errB := os.Stat(b)
	if errA == nil && errB == nil {
		return os.SameFile(first, second)
	}
	return realPath(a) == realPath(b)
}

func isRepository(dir string) bool {
	_, err := os.Lstat(filepath.Join(dir, ".git"))
	return err == nil
}

// RepositoryRoot returns the nearest folder that has a .git, from the workspace's real place upward. Otherwise it
// returns ".".
func (w Workspace) RepositoryRoot() (root string, found bool) {
	for dir := realPath(w.Dir); ; dir = filepath.Dir(dir) {
		if isRepository(dir) {
			return dir, true
		}
		if dir == filepath.Dir(dir) {
			return ".", false
		}
	}
}

// root is the repository's root, or the workspace if it is in no repository.
func (w Workspace) root() string {
	if root, isInRepository := w.RepositoryRoot(); isInRepository {
		return root
	}
	return realPath(w.Dir)
}
