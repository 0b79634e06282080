package foreign

import (
	"bytes"
	"io"
	"net/http"
	"net/url"
	"regexp"
	"slices"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/probeaudit/probeaudit/providers"
	"github.com/probeaudit/probeaudit/providers/userfile"
)

// A Capture is one exchange as another tool recorded it.
type Capture struct {
	Method  string
	Address *url.URL
	Header  http.Header
	Body    []byte
	Answer  providers.Answer
	Date    time.Time
	// Probe is set when the file has no request, and the user named it.
	Probe providers.Probe
}

const importFix = "give a whole HAR file, go-vcr cassette, or the output of `curl -i`"

// Parse tells a file's format by its start, and returns its exchanges. probe is the one that curl's output answers.
func Parse(name string, data []byte, probe providers.Probe) ([]Capture, error) {
	// On a terminal curl prints header names in bold, which a saved transcript keeps.
	styles := regexp.MustCompile("\x1b\\[[0-9;]*m")
	text := bytes.TrimSpace(styles.ReplaceAll(userfile.Text(data), nil))
	switch {
	case bytes.HasPrefix(text, []byte("{")):
		return parseHAR(name, text)
	case !bytes.HasPrefix(text, []byte("HTTP/")):
		return parseVCR(name, text)
	case probe == "":
		return nil, &userfile.Error{
			File:    name,
			Problem: "is curl's output, which does not say what was asked",
			Fix:     "name the request, as in --probe 'GET /models'",
		}
	}
	if !bytes.HasPrefix(data, []byte("HTTP/")) || utf8.Valid(data) {
		data = text // It was saved as text, so it has no compressed body to spoil.
	}
	c, err := parseCurl(name, data)
	c.Probe = probe
	return []Capture{c}, err
}

// Canonical returns the headers of a file, with their names spelled as net/http looks for them.
func Canonical(written http.Header) http.Header {
	header := http.Header{}
	for name, values := range written {
		header[http.CanonicalHeaderKey(name)] = values
	}
	return header
}

func newCapture(method, address string, header http.Header, body string) Capture {
	parsed, err := url.Parse(address)
	if err != nil {
		parsed = &url.URL{}
	}
	return Capture{Method: strings.ToUpper(method), Address: parsed, Header: Canonical(header), Body: []byte(body)}
}

func (c Capture) answered(status int, header http.Header, body []byte) Capture {
	header = Canonical(header)
	c.Answer = providers.Receive(
		&http.Response{StatusCode: status, Header: header, Body: io.NopCloser(bytes.NewReader(body))},
	)
	if date, err := http.ParseTime(header.Get("Date")); err == nil && c.Date.IsZero() {
		c.Date = date
	}
	return c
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
				key, sendable := providers.CleanKey(value)
				if sendable && !strings.Contains(strings.ToLower(key), "redacted") {
					found = append(found, key)
				}
			}
		}
	}
	return found
}

func mayHoldKey(name string) bool {
	isInName := func(word string) bool { return strings.Contains(strings.ToLower(name), word) }
	return name != ":authority" && slices.ContainsFunc([]string{"key", "auth", "token", "secret"}, isInName)
}
