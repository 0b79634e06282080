package yamledit

import (
	"errors"

	"go.yaml.in/yaml/v3"

	"github.com/probeaudit/probeaudit/providers"
)

// Merge lays a run's changes to a provider over what a person saved meanwhile. Both started from before. Where both
// changed a field, the person's stays. If the person moved the provider, the run's findings are void.
func Merge(before, ours, theirs providers.Provider) (merged providers.Provider, err error) {
	if before.ID != "" && (theirs.Type != before.Type || theirs.BaseURL != before.BaseURL) {
		return theirs, errors.New("its type or base_url is no longer the one that was probed")
	}
	var was, wanted, saved yaml.Node
	if err := errors.Join(was.Encode(before), wanted.Encode(ours), saved.Encode(theirs)); err != nil {
		return theirs, err
	}
	result := yaml.Node{Kind: yaml.MappingNode}
	for _, name := range fieldNames(&wanted, &saved) {
		value := fieldOf(&saved, name)
		if marshal(value) == marshal(fieldOf(&was, name)) {
			value = fieldOf(&wanted, name)
		}
		if value != nil {
			result.Content = append(result.Content, &yaml.Node{Kind: yaml.ScalarNode, Value: name}, value)
		}
	}
	if err := result.Decode(&merged); err != nil {
		return theirs, err
	}
	return merged.AsWritten(), merged.Validate()
}
