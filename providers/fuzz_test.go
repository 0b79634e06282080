package providers_test

import (
	"bytes"
	"context"
	"errors"
	"io"
	"net/http"
	"strings"
	"testing"
	"unicode"

	"github.com/probeaudit/probeaudit/internal/core"
	"github.com/probeaudit/probeaudit/internal/textfile"
	"github.com/probeaudit/probeaudit/providers"
)

func FuzzRead(f *testing.F) {
	f.Add(401, `{"error":{"message":"Bad key `+goodKey+`","details":[{"reason":"API_KEY_INVALID"}]}}`)
	f.Add(200, `[{"error":"no"}]`)
	f.Add(422, `{"detail":[{"loc":["header","x"],"msg":["a"]}],"base_resp":{"status_code":1}}`)
	f.Add(403, "<title>\x1b[2J</title>")
	f.Add(610, "0")
	f.Add(200, "event: x\ndata: {}")
	f.Fuzz(func(t *testing.T, status int, body string) {
		if status > 999 {
			t.Skip("a status has three digits")
		}
		r := core.Read(core.Answer{Status: status, Body: []byte(body)}, goodKey)
		switch {
		case r.Signal == "", r.Signal == core.OK && status != 200:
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
		var fault *textfile.Error
		switch {
		case err == nil && p.Validate() != nil:
			t.Errorf("a provider was loaded though %v", p.Validate())
		case err != nil && (!errors.As(err, &fault) || fault.Line < 1 || fault.Fix == ""):
			t.Errorf("the error %q lacks a line or a fix", err)
		}
	})
}

// FuzzTyped is for what people type as flags. What is accepted must be accepted again as it is then written.
func FuzzTyped(f *testing.F) {
	for _, text := range []string{"POST ~/a?b=c +model", "X-Key: Api KEY", "?key=KEY", "https://${A}/v1/models"} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if probe, err := providers.ParseProbe(text); err == nil {
			if again, err := providers.ParseProbe(string(probe)); again != probe {
				t.Errorf("the probe %q becomes %q: %v", probe, again, err)
			}
		}
		if auth, err := providers.ParseAuth(text); err == nil {
			if again, err := providers.ParseAuth(auth.String()); again != auth {
				t.Errorf("the place %q becomes %q: %v", auth, again, err)
			}
		}
		if base, err := core.CleanBaseURL(text); err == nil && strings.ContainsAny(base, "?# ") {
			t.Errorf("the base URL %q was accepted", base)
		}
	})
}

// FuzzKeep is for what is stored of an answer, and for the list of models in it.
func FuzzKeep(f *testing.F) {
	f.Add(401, `{"error":{"message":"Bad key KEY from 203.0.113.9"},"KEY":["is bad"]}`)
	f.Add(200, `{"data":[{"id":"KEY"},"b"],"has_more":false}`)
	f.Fuzz(func(t *testing.T, status int, body string) {
		if strings.Contains(body, goodKey[3:7]) {
			t.Skip("only a whole echo is sure to be one")
		}
		answer := core.Answer{Status: status, Body: []byte(strings.ReplaceAll(body, "KEY", goodKey))}
		kept := core.Keep(answer, core.Read(answer, goodKey), []string{goodKey}, false)
		client := &http.Client{Transport: fixedAnswer(answer.Body)}
		p := providers.Provider{Type: providers.TypeGoogle, BaseURL: "https://acme.example"}
		ctx, cancel := context.WithCancel(t.Context())
		cancel() // That spares the pause before a retry.
		ids, _ := providers.ListModels(ctx, p, goodKey, providers.WithHTTPClient(client))
		if shown := string(kept.Answer.Body) + strings.Join(ids, " "); strings.Contains(shown, goodKey[3:9]) {
			t.Errorf("%q holds the key", shown)
		}
	})
}

type fixedAnswer []byte

func (body fixedAnswer) RoundTrip(*http.Request) (*http.Response, error) {
	return &http.Response{StatusCode: http.StatusOK, Body: io.NopCloser(bytes.NewReader(body))}, nil
}
