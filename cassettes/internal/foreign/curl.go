package foreign

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"net/http"
	"net/textproto"
	"strconv"
	"strings"

	"github.com/probeaudit/probeaudit/providers/userfile"
)

// parseCurl reads the provider's own answer from `curl -i`: past a proxy's tunnel and a 100 Continue,
// but not past a redirect, since a probe follows none.
func parseCurl(name string, data []byte) (Capture, error) {
	stream := bufio.NewReader(bytes.NewReader(data))
	reader := textproto.NewReader(stream)
	for {
		line, _ := reader.ReadLine() // An absent line fails as a bad status.
		status := statusOf(line)
		header, err := reader.ReadMIMEHeader()
		if errors.Is(err, io.EOF) {
			err = nil // An editor may have trimmed the blank line before an empty body.
		}
		if err != nil || status < 100 || status > 999 {
			return Capture{}, &userfile.Error{
				File:    name,
				Line:    1,
				Problem: "does not start with a status line, headers and a blank line",
				Fix:     "save it again with `curl -si … -o FILE`",
			}
		}
		if next, _ := stream.Peek(len("HTTP/")); string(next) != "HTTP/" || status > http.StatusOK {
			body, _ := io.ReadAll(stream) // It is in memory.
			return newCapture("", "", nil, "").answered(status, http.Header(header), body), nil
		}
	}
}

// statusOf returns the status of a line such as "HTTP/2 401", or 0.
func statusOf(line string) int {
	words := strings.Fields(line)
	if len(words) < 2 {
		return 0
	}
	status, _ := strconv.Atoi(words[1])
	return status
}
