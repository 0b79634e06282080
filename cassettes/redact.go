package cassettes

import (
	"bytes"
	"encoding/json"
	"html"
	"regexp"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/probeaudit/probeaudit/providers"
)

const (
	maxKeptBody   = 4 << 10
	maxKeptSample = 511
)

// holding completes an exchange with its request, which has a placeholder for the key, and with an answer in the
// stored form, which has the given reading and none of the secrets.
func (e Exchange) holding(p providers.Provider, answer providers.Answer, reading providers.Reading, secrets []string) Exchange {
	placeholder := "REDACTED-" + string(e.Credential)
	if e.Credential == providers.None {
		placeholder = ""
	}
	p.Headers = nil // They may name a team or an account.
	e.Request = p.Request(e.Probe, placeholder)
	e.Answer = providers.Answer{Status: answer.Status, Header: answer.TellingHeaders(), Failure: answer.Failure}
	if answer.Failure != "" {
		e.Reading = providers.Read(e.Answer)
		return e
	}
	r := redactor{answer: answer, reading: reading, secrets: secrets, private: e.Credential == providers.Good}
	limit := maxKeptBody
	if r.reading.Signal == providers.OK {
		limit = maxKeptSample
	}
	// Each form keeps less than the one before. The last reads the same whatever the answer was.
	for _, form := range []func() []byte{r.faithful, r.restated, r.bare} {
		e.Answer.Body = form()
		if e.Reading = providers.Read(e.Answer); readAlike(e.Reading, reading) && len(e.Answer.Body) <= limit {
			break
		}
	}
	switch body := e.Answer.Body; {
	case json.Valid(body):
		e.Answer.Header.Set("Content-Type", "application/json")
	case bytes.HasPrefix(body, []byte("<")):
		e.Answer.Header.Set("Content-Type", "text/html")
	case len(body) > 0:
		e.Answer.Header.Set("Content-Type", "text/plain; charset=utf-8")
	}
	return e
}

// A redactor makes the stored forms of one answer's body.
type redactor struct {
	answer  providers.Answer
	reading providers.Reading
	secrets []string
	private bool // it answered a real key, so it may describe the account
}

var accountDetail = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`[\w.+-]+@[\w.-]+|[0-9a-fA-F]{8}(?:-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12}|\b\d{6,}\b|[$€£¥] ?-?\d[\d.,]*|\bft:\S+|` +
		`\b(?:org|proj|project|user|team|acct|account|wrk|wrkspc|workspace|cus|ak)s?[-_/][\w-]*[A-Z\d][\w-]*|` +
		`\b(?i:organi[sz]ation|project|team|account|workspace|user) ['"\x60][^'"\x60]+['"\x60]`)
})

// address finds the caller's IP address, which firewalls like to quote.
var address = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\b\d{1,3}(?:\.\d{1,3}){3}\b`) })

func (r redactor) scrub(text string) string {
	text = providers.Scrub(text, r.secrets...)
	if r.reading.Signal == providers.Blocked || r.reading.Signal == providers.Region {
		text = address().ReplaceAllString(text, "[address]")
	}
	if r.private {
		text = accountDetail().ReplaceAllString(text, "[account]")
	}
	return text
}

// withheld reports whether none of the server's words may be kept: these answers to a real key are about
// its account, and a redirect's body repeats the URL.
func (r redactor) withheld() bool {
	switch r.reading.Signal {
	case providers.NoCredit, providers.RateLimited, providers.OutOfScope, providers.Unexpected:
		return r.private
	}
	return r.reading.Signal == providers.Redirected
}

// faithful keeps JSON's own shape with only the fields that matter, a page's title, or short text.
func (r redactor) faithful() []byte {
	body := bytes.TrimSpace(bytes.TrimPrefix(r.answer.Body, []byte("\ufeff")))
	switch {
	case len(body) == 0:
		return nil
	case r.withheld():
		return r.bare()
	case json.Valid(body) && r.reading.Signal == providers.OK:
		return r.sample(body)
	case json.Valid(body):
		return r.errorFields(body)
	case body[0] == '<':
		return []byte("<html><title>" + html.EscapeString(r.message()) + "</title></html>")
	case len(body) > maxKeptBody || !utf8.Valid(body) || bytes.IndexByte(body, 0) >= 0:
		return r.restated() // Bytes in an encoding that we cannot read may hide a key.
	}
	return []byte(r.scrub(string(body)))
}

func (r redactor) message() string {
	if r.withheld() {
		return leftOut
	}
	return r.scrub(providers.Read(r.answer, r.secrets...).Message)
}

// restated keeps the server's message in an envelope of ours.
func (r redactor) restated() []byte { return r.standIn(r.message()) }

func (r redactor) bare() []byte { return r.standIn(leftOut) }

const leftOut = "(left out by probeaudit)"

// standInCodes are the error codes that give each signal which a status alone does not.
var standInCodes = map[providers.Signal]string{
	providers.KeyRejected: "invalid_api_key",
	providers.NoCredit:    "insufficient_quota",
	providers.OutOfScope:  "insufficient_scope",
	providers.ModelError:  "model_error",
	providers.Region:      "unsupported_region",
	providers.RateLimited: "rate_limit_exceeded",
}

// standIn returns a body that gives the signal at any status at which that signal can occur.
func (r redactor) standIn(message string) []byte {
	switch r.reading.Signal {
	case providers.OK:
		return []byte(`{"data":[]}`)
	case providers.Blocked:
		return []byte("<html><title>A captcha or firewall " + leftOut + "</title></html>")
	case providers.Unexpected:
		return []byte("<html><title>" + html.EscapeString(message) + "</title></html>")
	}
	fields := `"message":` + string(encode(message)) + `,"restated_by":"probeaudit"`
	code := standInCodes[r.reading.Signal]
	if r.reading.Doubtful {
		code = "access_denied"
	}
	if code != "" {
		fields = `"code":"` + code + `",` + fields
	}
	return []byte(`{"error":{` + fields + `}}`)
}

// clip shortens text to at most size bytes, on a character boundary.
func clip(text string, size int) string {
	if len(text) <= size {
		return text
	}
	return strings.ToValidUTF8(text[:size], "") + "…"
}
