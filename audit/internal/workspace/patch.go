package workspace

import (
	"bytes"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/rogpeppe/go-internal/diff"
)

// Contents returns every file that a run may write and that exists, by its path.
func (w Workspace) Contents(s *Snapshot) map[string][]byte {
	paths := []string{w.DocumentPath(), w.attributesPath()}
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

// Patch returns what `git apply` needs, at the repository's root, to turn some files into others. It has the files as
// git stores them: by the names that links lead to, and with git's line ends. It leaves out one outside the repository.
func (w Workspace) Patch(before, after map[string][]byte) (patch []byte, err error) {
	root, isInRepository := w.RepositoryRoot()
	changed := map[string]string{} // the paths, by their names in the patch
	for path, now := range after {
		name, err := RelativeTo(root, path)
		if err != nil {
			return nil, err
		}
		if !bytes.Equal(before[path], now) && (!isInRepository || filepath.IsLocal(name)) {
			changed[name] = path
		}
	}
	names := slices.Sorted(maps.Keys(changed))
	hasLF := storedWithLF(root, names)
	for _, name := range names {
		old, existed := before[changed[name]]
		now := after[changed[name]]
		if hasLF[name] {
			old, now = withLF(old), withLF(now)
		}
		oldName, newName := strconv.Quote("a/"+name), strconv.Quote("b/"+name)
		if !existed {
			oldName = "/dev/null"
		}
		_, changes, _ := bytes.Cut(diff.Diff(oldName, old, newName, now), []byte("\n")) // Git knows no such first line.
		patch = append(patch, changes...)
	}
	return patch, nil
}

func withLF(text []byte) []byte { return bytes.ReplaceAll(text, []byte("\r\n"), []byte("\n")) }

// storedWithLF asks git which of some files it stores with LF line ends, whatever the checkout has.
func storedWithLF(root string, names []string) map[string]bool {
	stored := map[string]bool{}
	const namesInOneCommand = 200
	for some := range slices.Chunk(names, namesInOneCommand) {
		arguments := append([]string{"-C", root, "--literal-pathspecs", "ls-files", "--eol", "-z", "--"}, some...)
		listing, _ := exec.Command("git", arguments...).Output() // Without git, nothing converts line ends.
		for entry := range strings.SplitSeq(string(listing), "\x00") {
			lineEnds, name, _ := strings.Cut(entry, "\t")
			stored[name] = strings.HasPrefix(lineEnds, "i/lf")
		}
	}
	return stored
}
