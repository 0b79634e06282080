package providers_test

import (
	"errors"
	"strings"
	"testing"
	"unicode"

	"github.com/probeaudit/probeaudit/providers"
	"github.com/probeaudit/probeaudit/providers/userfile"
)

func FuzzRead(f *testing.F) {
	f.Add(401, `{"error":{"message":"Bad key `+goodKey+`","details":[{"reason":"API_KEY_INVALID"}]}}`)
	f.Add(200, `[{"error":"no"}]`)
	f.Add(422, `{"detail":[{"loc":["header","x"],"msg":["a"]}],"base_resp":{"status_code":1}}`)
	f.Add(403, "<title>\x1b[2J</title>")
	f.Add(200, "event: x\ndata: {}")
	f.Fuzz(func(t *testing.T, status int, body string) {
		r := providers.Read(providers.Answer{Status: status, Body: []byte(body)}, goodKey)
		switch {
		case r.Signal == "", r.Signal == providers.OK && status != 200:
			t.Errorf("status %d reads %q", status, r.Signal)
		case status >= 500 && !r.Signal.Transient():
			t.Errorf("a %d reads %q, which is not transient", status, r.Signal)
		case strings.Contains(r.Message, goodKey[3:9]), strings.ContainsFunc(r.Message, unicode.IsControl):
			t.Errorf("the message %q holds the key or a control character", r.Message)
		}
	})
}

func FuzzParse(f *testing.F) {
	f.Add(fullFile)
	f.Add("id: &a acme\nname: *a\ntype: bedrock\nheaders: &h {a: *h}\n")
	f.Fuzz(func(t *testing.T, file string) {
		p, err := providers.Parse("acme.yaml", []byte(file))
		var fault *userfile.Error
		switch {
		case err == nil && p.Validate() != nil:
			t.Errorf("a provider was loaded though %v", p.Validate())
		case err != nil && (!errors.As(err, &fault) || fault.Line < 1 || fault.Fix == ""):
			t.Errorf("the error %q lacks a line or a fix", err)
		}
	})
}
