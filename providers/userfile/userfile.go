package userfile

import (
	"io/fs"
	"os"
	"path/filepath"

	"go.yaml.in/yaml/v3"

	"github.com/moby/sys/atomicwriter"

	"github.com/probeaudit/probeaudit/providers/internal/textfile"
)

// Write replaces a file atomically: whatever happens, it holds either the old bytes or the new ones.
// An existing file keeps its mode, a symbolic link is written through, and missing folders are created.
func Write(path string, data []byte, mode fs.FileMode) error {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	if info, err := os.Stat(path); err == nil {
		mode = info.Mode().Perm()
	}
	err := os.MkdirAll(filepath.Dir(path), 0o755)
	if err == nil {
		err = atomicwriter.WriteFile(path, data, mode)
	}
	if err != nil {
		return &Error{
			File:    path,
			Problem: "cannot be written: " + textfile.Cause(err).Error(),
			Fix:     "check the folder's permissions and free space",
		}
	}
	return nil
}

// Field returns a YAML mapping's value for name, or an empty node on the mapping's line.
func Field(mapping *yaml.Node, name string) *yaml.Node {
	for i := 0; i+1 < len(mapping.Content); i += 2 {
		if mapping.Content[i].Value == name {
			return mapping.Content[i+1]
		}
	}
	return &yaml.Node{Line: mapping.Line}
}
