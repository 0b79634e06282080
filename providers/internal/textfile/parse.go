package textfile

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"
	"unicode/utf8"

	"go.yaml.in/yaml/v3"
)

const (
	maxDepth = 64
	tooDeep  = "is nested deeper than the limit of 64 levels"
)

// YAML parses a file that holds one YAML mapping and returns that mapping. Errors end with fix.
func YAML(name string, data []byte, fix string) (*yaml.Node, error) {
	text := Text(data)
	if line := unreadableLine(text); line > 0 {
		return nil, at(name, line, "holds a control character or bytes that are not UTF-8", "save it as UTF-8 text")
	}
	if !FitsYAML(text) {
		return nil, at(name, 1, "has over 500,000 lines, commas and colons in one piece, which is the limit", fix)
	}
	decoder := yaml.NewDecoder(bytes.NewReader(text))
	var document, second yaml.Node
	switch err := decoder.Decode(&document); {
	case errors.Is(err, io.EOF):
		return nil, at(name, 1, "is empty", fix)
	case err != nil:
		if unseen := unseenFault(name, text); unseen != nil {
			return nil, unseen
		}
		return nil, YAMLError(name, err, fix)
	}
	switch err := decoder.Decode(&second); {
	case err == nil && second.Content[0].Tag != "!!null":
		return nil, at(name, second.Line, "holds a second YAML document", "keep one in each file")
	case err != nil && !errors.Is(err, io.EOF):
		return nil, YAMLError(name, err, fix)
	}
	root := document.Content[0]
	if deep := deepest(root, 1); deep != nil {
		return nil, at(name, deep.Line, tooDeep, fix)
	}
	if root.Kind != yaml.MappingNode {
		return nil, at(name, root.Line, "is not made of `field: value` lines", fix)
	}
	return root, nil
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
	}
	line := 1
	if place, rest, found := strings.Cut(problem, ": "); found && strings.HasPrefix(place, "line ") {
		line, _ = strconv.Atoi(strings.TrimPrefix(place, "line "))
		problem = rest
	}
	if strings.Contains(problem, "max depth") {
		return at(name, line, tooDeep, fix)
	}
	return at(name, line, "is not valid here: "+problem, fix)
}

// JSON decodes a JSON file into target. Errors end with fix, and quote nothing from the file.
func JSON[T any](name string, data []byte, target *T, fix string) error {
	text := Text(data)
	lineAt := func(offset int64) int {
		return 1 + bytes.Count(text[:max(0, min(int(offset)-1, len(text)))], []byte("\n"))
	}
	if offset := deepOffset(text); offset > 0 {
		return at(name, lineAt(offset), tooDeep, fix)
	}
	var syntax *json.SyntaxError
	var mismatch *json.UnmarshalTypeError
	switch err := json.Unmarshal(text, target); {
	case err == nil:
		return nil
	case errors.As(err, &syntax):
		return at(name, lineAt(syntax.Offset), "is not valid JSON, or is cut short", fix)
	case errors.As(err, &mismatch) && mismatch.Field != "":
		return at(name, lineAt(mismatch.Offset), fmt.Sprintf("%q has the wrong type", mismatch.Field), fix)
	default:
		return at(name, 1, "does not have the expected shape", fix)
	}
}

// deepOffset returns the position at which JSON text passes the nesting limit, or 0.
func deepOffset(text []byte) int64 {
	depth, quoted := 0, false
	for i := 0; i < len(text); i++ {
		switch c := text[i]; {
		case quoted && c == '\\':
			i++
		case c == '"':
			quoted = !quoted
		case quoted:
		case c == '{' || c == '[':
			depth++
			if depth > maxDepth {
				return int64(i + 1)
			}
		case c == '}' || c == ']':
			depth--
		}
	}
	return 0
}

func deepest(node *yaml.Node, depth int) *yaml.Node {
	if depth > maxDepth && len(node.Content) > 0 {
		return node
	}
	for _, child := range node.Content {
		if deep := deepest(child, depth+1); deep != nil {
			return deep
		}
	}
	return nil
}

// unreadableLine finds what the YAML library refuses without giving a line.
func unreadableLine(text []byte) int {
	number := 0
	for line := range bytes.Lines(text) {
		number++
		control := func(r rune) bool { return r < ' ' && r != '\t' && r != '\n' && r != '\r' }
		if !utf8.Valid(line) || bytes.ContainsFunc(line, control) {
			return number
		}
	}
	return 0
}

// unseenFault names a likely cause of a syntax error that an editor does not show, or returns nil.
func unseenFault(name string, text []byte) error {
	for i, line := range strings.Split(string(text), "\n") { // FitsYAML has bounded their number.
		line = strings.TrimLeft(line, " ")
		switch {
		case strings.HasPrefix(line, "\t") && strings.TrimSpace(line) != "":
			return at(name, i+1, "is indented with a tab", "use spaces")
		case strings.HasPrefix(line, "\u00a0"), strings.Contains(line, ":\u00a0"):
			return at(name,
				i+1, "has a no-break space, as text copied from a web page does", "type a plain space there")
		}
	}
	return nil
}
