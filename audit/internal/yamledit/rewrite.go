package yamledit

import (
	"bytes"
	"cmp"
	"errors"
	"slices"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/probeaudit/probeaudit/internal/textfile"
	"github.com/probeaudit/probeaudit/providers"
)

// schemaLine makes editors with a YAML language server check a provider file as it is typed.
const schemaLine = "# yaml-language-server: $schema=../provider.schema.json\n"

// Rewrite returns a provider file, which says before, changed to say after. It replaces the lines of the fields
// that differ and no others, so that comments, order, blank lines and line endings survive.
func Rewrite(name string, file []byte, before, after providers.Provider) ([]byte, error) {
	var was, want yaml.Node
	if err := errors.Join(was.Encode(before), want.Encode(after)); err != nil {
		return nil, err
	}
	plain := marshal(&want)
	if file == nil {
		return []byte(schemaLine + plain), nil
	}
	text := string(textfile.Text(file))
	for _, field := range fieldNames(&want, &was) {
		if value := fieldOf(&want, field); marshal(value) != marshal(fieldOf(&was, field)) {
			var err error
			if text, err = replaceField(name, text, field, value); err != nil {
				break // An earlier edit has spoilt the text, which is written afresh below.
			}
		}
	}
	// A layout that defeats the editing, such as anchors or braces, must not cost the file its meaning.
	var got yaml.Node
	parsed, err := providers.Parse(name, []byte(text))
	if err != nil || got.Encode(parsed) != nil || marshal(&got) != plain {
		text = strings.Join(commentLines(strings.SplitAfter(string(textfile.Text(file)), "\n"), ""), "") + plain
	}
	return likeFile(file, text+lostComments(name, file, text)), nil
}

// lostComments returns, as whole lines, the comments that are in a file and not in its new text.
func lostComments(name string, file []byte, text string) (lost string) {
	root, err := textfile.YAML(name, file, "correct it")
	if err != nil {
		return ""
	}
	for _, comment := range commentsOf(root) {
		if !strings.Contains(text, strings.TrimSpace(comment)) {
			lost += comment
		}
	}
	return lost
}

func commentsOf(node *yaml.Node) []string {
	lines := strings.Split(node.HeadComment+"\n"+node.LineComment+"\n"+node.FootComment, "\n")
	comments := commentLines(lines, "")
	for _, child := range node.Content {
		comments = append(comments, commentsOf(child)...)
	}
	return comments
}

// SetText returns a YAML file, which may be empty, with one top-level field set to a text.
func SetText(name string, file []byte, field, value string) ([]byte, error) {
	text, scalar := string(textfile.Text(file)), &yaml.Node{}
	scalar.SetString(value)
	if IsBlank(file) {
		text = strings.TrimLeft(strings.TrimRight(text, "\n")+"\n", "\n")
		return likeFile(file, text+field+": "+marshal(scalar)), nil
	}
	root, err := textfile.YAML(name, file, "correct it")
	if err != nil {
		return nil, err
	}
	if root.Style == yaml.FlowStyle { // It has no line for each field.
		root.Style = 0
		text = marshal(root)
	}
	text, err = replaceField(name, text, field, scalar)
	return likeFile(file, text), err
}

// IsBlank reports whether a YAML file holds nothing but comments.
func IsBlank(file []byte) bool {
	for line := range strings.Lines(string(textfile.Text(file))) {
		if trimmed := strings.TrimSpace(line); trimmed != "" && trimmed != "---" && !isComment(line) {
			return false
		}
	}
	return true
}

// likeFile gives a text the line ends and the encoding of a file.
func likeFile(file []byte, text string) []byte {
	if bytes.Contains(textfile.Decode(file), []byte("\r\n")) {
		text = strings.ReplaceAll(text, "\n", "\r\n")
	}
	return textfile.EncodeLike(file, []byte(text))
}

