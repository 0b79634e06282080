package foreign

import (
	"bytes"
	"regexp"
	"unicode/utf8"

	"github.com/probeaudit/probeaudit/providers"
	"github.com/probeaudit/probeaudit/providers/userfile"
)

const importFix = "give a whole HAR file, a cassette of go-vcr, VCR.py or Ruby's VCR, or the output of `curl -i`"

// Parse tells a file's format by its start, and visits its exchanges one at a time, so that a large file takes little
// memory. probe is the one that curl's output answers.
func Parse(name string, data []byte, probe providers.Probe, visit func(Capture)) error {
	text := userfile.Text(data)
	if bytes.Contains(text, []byte("\x1b[")) {
		// On a terminal curl prints header names in bold, which a saved transcript keeps.
		text = regexp.MustCompile("\x1b\\[[0-9;]*m").ReplaceAll(text, nil)
	}
	var err error
	switch start := bytes.TrimSpace(text); {
	case bytes.HasPrefix(start, []byte("{")):
		err = parseJSON(name, text, visit)
	case !bytes.HasPrefix(start, []byte("HTTP/")):
		err = parseYAML(name, text, visit)
	case probe == "":
		return &userfile.Error{
			File:    name,
			Problem: "is curl's output, which does not say what was asked",
			Fix:     "name the request, as in --probe 'GET /models'",
		}
	case bytes.HasPrefix(data, []byte("HTTP/")) && !utf8.Valid(data):
		return parseCurl(name, data, probe, visit) // Its body is compressed, and tidying its lines would spoil that.
	default:
		return parseCurl(name, start, probe, visit)
	}
	if format := otherFormat(text); err != nil && format != "" {
		problem := "is " + format + ", which cannot be imported"
		return &userfile.Error{File: name, Line: 1, Problem: problem, Fix: importFix}
	}
	return err
}

func unknownFormat(name string) error {
	return &userfile.Error{File: name, Line: 1, Problem: "is in no format that can be imported", Fix: importFix}
}

// otherFormat names a format that people have at hand and that is not read, or returns "".
func otherFormat(text []byte) string {
	start := bytes.TrimSpace(text[:min(len(text), 4<<10)])
	for _, format := range []struct{ name, pattern string }{
		{"", `^\{\s*"log"\s*:|(?m:^"?(?:http_)?interactions"?:)`}, // It is one of ours, with a fault of its own.
		{"a zip archive, such as a Playwright trace", `^PK\x03\x04`},
		{"a gzip archive", `^\x1f`},
		{"a SQLite database", `^SQLite format 3`},
		{"a trace of httprr", `^httprr trace`},
		{"a flow file of mitmproxy", `^\d+:\d+:`},
		{"the output of `curl -v`", `(?m)^[<>] (?:HTTP/|GET |POST )|^\* +(?:Trying|Host) `},
		{"a recording of nock", `^\[\s*\{\s*"scope"`},
		{"a Postman collection", `_postman_id|schema\.getpostman\.com`},
		{"an Insomnia export", `"__export_format"|type: collection\.insomnia`},
		{"a WireMock mapping", `^\{\s*"mappings"|"(?:urlPath|urlPattern|bodyFileName|jsonBody)"`},
		{"an OpenAPI description", `(?m)^\{?\s*"?(?:openapi|swagger)"?:`},
		{"a recording of Python's responses", `(?m)^responses:\n\s*- response:`},
		{"an XML file, such as an export of Burp or Charles", `^<\?xml`},
		{"a web page", `(?i)^<(?:!doctype|html)`},
	} {
		if regexp.MustCompile(format.pattern).Match(start) {
			return format.name
		}
	}
	return ""
}
