package foreign

import (
	"bytes"
	"regexp"
	"unicode/utf8"

	"github.com/probeaudit/probeaudit/internal/textfile"
	"github.com/probeaudit/probeaudit/providers"
)

const importFix = "give a whole HAR file, a cassette of go-vcr, VCR.py or Ruby's VCR, or the output of `curl -i`"

// Parse tells a file's format by its start, and visits its exchanges one at a time, so that a large file takes little
// memory. probe is the one that curl's output answers.
func Parse(name string, data []byte, probe providers.Probe, visit func(Capture)) error {
	text := textfile.Text(data)
	if bytes.Contains(text, []byte("\x1b[")) {
		// On a terminal curl prints header names in bold, which a saved transcript keeps.
		text = regexp.MustCompile("\x1b\\[[0-9;]*m").ReplaceAll(text, nil)
	}
	switch start := bytes.TrimSpace(text); {
	case bytes.HasPrefix(start, []byte("{")):
		return parseJSON(name, text, visit)
	case !bytes.HasPrefix(start, []byte("HTTP/")) && bytes.Contains(text, []byte("interactions")):
		return parseYAML(name, text, visit)
	case !bytes.HasPrefix(start, []byte("HTTP/")):
		return unknownFormat(name)
	case probe == "":
		return &textfile.Error{
			File:    name,
			Problem: "is curl's output, which does not say what was asked",
			Fix:     "name the request, as in --probe 'GET /models'",
		}
	case bytes.HasPrefix(data, []byte("HTTP/")) && !utf8.Valid(data):
		return parseCurl(name, data, probe, visit) // Its body is compressed, and tidying its lines would spoil that.
	default:
		return parseCurl(name, start, probe, visit)
	}
}

func unknownFormat(name string) error {
	return &textfile.Error{File: name, Line: 1, Problem: "is in no format that can be imported", Fix: importFix}
}
