package workspace

import (
	"bytes"
	"errors"
	"maps"
	"os"
	"slices"
	"strconv"

	"github.com/rogpeppe/go-internal/diff"
)

// Contents returns every file that a run may write and that exists, by its path.
func (w Workspace) Contents(s *Snapshot) map[string][]byte {
	paths := []string{w.DocumentPath()}
	for _, export := range s.exports {
		paths = append(paths, export.path)
	}
	for _, m := range s.Members {
		paths = append(paths, w.ProviderPath(m.Provider.ID), w.CassettePath(m.Provider.ID))
	}
	files := map[string][]byte{}
	for _, path := range paths {
		if data, err := os.ReadFile(path); err == nil {
			files[path] = data
		}
	}
	return files
}

// Patch returns what `git apply` needs, at the repository's root, to turn some files into others.
func (w Workspace) Patch(before, after map[string][]byte) ([]byte, error) {
	root, _ := w.RepositoryRoot()
	var patch []byte
	var errs []error
	for _, path := range slices.Sorted(maps.Keys(after)) {
		name, err := RelativeTo(root, path)
		errs = append(errs, err)
		oldName, newName := strconv.Quote("a/"+name), strconv.Quote("b/"+name)
		if _, existed := before[path]; !existed {
			oldName = "/dev/null"
		}
		if changes := diff.Diff(oldName, before[path], newName, after[path]); changes != nil {
			_, changes, _ = bytes.Cut(changes, []byte("\n")) // Its first line is not one that git knows.
			patch = append(patch, changes...)
		}
	}
	return patch, errors.Join(errs...)
}
