//go:build go1.21

package core

import (
	"bytes"
	"encoding/json"
	"html"
	"net/http"
	"slices"
	"strings"
	"unicode/utf8"
)

// A BodyKind is one of the kinds of body that a rule can ask for.
type BodyKind string

const (
	kindEmpty       BodyKind = "empty"
	kindText        BodyKind = "text"
	kindPage        BodyKind = "page"        // HTML or XML: the work of a web server, not of the API
	kindUndecodable BodyKind = "undecodable" // bytes that are not text
	kindJSON        BodyKind = "json"        // JSON that is an error, by its status or its own word
	kindPayload     BodyKind = "payload"     // a success's JSON, whose words are not read
	kindNotice      BodyKind = "notice"      // a success's JSON that is only a message
	kindRecord      BodyKind = "record"      // a success's JSON with a message among other fields
)

// An envelope holds the parts of an answer that the rules may look at: an error's own fields, or the start of plain
// text. A success's payload and an echoed request leave nothing here.
type envelope struct {
	status     int
	kind       BodyKind
	asksToWait bool
	codes      []string // the provider's, the most specific first
	marks      []string // codes of the reader's making, for headers and other things that the rules can ask about
	folded     []string // see foldedCodes
	messages   []string
	strays     []string // words from fields that the reader does not know
}

// How much is read, in bytes, of a body that is plain text and of a message in JSON.
const (
	maxText    = 2 << 10
	maxMessage = 16 << 10
)

func open(a Answer) envelope {
	e := openBody(a.Status, trimBody(a.Body))
	e.status = a.Status
	e.asksToWait = asksToWait(a.Header)
	e.marks = append(e.marks, headerCodes(a.Header)...)
	e.folded = e.foldedCodes()
	return e
}

func trimBody(data []byte) []byte {
	return bytes.TrimSpace(bytes.TrimPrefix(data, []byte("\ufeff")))
}

// openBody goes by the content alone, since providers often send a wrong Content-Type or none.
func openBody(status int, data []byte) envelope {
	head := beginning(string(data[:min(len(data), maxText+utf8.UTFMax)]), maxText)
	if event, found := firstEvent(data); found {
		// A stream is no probe's success, but it may start with the error.
		return openBody(http.StatusBadRequest, event)
	}
	switch {
	case len(data) == 0:
		return envelope{kind: kindEmpty}
	case strings.Contains(head, "<") && pageStart().MatchString(head):
		return openPage(data)
	case isStructured(data) && json.Valid(data) && (utf8.Valid(data) || status == http.StatusOK):
		return openJSON(status, data)
	case !utf8.ValidString(head) || strings.ContainsFunc(head, isBinary):
		return envelope{kind: kindUndecodable}
	case isStructured(data) && status == http.StatusOK:
		return envelope{kind: kindUndecodable} // It may be a payload that is cut short, whose words mean nothing.
	case isString(data) && json.Valid(data):
		head = beginning(AsText(data), maxText)
	}
	e := envelope{kind: kindText}
	e.addMessage(head)
	return e
}

// isBinary reports whether r is a control character that text does not hold. Escape is how a terminal's colours start.
func isBinary(r rune) bool { return r < ' ' && !strings.ContainsRune("\t\n\r\x1b", r) }

// beginning cuts a text to size bytes, between characters.
func beginning(text string, size int) string {
	if len(text) <= size {
		return text
	}
	end := size
	for end > size-utf8.UTFMax && !utf8.RuneStart(text[end]) {
		end--
	}
	return text[:end]
}

func openPage(data []byte) envelope {
	e := envelope{kind: kindPage}
	for _, mark := range rules.Fields.PageMarks {
		if bytes.Contains(data, []byte(mark)) {
			e.marks = append(e.marks, "page:"+mark)
		}
	}
	if title := pageTitle().FindSubmatch(data[:min(len(data), 64<<10)]); title != nil {
		e.addMessage(html.UnescapeString(string(title[1])))
	}
	return e
}

// firstEvent returns the JSON of the first event of a server-sent stream.
func firstEvent(data []byte) ([]byte, bool) {
	if bytes.HasPrefix(data, []byte("event:")) {
		_, data, _ = bytes.Cut(data, []byte("\n"))
	}
	line, _, _ := bytes.Cut(data, []byte("\n"))
	event, found := bytes.CutPrefix(line, []byte("data:"))
	event = bytes.TrimSpace(event)
	return event, found && bytes.HasPrefix(event, []byte("{"))
}

func (e *envelope) addMessage(message string) {
	if strings.TrimSpace(message) == "" || len(e.messages) >= maxItems {
		return
	}
	message = beginning(message, maxMessage)
	e.messages = append(e.messages, message)
	if strings.LastIndex(message, "{") > 0 && innerError().MatchString(message[1:]) {
		e.marks = append(e.marks, "inner:error")
	}
}

// foldedCodes returns the codes as rules list them.
func (e envelope) foldedCodes() []string {
	codes := concat(e.codes, e.marks)
	if e.kind != kindPage {
		codes = append(codes, e.messages...) // Some servers send a code as the whole message.
	}
	for i, code := range codes {
		codes[i] = Fold(codeName(code))
	}
	return codes
}

func (e envelope) hasOneOf(codes []string) bool {
	return slices.ContainsFunc(e.folded, func(code string) bool { return slices.Contains(codes, code) })
}

// codeName returns a code without the URI that problem+json puts before it, or AWS's namespace. A sentence is no code.
func codeName(code string) string {
	if strings.Contains(code, " ") || !isASCII(code) {
		return ""
	}
	return code[strings.LastIndexAny(code, "/#")+1:]
}

func isASCII(text string) bool {
	return !strings.ContainsFunc(text, func(r rune) bool { return r >= utf8.RuneSelf })
}

// message returns the words to show a person: the first message that is a sentence, or whatever there is.
func (e envelope) message() string {
	const shortest = 4 // "Bad Request" and "Unauthorized" are titles, and another field may say more.
	all := concat(e.messages, e.strays)
	for _, message := range all {
		if len(strings.Fields(message)) >= shortest {
			return message
		}
	}
	if len(all) == 0 {
		return ""
	}
	return all[0]
}
