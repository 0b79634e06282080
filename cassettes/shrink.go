package cassettes

import (
	"bytes"
	"encoding/json"
	"slices"
	"strings"
)

// A pruner shrinks JSON field by field, so that the result is JSON too.
type pruner struct {
	fields []string // the names that are kept, in lower case and without underscores
	items  int      // how many entries of a list are kept
	text   func(value string) string
}

const maxKeptDepth = 6

var (
	// errorFieldNames leaves out request ids, echoed requests and whatever else a server attaches.
	errorFieldNames = strings.Fields(`error errors detail details innererror baseresp title code errorcode errcode reason type
		errortype status statuscode message msg errormessage errormsg errmsg errordescription statusmsg param loc success ok object
		description err fault faultstring`)
	sampleFieldNames = strings.Fields(`object type data models choices id name`)
	// sampleWords describe a payload's shape, and so are no one's data.
	sampleWords = []string{"list", "model", "chat.completion"}
)

// errorFields keeps an error's own fields, scrubbed.
func (r redactor) errorFields(body []byte) []byte {
	return pruner{fields: errorFieldNames, items: 3, text: func(value string) string {
		return clip(r.scrub(clip(value, 16<<10)), 600)
	}}.prune(body, 0)
}

// sample keeps the shape of a success and its first entry. What a real key saw loses its values too,
// since even a model's name can be the account's own.
func (r redactor) sample(body []byte) []byte {
	return pruner{fields: sampleFieldNames, items: 1, text: func(value string) string {
		if r.private && !slices.Contains(sampleWords, value) {
			return "sample"
		}
		return clip(r.scrub(value), 80)
	}}.prune(body, 0)
}

func (p pruner) prune(raw json.RawMessage, depth int) json.RawMessage {
	var object map[string]json.RawMessage
	var list []json.RawMessage
	var text string
	switch {
	case depth > maxKeptDepth:
		return json.RawMessage("null")
	case slices.Contains([]string{"null", "true", "false"}, string(raw)):
		return raw
	case json.Unmarshal(raw, &object) == nil:
		kept := map[string]json.RawMessage{}
		for name, value := range object {
			if slices.Contains(p.fields, strings.ReplaceAll(strings.ToLower(name), "_", "")) {
				kept[name] = p.prune(value, depth+1)
			}
		}
		return encode(kept)
	case json.Unmarshal(raw, &list) == nil:
		list = list[:min(len(list), p.items)]
		for i, item := range list {
			list[i] = p.prune(item, depth+1)
		}
		return encode(list)
	case json.Unmarshal(raw, &text) == nil:
		return encode(p.text(text))
	}
	if kept := p.text(string(raw)); kept != string(raw) {
		return encode(kept) // A number can be a key or an account id too.
	}
	return raw
}

func encode[T string | []json.RawMessage | map[string]json.RawMessage](value T) json.RawMessage {
	var b bytes.Buffer
	encoder := json.NewEncoder(&b)
	encoder.SetEscapeHTML(false)
	_ = encoder.Encode(value) // Strings, and parts of valid JSON, always encode.
	return bytes.TrimSpace(b.Bytes())
}
