//go:build go1.21

package core

import (
	"bytes"
	"encoding/json"
	"slices"
	"strconv"
)

// A pruner shrinks JSON field by field, so that the result is JSON too.
type pruner struct {
	keeps func(foldedName string, value json.RawMessage) bool
	items int // how many entries of a list are kept
	text  func(value string) string
}

// errorItems is how many of an error's list of complaints are kept.
const errorItems = 3

// ownFields keeps the fields that the reader knows. That leaves out ids, echoes and whatever else a server attaches.
func (k keeper) ownFields() []byte {
	keeps := func(name string, _ json.RawMessage) bool { return rules.Fields.knows(name) }
	return pruner{keeps: keeps, items: errorItems, text: k.clean}.prune(k.body, 0)
}

// withStrays also keeps the strings of other fields, as far as the reader reads them.
func (k keeper) withStrays() []byte {
	keeps := func(name string, value json.RawMessage) bool {
		var strays envelope
		strays.collectStrays(name, value, 0)
		return rules.Fields.knows(name) || len(strays.strays)+len(strays.messages)+len(strays.codes) > 0
	}
	return pruner{keeps: keeps, items: errorItems, text: k.clean}.prune(k.body, 0)
}

// codesOnly keeps an error's codes and none of its messages. It returns nil for a body that is not a JSON object.
func (k keeper) codesOnly() []byte {
	fields := &rules.Fields

	keeps := func(name string, value json.RawMessage) bool {
		if isStructured(value) {
			isMessage := func(item json.RawMessage) bool { return !isStructured(item) }
			return slices.Contains(fields.Nested, name) && !slices.ContainsFunc(asList(value), isMessage)
		}
		isCode := slices.Contains(fields.Codes, name) && name != "name" || slices.Contains(fields.Flags, name)
		return isCode && isOneWord(AsText(value)) && (!k.private || k.isEverybodys(AsText(value)))
	}
	if !json.Valid(k.body) || !keeps("error", k.body) {
		return nil
	}
	return pruner{keeps: keeps, items: errorItems, text: k.clean}.prune(k.body, 0)
}

// isEverybodys reports whether a code cannot name an account: the rules list it, or it only repeats the status.
func (k keeper) isEverybodys(code string) bool {
	return listedCodes()[Fold(code)] || code == strconv.Itoa(k.envelope.status) || code == "false"
}

var (
	sampleFields = []string{"object", "type", "data", "models", "choices", "id", "name"}
	// sampleWords describe a payload's shape, and so are no one's data.
	sampleWords = []string{"list", "model", "chat.completion"}
)

// sample keeps the shape of a success and its first entry. What a real key saw loses its values too,
// since even a model's name can be the account's own.
func (k keeper) sample() []byte {
	const longest = 80
	keeps := func(name string, _ json.RawMessage) bool { return slices.Contains(sampleFields, name) }
	text := func(value string) string {
		if k.private && !slices.Contains(sampleWords, value) {
			return "sample"
		}
		return clip(k.clean(value), longest)
	}
	return pruner{keeps: keeps, items: 1, text: text}.prune(k.body, 0)
}

func (p pruner) prune(raw json.RawMessage, depth int) json.RawMessage {
	var object map[string]json.RawMessage
	var list []json.RawMessage
	switch {
	case depth > maxDepth+1:
		return json.RawMessage("null")
	case slices.Contains([]string{"null", "true", "false"}, string(raw)):
		return raw
	case raw[0] == '{' && json.Unmarshal(raw, &object) == nil:
		kept := map[string]json.RawMessage{}
		for name, value := range object {
			if p.keeps(Fold(name), value) && p.isHarmless(name) {
				kept[name] = p.prune(value, depth+1)
			}
		}
		return encode(kept)
	case raw[0] == '[' && json.Unmarshal(raw, &list) == nil:
		list = list[:min(len(list), p.items)]
		for i, item := range list {
			list[i] = p.prune(item, depth+1)
		}
		return encode(list)
	case isString(raw):
		return encode(p.text(AsText(raw)))
	}
	if kept := p.text(string(raw)); kept != string(raw) {
		return encode(kept) // A number can be a key or an account id too.
	}
	return raw
}

// isHarmless reports whether a field's name may be stored. A server may use a key or an address as a name.
func (p pruner) isHarmless(name string) bool {
	return rules.Fields.knows(Fold(name)) || slices.Contains(sampleFields, Fold(name)) || p.text(name) == name
}

func encode[T string | []json.RawMessage | map[string]json.RawMessage](value T) json.RawMessage {
	var b bytes.Buffer
	encoder := json.NewEncoder(&b)
	encoder.SetEscapeHTML(false)
	_ = encoder.Encode(value) // Strings, and parts of valid JSON, always encode.
	return bytes.TrimSpace(b.Bytes())
}
