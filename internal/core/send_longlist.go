//go:build go1.21

package core

import (
	"bytes"
	"encoding/json"
)

// firstModel returns the first entry of JSON that opens as a list of models, however it goes on, or nil.
func firstModel(data []byte) json.RawMessage {
	const looksAt = 8 << 10
	head := data[:min(len(data), looksAt)]
	opening := modelList().Find(head)
	if opening == nil || bytes.Contains(opening, []byte(`"error"`)) || !modelName().Match(head[len(opening):]) {
		return nil
	}
	var first json.RawMessage
	if json.NewDecoder(bytes.NewReader(data[len(opening)-1:])).Decode(&first) != nil {
		return json.RawMessage("{}") // Even that entry is too long.
	}
	return first
}
