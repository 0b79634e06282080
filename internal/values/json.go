package values

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"unicode"
	"unicode/utf16"
)

// Schema is the version of every JSON document that probeaudit prints.
const Schema = 1

// WriteJSON writes a value as indented JSON. A character that steers a terminal, or the direction of text, is escaped.
func WriteJSON[T any](w io.Writer, value T) error {
	var encoded, shown bytes.Buffer
	encoder := json.NewEncoder(&encoded)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(value); err != nil {
		return err
	}
	for _, r := range encoded.String() {
		if r == '\n' || unicode.IsGraphic(r) {
			shown.WriteRune(r)
			continue
		}
		for _, unit := range utf16.AppendRune(nil, r) {
			fmt.Fprintf(&shown, `\u%04x`, unit)
		}
	}
	_, err := shown.WriteTo(w)
	return err
}
