package foreign

import (
	"fmt"
	"net/http"

	"github.com/probeaudit/probeaudit/providers/userfile"
)

func parseVCR(name string, data []byte) ([]Capture, error) {
	root, err := userfile.YAML(name, data, importFix)
	if err != nil {
		return nil, err
	}
	switch version, own := userfile.Field(root, "version"), userfile.Field(root, "probeaudit"); {
	case version.Value == "":
		return nil, &userfile.Error{
			File:    name,
			Line:    1,
			Problem: "is in no format that can be imported",
			Fix:     importFix,
		}
	case version.Value != "1" && version.Value != "2":
		return nil, &userfile.Error{
			File:    name,
			Line:    version.Line,
			Problem: fmt.Sprintf("has go-vcr version %q, and only 1 and 2 can be imported", version.Value),
			Fix:     "upgrade probeaudit",
		}
	case len(own.Content) > 0:
		// Importing it would put all its answers down to one credential, and relabel simulated ones.
		return nil, &userfile.Error{
			File:    name,
			Line:    own.Line,
			Problem: "is one of probeaudit's own cassettes",
			Fix:     "copy it into cassettes/recordings instead",
		}
	}
	// The two formats agree on the fields that matter here.
	var entries []struct {
		Request struct {
			Method, URL, Body string
			Headers           http.Header
		}
		Response struct {
			Code    int
			Body    string
			Headers http.Header
		}
	}
	if err := userfile.Field(root, "interactions").Decode(&entries); err != nil {
		return nil, userfile.YAMLError(name, err, importFix)
	}
	var captures []Capture
	for _, e := range entries {
		c := newCapture(e.Request.Method, e.Request.URL, e.Request.Headers, e.Request.Body)
		captures = append(captures, c.answered(e.Response.Code, e.Response.Headers, []byte(e.Response.Body)))
	}
	return captures, nil
}
