package yamledit

import (
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/probeaudit/probeaudit/providers"
)

// A Difference is a field, such as key.env, with its two values on one line each.
type Difference struct{ Field, Before, After string }

// Differences returns the fields in which two providers differ.
func Differences(before, after providers.Provider) []Difference {
	before.Policy, after.Policy = before.Policy.Effective(), after.Policy.Effective()
	var was, is yaml.Node
	_, _ = was.Encode(before), is.Encode(after) // A provider always encodes.
	return differences("", &was, &is)
}

func differences(path string, was, is *yaml.Node) (all []Difference) {
	for _, name := range fieldNames(was, is) {
		before, after := fieldOf(was, name), fieldOf(is, name)
		if path+name == "key" {
			all = append(all, differences("key.", orEmpty(before), orEmpty(after))...)
		} else if oneLine(before) != oneLine(after) {
			all = append(all, Difference{path + name, oneLine(before), oneLine(after)})
		}
	}
	return all
}

func orEmpty(mapping *yaml.Node) *yaml.Node {
	if mapping == nil {
		return &yaml.Node{}
	}
	return mapping
}

func oneLine(value *yaml.Node) string {
	if value == nil || value.Kind == yaml.ScalarNode {
		return orEmpty(value).Value
	}
	value.Style = yaml.FlowStyle
	return strings.TrimSpace(marshal(value))
}
