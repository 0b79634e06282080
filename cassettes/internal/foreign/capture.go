package foreign

import (
	"bytes"
	"io"
	"net/http"
	"net/url"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/andybalholm/brotli"

	"github.com/probeaudit/probeaudit/internal/core"
	"github.com/probeaudit/probeaudit/providers"
)

// A Capture is one exchange as another tool recorded it.
type Capture struct {
	Method  string
	Address *url.URL
	Header  http.Header
	Body    []byte
	// Probe is set when the file has no request, and the user named it.
	Probe providers.Probe
	// MayLackKey is set if the tool leaves the Authorization header out.
	MayLackKey bool

	status       int
	answerHeader http.Header
	answerBody   []byte
	// date is as the file writes it, or "".
	date string
	// flaw says why the answer is no evidence, if the file shows that.
	flaw string
}

const bodyNotSaved = "its body was not saved"

func newCapture(method, address string, header http.Header, body []byte) Capture {
	parsed, err := url.Parse(address)
	if err != nil {
		parsed = &url.URL{}
	}
	return Capture{Method: strings.ToUpper(method), Address: parsed, Header: header, Body: body}
}

// Canonical returns the headers of a file, with their names spelled as net/http looks for them.
func Canonical(written http.Header) http.Header {
	header := http.Header{}
	for name, values := range written {
		header[http.CanonicalHeaderKey(name)] = values
	}
	return header
}

// Answer returns the decompressed answer and its date, which is zero if the file has none. Or else it says why the
// capture is no evidence.
func (c Capture) Answer() (answer core.Answer, date time.Time, flaw string) {
	announced, _ := strconv.Atoi(c.answerHeader.Get("Content-Length")) // It may be absent.
	date, isDated := firstDate(c.date, c.answerHeader.Get("Date"))
	switch {
	case c.status < 100 || c.status > 999:
		return answer, date, "it has no answer"
	case c.flaw != "":
		return answer, date, c.flaw
	case len(c.answerBody) == 0 && announced > 0:
		return answer, date, bodyNotSaved
	case !isDated:
		return answer, date, "its date cannot be read; write it like 2026-01-31T12:00:00Z"
	}
	answer = c.receive(bytes.NewReader(c.answerBody))
	encoding := strings.ToLower(c.answerHeader.Get("Content-Encoding"))
	// Some tools save a body as it came, and others decompress it and keep the header.
	if encoding == "br" && !isText(answer.Body) {
		answer = c.receive(brotli.NewReader(bytes.NewReader(c.answerBody)))
	}
	if answer.Failure != "" || encoding != "" && !isText(answer.Body) {
		return answer, date, "its body is compressed in a way that cannot be read; record it with no Accept-Encoding"
	}
	return answer, date, ""
}

func (c Capture) receive(body io.Reader) core.Answer {
	return core.ReadResponse(
		&http.Response{StatusCode: c.status, Header: c.answerHeader, Body: io.NopCloser(body)},
		core.MaxBodySize,
	)
}

// isText looks at the start alone, since a long body may be cut in the midst of a character.
func isText(body []byte) bool {
	isBinary := func(r rune) bool { return r == utf8.RuneError || r < '\t' }
	start := bytes.Runes(body[:min(len(body), 256)])
	return !slices.ContainsFunc(start[:min(len(start), 64)], isBinary)
}

var dateLayouts = []string{
	time.RFC3339, "2006-01-02T15:04:05Z0700", "2006-01-02T15:04:05", "2006-01-02 15:04:05Z07:00",
	"2006-01-02 15:04:05 Z0700", "2006-01-02 15:04:05 MST", time.DateTime, time.DateOnly,
	time.RFC1123, time.RFC1123Z, "Mon, 2 Jan 2006 15:04:05 MST", time.RFC850, time.ANSIC,
}

// firstDate returns the first of some texts that is a date. It reports false if one is written and none can be read.
func firstDate(texts ...string) (time.Time, bool) {
	for _, text := range texts {
		for _, layout := range dateLayouts {
			// A tool that knows no date writes the start of its epoch.
			if date, err := time.Parse(layout, strings.TrimSpace(text)); err == nil && date.Year() > 1970 {
				return date, true
			}
		}
	}
	return time.Time{}, strings.TrimSpace(strings.Join(texts, "")) == ""
}

// Secrets returns the values in the request that may be keys, wherever its provider takes them.
func (c Capture) Secrets() []string {
	var found []string
	for _, fields := range []map[string][]string{c.Header, c.Address.Query()} {
		for name, values := range fields {
			if !mayHoldKey(name) {
				continue
			}
			for _, value := range values {
				key, sendable := core.CleanKey(value)
				if sendable && !strings.Contains(strings.ToLower(key), "redacted") {
					found = append(found, key)
				}
			}
		}
	}
	slices.Sort(found)
	return slices.Compact(found)
}

func mayHoldKey(name string) bool {
	name = strings.ToLower(name)
	isInName := func(word string) bool { return strings.Contains(name, word) }
	return name != ":authority" && slices.ContainsFunc([]string{"key", "auth", "token", "secret"}, isInName)
}
