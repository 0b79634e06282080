package workspace

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/probeaudit/probeaudit/audit/internal/yamledit"
	"github.com/probeaudit/probeaudit/internal/core"
	"github.com/probeaudit/probeaudit/internal/document"
	"github.com/probeaudit/probeaudit/internal/textfile"
	"github.com/probeaudit/probeaudit/providers"
)

// settings are the content of the optional .probeaudit.yaml. Their paths are ready to open.
type settings struct {
	document string
	exports  []exportFile
}

const settingsFix = "write it like `document: ../docs/KEYS.md` or `exports: {python: ../app/keycheck.py}`"

// keptFormats are the exports that bear the mark of a generated file.
var keptFormats = []string{"go", "json", "python", "typescript"}

func (w Workspace) settingsPath() string { return filepath.Join(w.Dir, ".probeaudit.yaml") }

func (w Workspace) readSettings() (s settings, err error) {
	data, err := textfile.Read(w.settingsPath(), providers.MaxFileSize)
	if errors.Is(err, fs.ErrNotExist) || err == nil && yamledit.IsBlank(data) {
		return s, nil
	} else if err != nil {
		return s, err
	}
	root, err := textfile.YAML(w.settingsPath(), data, settingsFix)
	if err != nil {
		return s, err
	}
	err = w.eachSetting(root, []string{"document", "exports"}, func(name string, value *yaml.Node) (err error) {
		if name == "document" {
			s.document, err = w.pathIn(value)
			return err
		}
		return w.eachSetting(value, keptFormats, func(format string, value *yaml.Node) error {
			path, err := w.pathIn(value)
			if path == s.document || slices.ContainsFunc(s.exports, func(e exportFile) bool { return e.path == path }) {
				return w.settingsFault(value, "names the same file twice", "give each export a file of its own")
			}
			s.exports = append(s.exports, exportFile{format: format, path: path})
			return err
		})
	})
	return s, err
}

// eachSetting visits the fields of a mapping that have a value.
func (w Workspace) eachSetting(mapping *yaml.Node, names []string, visit func(string, *yaml.Node) error) error {
	if mapping.Kind != yaml.MappingNode {
		return w.settingsFault(mapping, "needs a format and a path here", settingsFix)
	}
	var seen []string
	for field := range slices.Chunk(mapping.Content, 2) {
		name, value := strings.ToLower(field[0].Value), field[1]
		switch {
		case !slices.Contains(names, name):
			return w.settingsFault(field[0],
				fmt.Sprintf("unknown field %q", core.Scrub(name)), "use one of "+strings.Join(names, ", "))
		case slices.Contains(seen, name):
			return w.settingsFault(field[0], name+" appears twice", "remove one of the two")
		case value.Tag != "!!null":
			if err := visit(name, value); err != nil {
				return err
			}
		}
		seen = append(seen, name)
	}
	return nil
}

// pathIn returns a setting's path, which starts at the workspace. Either kind of slash works on any system.
func (w Workspace) pathIn(value *yaml.Node) (string, error) {
	path := filepath.FromSlash(strings.ReplaceAll(strings.TrimSpace(value.Value), `\`, "/"))
	switch {
	case value.Kind != yaml.ScalarNode || path == "":
		return "?", w.settingsFault(value, "needs a path here", settingsFix)
	case filepath.IsAbs(path):
		path = filepath.Clean(path)
	default:
		path = filepath.Join(w.Dir, path)
	}
	if !w.mayName(path) {
		return "?", w.settingsFault(value, "names a file outside the repository, or in its .git",
			"give a path inside the repository, with no link that leads out of it")
	}
	return path, nil
}

// mayName reports whether the settings may name a path. They come with a clone, so they may write only into it.
func (w Workspace) mayName(path string) bool {
	root, isInRepository := w.RepositoryRoot()
	return !isInRepository || isWithin(root, path)
}

func (w Workspace) settingsFault(at *yaml.Node, problem, fix string) error {
	return &textfile.Error{File: w.settingsPath(), Line: at.Line, Problem: problem, Fix: fix}
}

// RememberDocument writes the document's path into the settings, unless they lead to it already.
// It returns notes on what it did.
func (w Workspace) RememberDocument() ([]string, error) {
	former := Workspace{Dir: w.Dir}.DocumentPath()
	if sameFile(w.DocumentPath(), former) {
		return nil, nil
	}
	if !w.mayName(w.DocumentPath()) {
		return []string{"The settings cannot name a document outside the repository, so keep passing --doc."}, nil
	}
	path, err := RelativeTo(w.Dir, w.DocumentPath())
	if err != nil {
		return nil, err
	}
	file, _ := textfile.Read(w.settingsPath(), providers.MaxFileSize) // It was read before, or is missing.
	if file, err = yamledit.SetText(w.settingsPath(), file, "document", path); err == nil {
		err = w.Write(w.settingsPath(), file, hasSettings)
	}
	if err != nil {
		return nil, err
	}
	notes, err := retireDocument(former)
	return append(notes, w.settingsPath()+" now names the document, so --doc is no longer needed."), err
}

// hasSettings is for a file that has been read as settings, as one with nothing but comments can be.
func hasSettings(content []byte) bool { return !yamledit.IsBlank(content) }

// retireDocument deals with a generated document that no command will update again, and returns a note on it.
func retireDocument(path string) ([]string, error) {
	data, _ := textfile.Read(path, MaxDocumentSize) // A file that cannot be read is none of ours.
	if !document.HasMarkers(data) {
		return nil, nil
	}
	if document, err := document.ParseValidation(path, data); err == nil && document.IsUnedited() {
		return []string{"Removed " + path + ", which the adopted document replaces."}, os.Remove(path)
	}
	return []string{path + " is no longer updated, and will go stale. It has been edited, so it stays: " +
		"move over what you want to keep, and delete it."}, nil
}
