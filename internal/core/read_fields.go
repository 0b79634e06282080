//go:build go1.21

package core

import (
	"encoding/json"
	"net/http"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// maxDepth is how far errors inside errors are followed.
const maxDepth = 5

// openJSON finds an error's codes and messages in the fields that rules.yaml lists.
func openJSON(status int, data []byte) envelope {
	root := AsObject(data)
	if items := asList(data); len(items) > 0 {
		// Google wraps an error in a list on some routes. Any other list in a 200 is a payload.
		root = AsObject(items[0])
		if status == http.StatusOK && !root.Has("error") {
			return envelope{kind: kindPayload}
		}
		if root == nil {
			root = Object{"errors": data}
		}
	}
	if status/100 == 2 && !root.marksFailure() {
		return openSuccess(root)
	}
	e := envelope{kind: kindJSON}
	e.collect(root, 0)
	if len(e.messages) > 0 {
		e.strays = slices.DeleteFunc(e.strays, isOneWord) // Beside a message, these are names and labels.
	}
	return e
}

// isOneWord is false for scripts that are written without spaces.
func isOneWord(text string) bool { return !strings.Contains(text, " ") && isASCII(text) }

// marksFailure reports whether an object says that it is an error, whatever the status was.
func (o Object) marksFailure() bool {
	fields := &rules.Fields
	isFalse := func(name string) bool { return o.Text(name) == "false" }
	namesFailure := func(name string) bool { return slices.Contains(fields.Failures, strings.ToLower(o.Text(name))) }
	isErrorStatus := func(name string) bool {
		status, err := strconv.Atoi(o.Text(name))
		return err == nil && status >= 400 && status < 600
	}
	isErrorCode := func(name string) bool {
		return o.Text(name) != "" && !slices.Contains(fields.Successes, strings.ToLower(o.Text(name)))
	}
	holdsOwnCode := func(name string) bool { return AsObject(o[name]).Has(ownCodeField) }
	holdsError := func(name string) bool { return wrapsError(o[name]) }
	switch {
	case slices.ContainsFunc(fields.Errors, o.Has), slices.ContainsFunc(fields.Envelopes, holdsOwnCode):
		return true
	case slices.ContainsFunc(fields.Flags, isFalse), slices.ContainsFunc(fields.Kinds, namesFailure):
		return true
	case slices.ContainsFunc(fields.Statuses, isErrorStatus):
		return true
	case o.hasPayload():
		return false
	}
	return slices.ContainsFunc(fields.Wrappers, holdsError) || slices.ContainsFunc(fields.Complaints, o.Has) ||
		slices.ContainsFunc(fields.Results, isErrorCode)
}

// ownCodeField is where one of the rules' envelopes keeps its number.
const ownCodeField = "statuscode"

func (o Object) hasPayload() bool {
	return slices.ContainsFunc(rules.Fields.Payloads, func(name string) bool {
		return isStructured(o[name]) && o.Has(name) && !wrapsError(o[name])
	})
}

// wrapsError reports whether what looks like a payload is an error in its place.
func wrapsError(payload json.RawMessage) bool { return AsObject(payload).Has("error") }

// openSuccess reads a 200 that nothing marks as an error. If it has no payload, its message may still be a complaint.
func openSuccess(o Object) envelope {
	e := envelope{kind: kindPayload}
	if o.hasPayload() {
		return e
	}
	fields := &rules.Fields
	for _, name := range concat(fields.Messages, fields.Notes) {
		if isString(o[name]) && !isNumber(o.Text(name)) {
			e.addMessage(o.Text(name))
		}
	}
	var others []string
	for name := range o {
		if o.Has(name) && !fields.knows(name) && !fields.ignores(name) {
			others = append(others, name)
		}
	}
	switch {
	case len(e.messages) > 0 && len(others) == 0:
		e.kind = kindNotice
	case len(e.messages) > 0:
		e.kind = kindRecord
	case len(others) == 1 && isString(o[others[0]]) && !isOneWord(o.Text(others[0])):
		e.kind = kindRecord // A lone sentence is a message, whatever its field is called.
		e.addMessage(o.Text(others[0]))
	}
	return e
}

func isNumber(text string) bool { return number().MatchString(text) }

// collect gathers codes and messages, the innermost codes first since they are the most specific.
func (e *envelope) collect(o Object, depth int) {
	if depth > maxDepth {
		return
	}
	fields := &rules.Fields
	for _, name := range concat(fields.Messages, fields.Nested) {
		if o[name] != nil {
			e.collectNested(name, o[name], depth)
		}
	}
	for _, name := range fields.Codes {
		switch code := o.Text(name); {
		case isStructured(o[name]):
			e.collectNested(name, o[name], depth)
		case !isOneWord(code):
			e.addStray(code)
		case code != "" && len(e.codes) < maxItems:
			e.codes = append(e.codes, code)
		}
	}
	for _, name := range fields.Locations {
		e.collectLocation(o[name])
	}
	for _, name := range sortedKeys(o) {
		if !fields.knows(name) {
			e.collectStrays(name, o[name], depth)
		}
	}
}

func (e *envelope) collectNested(name string, raw json.RawMessage, depth int) {
	for _, item := range append(asList(raw), raw) {
		inner := AsObject(item)
		if text := AsText(item); strings.HasPrefix(text, "{") && AsObject([]byte(text)) != nil {
			inner = AsObject([]byte(text)) // A gateway passes its upstream's error on as a string.
			e.marks = append(e.marks, "inner:error")
		}
		if inner != nil && slices.Contains(rules.Fields.Envelopes, name) {
			e.marks = append(e.marks, name+":"+inner.Text(ownCodeField))
		}
		if inner != nil {
			e.collect(inner, depth+1)
		} else if isString(item) {
			e.addMessage(AsText(item))
		}
	}
}

// collectLocation turns OpenAI's "messages[0].role", and FastAPI's ["body", "messages", 0], into param:messages.
func (e *envelope) collectLocation(raw json.RawMessage) {
	name := AsText(raw)
	if path := asList(raw); len(path) > 0 {
		name = AsText(path[min(1, len(path)-1)])
	}
	if !isOneWord(name) {
		e.addStray(name)
		return
	}
	if end := strings.IndexAny(name, ".["); end >= 0 {
		name = name[:end]
	}
	if name != "" {
		e.marks = append(e.marks, "param:"+name)
	}
}

// collectStrays gathers the strings of a field that the reader does not know, since they may say why.
func (e *envelope) collectStrays(name string, raw json.RawMessage, depth int) {
	ignored := rules.Fields.ignores(name)
	for _, item := range asList(raw) {
		// Some frameworks list their complaints under the name of the faulty field: {"api_key": ["is invalid"]}.
		if text := AsText(item); isString(item) && continuesSentence(text) {
			e.addStray(name + " " + text)
		} else if !ignored && depth < maxDepth {
			e.collectStrays(name, item, depth+1)
		}
	}
	if ignored {
		return
	}
	if isString(raw) {
		e.addStray(AsText(raw))
	} else if inner := AsObject(raw); inner != nil {
		e.collect(inner, depth+1)
	}
}

func continuesSentence(text string) bool {
	return strings.Contains(text, " ") && unicode.IsLower([]rune(text)[0])
}

func (e *envelope) addStray(text string) {
	if strings.TrimSpace(text) != "" && len(e.strays) < maxItems {
		e.strays = append(e.strays, beginning(text, maxText))
	}
}
