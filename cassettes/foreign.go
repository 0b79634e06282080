package cassettes

import (
	"bufio"
	"bytes"
	"cmp"
	"encoding/base64"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/textproto"
	"net/url"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/probeaudit/probeaudit/providers"
	"github.com/probeaudit/probeaudit/providers/userfile"
)

// A capture is one exchange as another tool recorded it.
type capture struct {
	method  string
	address *url.URL
	header  http.Header
	body    []byte
	answer  providers.Answer
	date    time.Time
	// probe is set when the file has no request, and the user named it.
	probe providers.Probe
}

const importFix = "give a whole HAR file, go-vcr cassette, or the output of `curl -i`"

func (im Import) parse(name string, data []byte) ([]capture, error) {
	// On a terminal curl prints header names in bold, which a saved session keeps.
	styles := regexp.MustCompile("\x1b\\[[0-9;]*m")
	switch text := bytes.TrimSpace(styles.ReplaceAll(userfile.Text(data), nil)); {
	case bytes.HasPrefix(text, []byte("HTTP/")):
		if im.Probe == "" {
			return nil, &userfile.Error{File: name, Problem: "is curl's output, which does not say what was asked", Fix: "name the request, as in --probe 'GET /models'"}
		}
		if !bytes.HasPrefix(data, []byte("HTTP/")) || utf8.Valid(data) {
			data = text // It was saved as text, so it has no compressed body to spoil.
		}
		c, err := parseCurl(name, data)
		c.probe = im.Probe
		return []capture{c}, err
	case bytes.HasPrefix(text, []byte("{")):
		return parseHAR(name, text)
	default:
		return parseVCR(name, text)
	}
}

func newCapture(method, address string, header http.Header, body string) capture {
	parsed, err := url.Parse(address)
	if err != nil {
		parsed = &url.URL{}
	}
	return capture{method: strings.ToUpper(method), address: parsed, header: canonical(header), body: []byte(body)}
}

func (c capture) answered(status int, header http.Header, body []byte) capture {
	header = canonical(header)
	c.answer = providers.Receive(&http.Response{StatusCode: status, Header: header, Body: io.NopCloser(bytes.NewReader(body))})
	if date, err := http.ParseTime(header.Get("Date")); err == nil && c.date.IsZero() {
		c.date = date
	}
	return c
}

// secrets returns the values in the request that may be keys, wherever its provider takes them.
func (c capture) secrets() []string {
	var found []string
	for _, fields := range []map[string][]string{c.header, c.address.Query()} {
		for name, values := range fields {
			if !slices.ContainsFunc([]string{"key", "auth", "token", "secret"}, func(word string) bool { return strings.Contains(strings.ToLower(name), word) }) {
				continue
			}
			for _, value := range values {
				if key, sendable := providers.CleanKey(value); sendable && !strings.Contains(strings.ToLower(key), "redacted") && name != ":authority" {
					found = append(found, key)
				}
			}
		}
	}
	return found
}

type harHeaders []struct{ Name, Value string }

func (h harHeaders) header() http.Header {
	header := http.Header{}
	for _, field := range h {
		header.Add(field.Name, field.Value)
	}
	return header
}

func parseHAR(name string, data []byte) ([]capture, error) {
	var file struct {
		Log *struct {
			Entries []struct {
				StartedDateTime string
				Request         struct {
					Method, URL string
					Headers     harHeaders
					PostData    struct{ Text string }
				}
				Response struct {
					Status  int
					Headers harHeaders
					Content struct{ Text, Encoding string }
				}
			}
		}
	}
	if err := userfile.JSON(name, data, &file, importFix); err != nil {
		return nil, err
	}
	if file.Log == nil {
		return nil, &userfile.Error{File: name, Line: 1, Problem: `is JSON with no "log", so it is no HAR file`, Fix: importFix}
	}
	var captures []capture
	for _, entry := range file.Log.Entries {
		request, response := entry.Request, entry.Response
		c := newCapture(request.Method, request.URL, request.Headers.header(), request.PostData.Text)
		c.date, _ = time.Parse(time.RFC3339, entry.StartedDateTime) // Without one, the answer's own date serves.
		body := []byte(response.Content.Text)
		if decoded, err := base64.StdEncoding.DecodeString(response.Content.Text); err == nil && response.Content.Encoding == "base64" {
			body = decoded
		}
		captures = append(captures, c.answered(response.Status, response.Headers.header(), body))
	}
	return captures, nil
}

func parseVCR(name string, data []byte) ([]capture, error) {
	root, err := userfile.YAML(name, data, importFix)
	if err != nil {
		return nil, err
	}
	switch version, own := field(root, "version"), field(root, "probeaudit"); {
	case version.Value == "":
		return nil, &userfile.Error{File: name, Line: 1, Problem: "is in no format that can be imported", Fix: importFix}
	case version.Value != "1" && version.Value != "2":
		return nil, &userfile.Error{File: name, Line: version.Line, Problem: fmt.Sprintf("has go-vcr version %q, and only 1 and 2 can be imported", version.Value), Fix: "upgrade probeaudit"}
	case len(own.Content) > 0:
		// Importing it would put all its answers down to one credential, and relabel simulated ones.
		return nil, &userfile.Error{File: name, Line: own.Line, Problem: "is one of probeaudit's own cassettes", Fix: "copy it into cassettes/recordings instead"}
	}
	var entries []entry // The two formats agree on the fields that matter here.
	if err := field(root, "interactions").Decode(&entries); err != nil {
		return nil, userfile.YAMLError(name, err, importFix)
	}
	var captures []capture
	for _, e := range entries {
		c := newCapture(e.Request.Method, e.Request.URL, e.Request.Headers, e.Request.Body)
		captures = append(captures, c.answered(e.Response.Code, e.Response.Headers, []byte(e.Response.Body)))
	}
	return captures, nil
}

// parseCurl reads the provider's own answer from `curl -i`: past a proxy's tunnel and a 100 Continue,
// but not past a redirect, since a probe follows none.
func parseCurl(name string, data []byte) (capture, error) {
	stream := bufio.NewReader(bytes.NewReader(data))
	reader := textproto.NewReader(stream)
	for {
		line, _ := reader.ReadLine() // An absent line fails as a bad status.
		status, err := strconv.Atoi(append(strings.Fields(line), "", "")[1])
		header, headerErr := reader.ReadMIMEHeader()
		if errors.Is(headerErr, io.EOF) {
			headerErr = nil // An editor may have trimmed the blank line before an empty body.
		}
		if cmp.Or(err, headerErr) != nil || status < 100 || status > 999 {
			return capture{}, &userfile.Error{File: name, Line: 1, Problem: "does not start with a status line, headers and a blank line", Fix: "save it again with `curl -si … -o FILE`"}
		}
		if next, _ := stream.Peek(len("HTTP/")); string(next) != "HTTP/" || status > http.StatusOK {
			body, _ := io.ReadAll(stream) // It is in memory.
			return newCapture("", "", nil, "").answered(status, http.Header(header), body), nil
		}
	}
}
