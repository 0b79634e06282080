package workspace

import (
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/probeaudit/probeaudit/internal/textfile"
	"github.com/probeaudit/probeaudit/providers"
)

// Find returns the nearest workspace at or above the current folder. Failing that, it returns those elsewhere in the
// repository. The paths start at the current folder.
func Find() (nearest string, elsewhere []string) {
	// The system resolves .. after following links, so the paths are made from the real places.
	here := realPath(".")
	fromHere := func(dir string) string {
		relative, _ := filepath.Rel(here, dir) // Both are absolute.
		return relative
	}
	root, isInRepository := Workspace{}.RepositoryRoot()
	for dir := here; ; dir = filepath.Dir(dir) {
		if isWorkspace(dir) {
			return fromHere(dir), nil
		}
		parent := filepath.Dir(dir)
		if dir == root || dir == parent || !isInRepository && isCommonGround(parent) {
			break
		}
	}
	if isInRepository {
		for _, dir := range workspacesIn(root) {
			elsewhere = append(elsewhere, fromHere(dir))
		}
	}
	return "", elsewhere
}

// isCommonGround reports whether a folder holds unrelated projects: the home folder, or one that all can write to.
func isCommonGround(dir string) bool {
	const writableByAll = 0o002 // Windows reports that of every folder.
	if info, err := os.Stat(dir); err != nil || info.Mode()&writableByAll != 0 && runtime.GOOS != "windows" {
		return true
	}
	home, err := os.UserHomeDir()
	return err == nil && sameFile(dir, home)
}

// notOurs are the folders in which a workspace is somebody else's, or a test's. So are those that start with a dot.
var notOurs = []string{"node_modules", "vendor", "testdata"}

// workspacesIn returns the real places of a repository's workspaces, or of its submodules' if it has none of its own.
func workspacesIn(root string) (found []string) {
	var nested []string
	// A folder that cannot be read is passed over, so the walk has no error.
	_ = filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
		if err != nil || !entry.IsDir() && entry.Type() != fs.ModeSymlink {
			return nil //nolint:nilerr // See above.
		}
		isNotOurs := strings.HasPrefix(entry.Name(), ".") || slices.Contains(notOurs, entry.Name())
		switch {
		case path != root && isNotOurs:
			return skip(entry)
		case path != root && entry.IsDir() && isRepository(path):
			nested = append(nested, path)
			return fs.SkipDir
		case isWorkspace(path) && !slices.Contains(found, realPath(path)):
			found = append(found, realPath(path))
		}
		return nil
	})
	if len(found) > 0 {
		return found
	}
	for _, dir := range submodulesOf(root) {
		if slices.Contains(nested, dir) {
			found = append(found, workspacesIn(dir)...)
		}
	}
	return found
}

// skip leaves out what is below an entry. For a link, SkipDir would leave out its neighbours too.
func skip(entry fs.DirEntry) error {
	if entry.IsDir() {
		return fs.SkipDir
	}
	return nil
}

var submodulePath = regexp.MustCompile(`(?m)^\s*path\s*=\s*"?(.*?)"?\s*$`)

func submodulesOf(root string) (dirs []string) {
	for _, match := range submodulePath.FindAllSubmatch(contentOf(filepath.Join(root, ".gitmodules")), -1) {
		dirs = append(dirs, filepath.Join(root, string(match[1])))
	}
	return dirs
}

// isWorkspace reports whether a folder's providers/catalog holds a provider file, or nothing but dot files. An app's
// own source folder may have that name too.
func isWorkspace(dir string) bool {
	catalog := Workspace{Dir: dir}.CatalogDir()
	entries, err := os.ReadDir(catalog)
	entries = slices.DeleteFunc(entries, func(e fs.DirEntry) bool { return strings.HasPrefix(e.Name(), ".") })
	isProviderFile := func(e fs.DirEntry) bool {
		return isYAML(e.Name()) && mayHaveID(filepath.Join(catalog, e.Name()))
	}
	return err == nil && (len(entries) == 0 || slices.ContainsFunc(entries, isProviderFile))
}

func isYAML(name string) bool {
	ext := strings.ToLower(filepath.Ext(name))
	return ext == Extension || ext == ".yml"
}

// mayHaveID reports whether a YAML file has an id. A broken one counts, so that its fault is reported. Otherwise a
// merge conflict would send a gateway's key to the built-in catalog's address.
func mayHaveID(path string) bool {
	data, err := textfile.Read(path, providers.MaxFileSize)
	var file yaml.Node
	if err != nil || yaml.Unmarshal(textfile.Text(data), &file) != nil {
		return true
	}
	if len(file.Content) == 0 || file.Content[0].Kind != yaml.MappingNode {
		return false
	}
	for field := range slices.Chunk(file.Content[0].Content, 2) {
		if strings.EqualFold(field[0].Value, "id") {
			return true
		}
	}
	return false
}
