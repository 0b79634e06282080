package foreign

import (
	"bytes"
	"net/http"
	"strconv"
	"strings"

	"github.com/probeaudit/probeaudit/internal/textfile"
	"github.com/probeaudit/probeaudit/providers"
)

// parseCurl reads the provider's own answer from `curl -i`: past a proxy's demand for a login, its tunnel and a
// 100 Continue, but not past a redirect, since a probe follows none.
func parseCurl(name string, data []byte, probe providers.Probe, visit func(Capture)) error {
	for {
		c := newCapture("", "", nil, nil)
		var isWhole bool
		if c.status, c.answerHeader, c.answerBody, isWhole = cutHead(data); !isWhole {
			return &textfile.Error{
				File:    name,
				Line:    1,
				Problem: "does not start with a status line, headers and a blank line",
				Fix:     "save it again with `curl -si … -o FILE`",
			}
		}
		next := bytes.Index(c.answerBody, []byte("HTTP/"))
		for c.status == http.StatusProxyAuthRequired && next >= 0 && statusAt(c.answerBody[next:]) == 0 {
			c.answerBody = c.answerBody[next+1:] // The proxy's page speaks of HTTP.
			next = bytes.Index(c.answerBody, []byte("HTTP/"))
		}
		isPassed := next == 0 && c.status <= http.StatusOK || next >= 0 && c.status == http.StatusProxyAuthRequired
		if !isPassed {
			c.Probe = probe
			visit(c)
			return nil
		}
		data = c.answerBody[next:]
	}
}

// cutHead splits an answer into its status, its headers and all that follows. An editor may have trimmed the blank line
// before an empty body.
func cutHead(data []byte) (status int, header http.Header, rest []byte, isWhole bool) {
	const mostHeaders = 10_000
	status, header = statusAt(data), http.Header{}
	_, rest, _ = bytes.Cut(data, []byte("\n"))
	for count := 0; len(rest) > 0; count++ {
		var line []byte
		line, rest, _ = bytes.Cut(rest, []byte("\n"))
		name, text, isHeader := strings.Cut(string(line), ":")
		switch {
		case len(bytes.TrimSpace(line)) == 0:
			return status, header, rest, status != 0
		case line[0] == ' ' || line[0] == '\t': // It continues a header.
		case !isHeader || strings.ContainsAny(name, ` "{<`) || count > mostHeaders:
			return 0, nil, nil, false
		default:
			header.Add(name, strings.TrimSpace(text))
		}
	}
	return status, header, nil, status != 0
}

// statusAt returns the status of data that starts like "HTTP/2 401", or 0.
func statusAt(data []byte) int {
	words := strings.Fields(string(data[:min(len(data), len("HTTP/1.1 407 "))]))
	if len(words) < 2 {
		return 0
	}
	if status, _ := strconv.Atoi(words[1]); status >= 100 && status <= 999 {
		return status
	}
	return 0
}