// replaceField gives a top-level field a new value, or removes it if value is nil.
func replaceField(name, text, field string, value *yaml.Node) (string, error) {
	root, err := textfile.YAML(name, []byte(text), "correct it")
	if err != nil {
		return "", err
	}
	lines := slices.Collect(strings.Lines(strings.TrimSuffix(text, "\n") + "\n"))
	key := &yaml.Node{Kind: yaml.ScalarNode, Value: field}
	last := slices.IndexFunc(lines, endsDocument)
	if last < 0 {
		last = len(lines)
	}
	start, end := last, last
	var comments []string
	for i := 0; i < len(root.Content); i += 2 {
		if root.Content[i].Value != field {
			continue
		}
		start = root.Content[i].Line - 1
		if i+2 < len(root.Content) {
			end = max(start+1, root.Content[i+2].Line-1)
		}
		for end > start+1 && (strings.TrimSpace(lines[end-1]) == "" || isComment(lines[end-1])) {
			end-- // These introduce the next field.
		}
		comments = append(commentLines(lines[start+1:end], "  "),
			carryComments(root.Content[i], root.Content[i+1], key, value)...)
	}
	var replacement []string
	if value != nil {
		replacement = strings.SplitAfter(marshal(&yaml.Node{Kind: yaml.MappingNode, Content: []*yaml.Node{key, value}}),
			"\n")
	}
	replacement = slices.Insert(replacement, min(1, len(replacement)), comments...)
	return strings.Join(slices.Replace(lines, start, end, replacement...), ""), nil
}

// carryComments moves the comments at the ends of a field's old lines to its new ones,
// and returns as whole lines those whose place is gone.
func carryComments(oldKey, oldValue, key, value *yaml.Node) (homeless []string) {
	switch comment := cmp.Or(oldKey.LineComment, oldValue.LineComment); {
	case comment == "":
	case value == nil:
		homeless = append(homeless, "  "+comment+"\n")
	case value.Kind == yaml.ScalarNode || value.Style == yaml.FlowStyle:
		value.LineComment = comment
	default:
		key.LineComment = comment
	}
	for i := 0; i < len(oldValue.Content); i++ {
		child := oldValue.Content[i]
		if oldValue.Kind != yaml.MappingNode {
			homeless = append(homeless, carryComments(child, child, nil, nil)...)
			continue
		}
		i++
		newValue := fieldOf(value, child.Value)
		homeless = append(homeless, carryComments(child, oldValue.Content[i], new(yaml.Node), newValue)...)
	}
	return homeless
}

func endsDocument(line string) bool {
	rest, found := strings.CutPrefix(line, "...")
	return found && (strings.TrimSpace(rest) == "" || isComment(rest))
}

func isComment(line string) bool { return strings.HasPrefix(strings.TrimSpace(line), "#") }

func commentLines(lines []string, indent string) []string {
	var comments []string
	for _, line := range lines {
		if isComment(line) {
			comments = append(comments, indent+strings.TrimSpace(line)+"\n")
		}
	}
	return comments
}

func fieldNames(mappings ...*yaml.Node) []string {
	var names []string
	for _, mapping := range mappings {
		for i := 0; i < len(mapping.Content); i += 2 {
			if name := mapping.Content[i].Value; !slices.Contains(names, name) {
				names = append(names, name)
			}
		}
	}
	return names
}

func fieldOf(mapping *yaml.Node, name string) *yaml.Node {
	for i := 0; mapping != nil && i+1 < len(mapping.Content); i += 2 {
		if mapping.Content[i].Value == name {
			return mapping.Content[i+1]
		}
	}
	return nil
}

func marshal(node *yaml.Node) string {
	var b strings.Builder
	if node != nil {
		encoder := yaml.NewEncoder(&b)
		encoder.SetIndent(2)
		_ = encoder.Encode(node) // These nodes came from the encoder, and a Builder takes every write.
	}
	return b.String()
}
