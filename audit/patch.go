package audit

import (
	"bytes"
	"errors"
	"maps"
	"os"
	"slices"
	"strconv"

	"github.com/rogpeppe/go-internal/diff"
)

// contents returns every file that a run may write and that exists, by its path.
func (w Workspace) contents(s *snapshot) map[string][]byte {
	paths := []string{w.documentPath()}
	for _, export := range s.exports {
		paths = append(paths, export.path)
	}
	for _, m := range s.members {
		paths = append(paths, w.providerPath(m.provider.ID), w.cassettePath(m.provider.ID))
	}
	files := map[string][]byte{}
	for _, path := range paths {
		if data, err := os.ReadFile(path); err == nil {
			files[path] = data
		}
	}
	return files
}

// patch returns what `git apply` needs, at the repository's root, to turn some files into others.
func (w Workspace) patch(before, after map[string][]byte) ([]byte, error) {
	root, _ := w.repositoryRoot()
	var patch []byte
	var errs []error
	for _, path := range slices.Sorted(maps.Keys(after)) {
		name, err := relativeTo(root, path)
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
