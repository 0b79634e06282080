package cassettes

import (
	"bytes"
	"fmt"
	"maps"
	"net/http"
	"slices"
	"strings"
	"time"
)

// Marshal returns the cassette's file. go-vcr's own Save would drop our blocks, and writes a body that starts
// with white space so that it does not load. The date ends each exchange, so a file that is cut short shows.
func (c *Cassette) Marshal() []byte {
	var b bytes.Buffer
	format := plainFormat
	if len(c.memories) > 0 || slices.ContainsFunc(c.exchanges, func(e Exchange) bool { return e.Source != "" }) {
		format = richFormat
	}
	fmt.Fprintf(&b, "version: %d\nprobeaudit:\n  format: %d\n  type: %s\n  base_url: %s\n  exchanges: %d\n",
		vcrVersion, format, c.kind, quote(c.baseURL), len(c.exchanges))
	if !c.early {
		fmt.Fprintf(&b, "  checklist: %d\n", checklist)
	}
	if len(c.memories) > 0 {
		b.WriteString("remembered:\n")
	}
	for _, m := range c.memories {
		m.marshal(&b)
		fmt.Fprintf(&b, "    junk: {code: %d, signal: %q, grounds: %q, doubtful: %t}\n",
			m.Junk.Status, m.Junk.Signal, m.Junk.Grounds, m.Junk.Doubtful)
	}
	b.WriteString("interactions:\n")
	for _, e := range c.exchanges {
		e.marshal(&b)
	}
	return b.Bytes()
}

func (e Exchange) marshal(b *bytes.Buffer) {
	fmt.Fprintf(b, "- request:\n    method: %s\n    url: %s\n    headers: %s\n    body: %s\n",
		e.Request.Method, quote(e.Request.URL), flowMapping(e.Request.Header), quote(e.Request.Body))
	fmt.Fprintf(b, "  response:\n    code: %d\n    headers: %s\n    body: %s\n    duration: 0s\n",
		e.Answer.Status, flowMapping(e.Answer.Header), quote(string(e.Answer.Body)))
	fmt.Fprintf(b, "  probeaudit:\n    probe: %s\n    credential: %s\n", quote(string(e.Probe)), e.Credential)
	if e.Answer.Failure != "" {
		fmt.Fprintf(b, "    failure: %s\n", quote(string(e.Answer.Failure)))
	}
	if r := e.Reading; e.LeftOut != "" {
		fmt.Fprintf(b, "    left_out: %s\n    reading: {signal: %s, grounds: %q, doubtful: %t, rule: %q}\n",
			quote(e.LeftOut), r.Signal, r.Grounds, r.Doubtful, r.Rule)
	}
	if e.Basis != "" {
		fmt.Fprintf(b, "    basis: %s\n", e.Basis)
	}
	if e.Source != "" {
		fmt.Fprintf(b, "    source: %s\n", quote(e.Source))
	}
	fmt.Fprintf(b, "    origin: %s\n    recorded: %s\n", e.Origin, e.Recorded.UTC().Format(time.RFC3339))
}

// quote writes a string for YAML. Go's quoting uses only escapes that YAML has too, given valid UTF-8.
func quote(text string) string { return fmt.Sprintf("%q", strings.ToValidUTF8(text, "\ufffd")) }

func flowMapping(h http.Header) string {
	var pairs []string
	for _, name := range slices.Sorted(maps.Keys(h)) {
		pairs = append(pairs, fmt.Sprintf("%s: [%s]", quote(name), quote(strings.Join(h[name], ", "))))
	}
	return "{" + strings.Join(pairs, ", ") + "}"
}
