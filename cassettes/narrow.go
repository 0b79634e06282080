package cassettes

import (
	"fmt"
	"slices"

	"go.yaml.in/yaml/v3"
)

// widest is the most names that the YAML library is given in one mapping. To find a repeat it compares each name with
// every other, which takes minutes for 100,000 headers.
const widest = 64

// narrowed decodes into its target as the library would, but in linear time.
type narrowed[T any] struct{ target *T }

// UnmarshalYAML has the form that keeps the caller's decoder, with its checks of unknown fields and of aliases.
func (n *narrowed[T]) UnmarshalYAML(decode func(any) error) error {
	if err := decode(&splitter{}); err != nil {
		return err
	}
	return decode(n.target)
}

// A splitter takes nothing from the nodes that are decoded into it. It rewrites each wide mapping among them as a merge
// of narrow ones, so {a: 1, b: 2, …} becomes {<<: [{a: 1, …}, {…}]}.
type splitter struct{}

func (s *splitter) UnmarshalYAML(node *yaml.Node) error {
	for _, child := range node.Content {
		if err := s.UnmarshalYAML(child); err != nil {
			return err
		}
	}
	if node.Kind != yaml.MappingNode || len(node.Content) <= 2*widest {
		return nil
	}
	lineOfName := map[string]int{}
	for pair := range slices.Chunk(node.Content, 2) {
		name := pair[0]
		if first, isRepeat := lineOfName[name.Value]; isRepeat {
			return fmt.Errorf("line %d: mapping key %q already defined at line %d", name.Line, name.Value, first)
		}
		lineOfName[name.Value] = name.Line
	}
	parts := &yaml.Node{Kind: yaml.SequenceNode}
	for part := range slices.Chunk(node.Content, 2*widest) {
		parts.Content = append(parts.Content, &yaml.Node{Kind: yaml.MappingNode, Line: part[0].Line, Content: part})
	}
	node.Content = []*yaml.Node{{Kind: yaml.ScalarNode, Tag: "!!merge", Value: "<<"}, parts}
	return nil
}
