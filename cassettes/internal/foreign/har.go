package foreign

import (
	"encoding/base64"
	"net/http"
	"time"

	"github.com/probeaudit/probeaudit/providers/userfile"
)

type harHeaders []struct{ Name, Value string }

func (h harHeaders) header() http.Header {
	header := http.Header{}
	for _, field := range h {
		header.Add(field.Name, field.Value)
	}
	return header
}

func parseHAR(name string, data []byte) ([]Capture, error) {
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
		return nil, &userfile.Error{
			File:    name,
			Line:    1,
			Problem: `is JSON with no "log", so it is no HAR file`,
			Fix:     importFix,
		}
	}
	var captures []Capture
	for _, entry := range file.Log.Entries {
		request, response := entry.Request, entry.Response
		c := newCapture(request.Method, request.URL, request.Headers.header(), request.PostData.Text)
		c.Date, _ = time.Parse(time.RFC3339, entry.StartedDateTime) // Without one, the answer's own date serves.
		body := []byte(response.Content.Text)
		decoded, err := base64.StdEncoding.DecodeString(response.Content.Text)
		if err == nil && response.Content.Encoding == "base64" {
			body = decoded
		}
		captures = append(captures, c.answered(response.Status, response.Headers.header(), body))
	}
	return captures, nil
}
