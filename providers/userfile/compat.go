package userfile

import (
	"io"

	"go.yaml.in/yaml/v3"

	"github.com/probeaudit/probeaudit/providers/internal/textfile"
)

// Reading lives in an internal package, so that providers can parse a file without linking what locks and writes one.

// An Error says what is wrong with a File, on which Line, what the Problem is, and its Fix.
type Error = textfile.Error

// Read returns a file's bytes, and refuses a file longer than limit without reading the rest.
// The error for a missing file wraps fs.ErrNotExist.
func Read(path string, limit int) ([]byte, error) { return textfile.Read(path, limit) }

// ReadFrom is Read for an open stream, which errors call name.
func ReadFrom(name string, r io.Reader, limit int) ([]byte, error) {
	return textfile.ReadFrom(name, r, limit)
}

// Text returns data as UTF-8 with LF line ends and no byte-order mark. It accepts UTF-16.
func Text(data []byte) []byte { return textfile.Text(data) }

// YAML parses a file that holds one YAML mapping and returns that mapping. Errors end with fix.
func YAML(name string, data []byte, fix string) (*yaml.Node, error) {
	return textfile.YAML(name, data, fix)
}

// FitsYAML reports whether a text is within the limit that YAML sets on the number of values.
func FitsYAML(text []byte) bool { return textfile.FitsYAML(text) }

// YAMLError turns an error of the YAML library into an Error with its line.
func YAMLError(name string, err error, fix string) error { return textfile.YAMLError(name, err, fix) }

// JSON parses a file of JSON into target. Errors end with fix.
func JSON[T any](name string, data []byte, target *T, fix string) error {
	return textfile.JSON(name, data, target, fix)
}
