//go:build go1.21

package core

import (
	"bytes"
	"encoding/json"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

// maxItems is how many entries of a list, and how many messages or codes of an error, are read.
const maxItems = 16

// An Object is a JSON object whose field names are folded: errorCode, error_code and ErrorCode are all errorcode.
type Object map[string]json.RawMessage

// AsObject returns nil if the JSON is not an object.
func AsObject(raw json.RawMessage) Object {
	var fields map[string]json.RawMessage
	if !bytes.HasPrefix(bytes.TrimSpace(raw), []byte("{")) || json.Unmarshal(raw, &fields) != nil {
		return nil
	}
	folded := make(Object, len(fields))
	for _, spelling := range sortedKeys(fields) {
		// Of two spellings of one name, the first that holds something counts.
		if name := Fold(spelling); !folded.Has(name) {
			folded[name] = fields[spelling]
		}
	}
	return folded
}

// Text returns a field that is a string, a number or a truth value, and "" for any other.
func (o Object) Text(name string) string { return AsText(o[name]) }

// Has reports whether a field is present with something in it.
func (o Object) Has(name string) bool {
	raw := o[name]
	if isStructured(raw) {
		return len(bytes.TrimSpace(raw[1:len(raw)-1])) > 0
	}
	return !slices.Contains([]string{"", "false", "0"}, AsText(raw))
}

// AsText returns JSON that is a string, a number or a truth value, and "" for any other.
func AsText(raw json.RawMessage) string {
	switch {
	case len(raw) == 0, isStructured(raw), string(raw) == "null":
		return ""
	case !isString(raw):
		return withoutFraction(string(raw))
	case !bytes.ContainsRune(raw, '\\') && utf8.Valid(raw):
		return string(raw[1 : len(raw)-1]) // Most strings need no decoding.
	}
	var text string
	_ = json.Unmarshal(raw, &text) // It is part of valid JSON.
	return text
}

// withoutFraction writes 401.0 as 401, since JavaScript cannot tell the two apart.
func withoutFraction(literal string) string {
	const exact = 1 << 53
	value, err := strconv.ParseFloat(literal, 64)
	if err == nil && value == math.Trunc(value) && math.Abs(value) < exact {
		return strconv.FormatInt(int64(value), 10)
	}
	return literal
}

func asList(raw json.RawMessage) []json.RawMessage {
	var items []json.RawMessage
	if len(raw) == 0 || raw[0] != '[' || json.Unmarshal(raw, &items) != nil {
		return nil
	}
	return items[:min(len(items), maxItems)]
}

func isStructured(raw []byte) bool { return len(raw) > 0 && (raw[0] == '{' || raw[0] == '[') }

func isString(raw []byte) bool { return len(raw) > 0 && raw[0] == '"' }

// Fold keeps a name's letters and digits, in lower case.
func Fold(name string) string {
	return strings.Map(func(r rune) rune {
		if IsAlphanumeric(r) {
			return r
		}
		return -1
	}, strings.ToLower(name))
}
