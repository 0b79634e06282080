package providers

import (
	"bytes"
	"encoding/json"
	"html"
	"net/http"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/probeaudit/probeaudit/providers/internal/scrub"
)

type bodyKind int

const (
	kindText bodyKind = iota
	kindJSON
	kindPage // HTML or XML: the work of a web server, not of the API
)

// A body holds the parts of an answer that the rules may look at: an error's own fields, or short plain text.
// A success payload and an echoed request leave nothing here.
type body struct {
	kind      bodyKind
	failed    bool     // the JSON marks itself as an error
	challenge bool     // the page is a bot check
	codes     []string // the most specific first
	messages  []string
}

const (
	maxPlainText     = 2048
	maxEnvelopeDepth = 5
	maxEnvelopeItems = 16
)

var (
	pageTitle     = lazy(`(?is)<title[^>]*>(.*?)</title>`)
	complaint     = lazy(`(?i)\b(?:not|error|fail\w*|invalid|denied|forbidden|unknown|unexpected|unavailable)\b`)
	challengeMark = lazy(`(?i)just a moment|` + challengeWords)
	pageStart     = lazy(`(?i)^(?:<|[^{\["][^<]*<(?:!doctype|html)\b)`)
)

// challengeWords are a bot check's, on a page or as plain text.
const challengeWords = `attention required|captcha|security checkpoint|ddos-guard|checking your browser|enable javascript|(?:are you|you are) (?:a )?(?:human|robot)`

// parseBody goes by the content alone, since providers often send a wrong Content-Type or none.
func parseBody(status int, data []byte) body {
	data = bytes.TrimSpace(bytes.TrimPrefix(data, []byte("\ufeff")))
	if head := data[:min(len(data), maxPlainText)]; bytes.ContainsRune(head, '<') && pageStart().Match(head) {
		return parsePage(data)
	}
	if event, found := firstEvent(data); found {
		b := parseBody(status, event)
		b.failed = true // A stream is no probe's success, but its first event may be the error.
		return b
	}
	var quoted string
	structured := bytes.HasPrefix(data, []byte("{")) || bytes.HasPrefix(data, []byte("["))
	switch {
	case structured && json.Valid(data):
		return parseJSON(status, data)
	case structured && status == http.StatusOK:
		return body{}
	case json.Unmarshal(data, &quoted) == nil:
		data = []byte(quoted)
	}
	if len(data) == 0 || len(data) > maxPlainText || !utf8.Valid(data) {
		return body{}
	}
	return body{messages: []string{string(data)}}
}

func parsePage(data []byte) body {
	b := body{kind: kindPage, challenge: bytes.Contains(data, []byte("_cf_chl_opt"))}
	if title := pageTitle().FindSubmatch(data[:min(len(data), 64<<10)]); title != nil {
		b.messages = []string{html.UnescapeString(string(title[1]))}
		b.challenge = b.challenge || challengeMark().Match(title[1])
	}
	return b
}

// firstEvent returns the JSON of the first event of a server-sent stream.
func firstEvent(data []byte) ([]byte, bool) {
	if bytes.HasPrefix(data, []byte("event:")) {
		_, data, _ = bytes.Cut(data, []byte("\n"))
	}
	line, _, _ := bytes.Cut(data, []byte("\n"))
	event, found := bytes.CutPrefix(line, []byte("data:"))
	return event, found && bytes.HasPrefix(bytes.TrimSpace(event), []byte("{"))
}

// An object is a JSON object whose field names are folded: errorCode, error_code and ErrorCode are one.
type object map[string]json.RawMessage

func asObject(raw json.RawMessage) object {
	var fields map[string]json.RawMessage
	if json.Unmarshal(raw, &fields) != nil {
		return nil
	}
	folded := make(object, len(fields))
	for name, value := range fields {
		// When two spellings collide, the choice must not depend on map order.
		if old := folded[fold(name)]; bytes.Compare(value, old) > 0 {
			folded[fold(name)] = value
		}
	}
	return folded
}

// fold keeps a name's letters and digits, in lower case.
func fold(name string) string {
	return strings.Map(func(r rune) rune {
		if scrub.IsAlphanumeric(r) {
			return r
		}
		return -1
	}, strings.ToLower(name))
}

func asList(raw json.RawMessage) []json.RawMessage {
	var items []json.RawMessage
	if json.Unmarshal(raw, &items) != nil {
		return nil
	}
	return items[:min(len(items), maxEnvelopeItems)]
}

// text returns a field that is a string, a number or a truth value, and "" for any other.
func (o object) text(name string) string { return asText(o[name]) }

func asText(raw json.RawMessage) string {
	var text string
	if len(raw) == 0 || raw[0] == '{' || raw[0] == '[' || json.Unmarshal(raw, &text) == nil {
		return text
	}
	return string(raw)
}

// has reports whether a field is present with something in it.
func (o object) has(name string) bool {
	raw := o[name]
	if len(raw) > 0 && (raw[0] == '{' || raw[0] == '[') {
		return len(bytes.TrimSpace(raw[1:len(raw)-1])) > 0
	}
	return !slices.Contains([]string{"", "false", "0"}, asText(raw))
}

