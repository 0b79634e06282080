package values

import (
	"encoding/json"
	"io"
)

// Schema is the version of every JSON document that probeaudit prints.
const Schema = 1

// WriteJSON writes a value as indented JSON.
func WriteJSON[T any](w io.Writer, value T) error {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	return encoder.Encode(value)
}
