package reader

import (
	"bytes"
	"encoding/json"
	"html"
	"net/http"

	"github.com/probeaudit/probeaudit/providers/internal/scrub"
)

const (
	maxKeptBody   = 4 << 10
	maxKeptSample = 511
)

// Keep returns the stored form of an answer: the provider's own words, shrunk, with none of the secrets. If that no
// longer has the reading, leftOut says what is missing. A private answer is a real key's, and may describe its account.
func Keep(a Answer, reading Reading, secrets []string, private bool) (stored Answer, leftOut string) {
	stored = Answer{Status: a.Status, Header: a.TellingHeaders(), Failure: a.Failure}
	if a.Failure != "" {
		return stored, ""
	}
	k := keeper{body: trimBody(a.Body), envelope: open(a), signal: reading.Signal, secrets: secrets, private: private}
	forms, leftOut := k.forms()
	limit := maxKeptBody
	if reading.Signal == OK {
		limit = maxKeptSample
	}
	var fallback []byte
	for _, form := range forms {
		stored.Body = form
		if len(form) > limit {
			continue
		}
		if Read(stored).SameMeaning(reading) {
			return withContentType(stored), ""
		}
		if fallback == nil {
			fallback = form
		}
	}
	stored.Body = fallback
	return withContentType(stored), leftOut
}

func withContentType(a Answer) Answer {
	switch {
	case json.Valid(a.Body):
		a.Header.Set("Content-Type", "application/json")
	case bytes.HasPrefix(a.Body, []byte("<")):
		a.Header.Set("Content-Type", "text/html")
	case len(a.Body) > 0:
		a.Header.Set("Content-Type", "text/plain; charset=utf-8")
	}
	return a
}

// A keeper makes the stored forms of one answer's body.
type keeper struct {
	body     []byte
	envelope envelope
	signal   Signal
	secrets  []string
	private  bool
}

// forms returns the bodies that may be stored, the best first, and what to note if none reads as the answer did.
func (k keeper) forms() (forms [][]byte, leftOut string) {
	const scrubbedAway = "words that were scrubbed or cut"
	body := k.body
	if event, found := firstEvent(body); found {
		body = event
	}
	switch kind := k.envelope.kind; {
	case kind == kindEmpty, k.signal == Redirected: // A redirect's body repeats the URL.
		return [][]byte{nil}, "the body"
	case kind == kindUndecodable: // Bytes in an encoding that we cannot read may hide a key.
		return nil, "a body that could not be decoded"
	case k.isAboutTheAccount():
		return [][]byte{k.codesOnly(body)}, "a message about the good key's account"
	case kind == kindPage:
		title := html.EscapeString(k.clean(k.envelope.message()))
		return [][]byte{[]byte("<html><title>" + title + "</title></html>")}, "all of a web page but its title"
	case kind == kindText:
		return [][]byte{[]byte(k.clean(k.envelope.message()))}, scrubbedAway
	case k.signal == OK:
		return [][]byte{k.sample(body), []byte("{}")}, "the payload"
	case len(k.envelope.messages) == 0:
		return [][]byte{k.withStrays(body), k.ownFields(body)}, scrubbedAway
	}
	return [][]byte{k.ownFields(body), k.withStrays(body), k.codesOnly(body)}, scrubbedAway
}

// isAboutTheAccount reports whether the answer's message may not be kept, since it describes a real key's account.
func (k keeper) isAboutTheAccount() bool {
	switch k.signal {
	case NoCredit, RateLimited, OutOfScope, Unexpected:
		return k.private
	default:
		return false
	}
}

// clean scrubs a text and cuts it short. It scrubs first, so that the cut cannot leave a piece of a key.
func (k keeper) clean(text string) string {
	const longest = 600
	text = scrub.Keys(clip(text, maxMessage), k.secrets...)
	if k.signal == Blocked || k.signal == Region || k.envelope.status == http.StatusForbidden {
		text = scrub.Addresses(text)
	}
	if k.private {
		text = scrub.Account(text)
	}
	return clip(text, longest)
}

// clip shortens text to at most size bytes, on a character boundary.
func clip(text string, size int) string {
	if len(text) <= size {
		return text
	}
	return beginning(text, size) + "…"
}