// The folded names of an error's own fields.
var (
	codeFields    = []string{"code", "errorcode", "errcode", "reason", "type", "errortype", "name", "status", "statuscode"}
	messageFields = []string{"message", "msg", "errormessage", "errormsg", "errmsg", "errordescription", "statusmsg"}
	// These, like the message fields, hold a message, another envelope, or a list of either.
	nestingFields = []string{"error", "errors", "detail", "details", "innererror", "baseresp", "title", "description", "err", "fault", "faultstring", "response"}
	payloadFields = []string{"data", "models", "result", "choices", "content", "candidates"}
)

func parseJSON(status int, data []byte) body {
	b := body{kind: kindJSON}
	root := asObject(data)
	if items := asList(data); len(items) > 0 {
		// Google wraps an error in a list on some routes. Any other list in a 200 is a payload.
		if root = asObject(items[0]); status == http.StatusOK && !root.has("error") {
			return b
		} else if root == nil {
			root = object{"errors": data}
		}
	}
	b.failed = root.marksFailure()
	if b.failed || status/100 != 2 || root.onlyTalks() {
		b.collect(root, 0)
	}
	b.failed = b.failed || status == http.StatusOK && slices.ContainsFunc(b.messages, func(message string) bool { return complaint().MatchString(message) })
	return b
}

// marksFailure reports whether an object says that it is an error, whatever the status was.
func (o object) marksFailure() bool {
	if o.has("error") || o.has("errors") || asObject(o["baseresp"]).has("statuscode") {
		return true
	}
	for _, name := range []string{"success", "ok", "status", "valid", "authenticated"} {
		if o.text(name) == "false" {
			return true
		}
	}
	for _, name := range []string{"type", "object", "status"} {
		if slices.Contains([]string{"error", "fail", "failed", "failure"}, strings.ToLower(o.text(name))) {
			return true
		}
	}
	for _, name := range []string{"code", "status", "statuscode"} {
		if number, err := strconv.Atoi(o.text(name)); err == nil && number >= 400 && number < 600 {
			return true
		}
	}
	if slices.ContainsFunc(payloadFields, o.has) {
		return false
	}
	fine := []string{"", "0", "200", "ok", "success"}
	return o.has("detail") || slices.ContainsFunc([]string{"code", "errorcode", "errcode"}, func(name string) bool {
		return !slices.Contains(fine, strings.ToLower(o.text(name)))
	})
}

// onlyTalks reports whether an object is a bare message, which may be a complaint that nothing marks as one.
func (o object) onlyTalks() bool {
	if o.has("name") && !slices.ContainsFunc(messageFields, o.has) {
		return false // It is the name that its owner gave the key.
	}
	for name := range o {
		if o.has(name) && !slices.Contains(messageFields, name) && !slices.Contains(codeFields, name) && !strings.HasSuffix(name, "id") {
			return false
		}
	}
	return true
}

// collect gathers codes and messages, the innermost codes first since they are the most specific.
func (b *body) collect(o object, depth int) {
	for _, name := range slices.Concat(messageFields, nestingFields) {
		if len(o[name]) > 0 && depth < maxEnvelopeDepth {
			b.collectNested(name, o[name], depth)
		}
	}
	if status := asObject(o["status"]); status != nil && depth == 0 {
		b.collect(status, depth+1)
	}
	if reason := o.text("reason"); strings.Contains(reason, " ") {
		b.addMessage(reason)
	}
	// Some frameworks list their complaints under the name of the faulty field.
	for _, item := range asList(o["apikey"]) {
		b.addMessage("API key " + asText(item))
	}
	for _, name := range codeFields {
		if code := o.text(name); code != "" {
			b.codes = append(b.codes, code)
		}
	}
	if param := o.text("param"); param != "" {
		b.codes = append(b.codes, "param:"+param)
	}
	// FastAPI reports a missing auth header as a validation error with the header as its location.
	if location := asList(o["loc"]); len(location) == 2 && asText(location[0]) != "body" {
		b.codes = append(b.codes, "param:"+asText(location[1]))
	}
}

func (b *body) collectNested(name string, raw json.RawMessage, depth int) {
	for _, item := range append(asList(raw), raw) {
		inner := asObject(item)
		if text := asText(item); strings.HasPrefix(text, `{"error"`) {
			inner = asObject([]byte(text)) // A gateway passes its upstream's error on as a string.
		}
		if name == "baseresp" {
			// MiniMax's numbers mean other things elsewhere, so they keep their envelope's name.
			b.codes = append(b.codes, "baseresp:"+inner.text("statuscode"))
		}
		if inner != nil {
			b.collect(inner, depth+1)
		} else if bytes.HasPrefix(item, []byte(`"`)) {
			b.addMessage(asText(item))
			b.codes = append(b.codes, asText(item)) // OAuth's "error" is a code.
		}
	}
}

func (b *body) addMessage(message string) {
	if strings.TrimSpace(message) != "" && len(b.messages) < maxEnvelopeItems {
		b.messages = append(b.messages, message)
	}
}
