package textfile

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"go.yaml.in/yaml/v3"
)

// YAML parses a file that holds one YAML mapping and returns that mapping. Errors end with fix.
func YAML(name string, data []byte, fix string) (*yaml.Node, error) {
	text := Text(data)
	if !FitsYAML(text) {
		return nil, at(name, 1, "has over 500,000 lines, commas and colons in one piece, which is the limit", fix)
	}
	decoder := yaml.NewDecoder(bytes.NewReader(text))
	var document, second yaml.Node
	switch err := decoder.Decode(&document); {
	case errors.Is(err, io.EOF):
		return nil, at(name, 1, "is empty", fix)
	case err != nil:
		return nil, YAMLError(name, err, fix+"; save it as UTF-8, with plain spaces and no tabs")
	}
	switch err := decoder.Decode(&second); {
	case err == nil && second.Content[0].Tag != "!!null":
		return nil, at(name, second.Line, "holds a second YAML document", "keep one in each file")
	case err != nil && !errors.Is(err, io.EOF):
		return nil, YAMLError(name, err, fix)
	}
	root := document.Content[0]
	if root.Kind != yaml.MappingNode {
		return nil, at(name, root.Line, "is not made of `field: value` lines", fix)
	}
	return root, nil
}

// StrictYAML decodes a file that has passed YAML into target, and refuses a field that target does not have.
func StrictYAML[T any](name string, data []byte, target *T, fix string) error {
	decoder := yaml.NewDecoder(bytes.NewReader(Text(data)))
	decoder.KnownFields(true)
	if err := decoder.Decode(target); err != nil {
		return YAMLError(name, err, fix)
	}
	return nil
}

// FitsYAML reports whether a text can be parsed in little memory. The library takes some 200 bytes for each value,
// and every value needs a mark that starts it or the end of a line.
func FitsYAML(text []byte) bool {
	const mostMarks = 500_000
	if len(text) <= mostMarks {
		return true
	}
	marks := 0
	for _, mark := range []string{"\n", "\r", "\u0085", "\u2028", "\u2029", ",", ":", "[", "{", "?", "- ", "-\t"} {
		marks += bytes.Count(text, []byte(mark))
	}
	return marks <= mostMarks
}

// YAMLError turns an error of the YAML library into an Error with its line.
func YAMLError(name string, err error, fix string) error {
	problem := strings.TrimPrefix(err.Error(), "yaml: ")
	var mismatch *yaml.TypeError
	if errors.As(err, &mismatch) {
		// The rest of the library's message quotes the value, which may be a key.
		problem, _, _ = strings.Cut(mismatch.Errors[0], "cannot unmarshal")
		if problem != mismatch.Errors[0] {
			problem += "a value has the wrong type"
		}
		problem = strings.Replace(strings.Split(problem, " not found in type ")[0], ": field ", ": unknown field ", 1)
	}
	line := 0
	if place, rest, found := strings.Cut(problem, ": "); found && strings.HasPrefix(place, "line ") {
		line, _ = strconv.Atoi(strings.TrimPrefix(place, "line "))
		problem = rest
	}
	return at(name, line, "is not valid here: "+problem, fix)
}

// JSON decodes a JSON file into target. Errors end with fix, and quote nothing from the file.
func JSON[T any](name string, data []byte, target *T, fix string) error {
	text := Text(data)
	lineAt := func(offset int64) int {
		return 1 + bytes.Count(text[:max(0, min(int(offset)-1, len(text)))], []byte("\n"))
	}
	var syntax *json.SyntaxError
	var mismatch *json.UnmarshalTypeError
	switch err := json.Unmarshal(text, target); {
	case err == nil:
		return nil
	case errors.As(err, &syntax):
		return at(name, lineAt(syntax.Offset), "is not valid JSON, is cut short, or nests over 10,000 deep", fix)
	case errors.As(err, &mismatch) && mismatch.Field != "":
		return at(name, lineAt(mismatch.Offset), fmt.Sprintf("%q has the wrong type", mismatch.Field), fix)
	default:
		return at(name, 1, "does not have the expected shape", fix)
	}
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
