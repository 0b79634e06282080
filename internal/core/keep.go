//go:build go1.21

package core

import (
	"bytes"
	"encoding/json"
	"html"
	"strings"
	"unicode"
)

const (
	maxKeptBody   = 4 << 10
	maxKeptSample = 511
)

// Kept is the stored form of an answer: the provider's own words, shrunk and scrubbed.
type Kept struct {
	Answer Answer
	// Reading is that of the stored answer.
	Reading Reading
	// LeftOut says what is missing, if the stored answer no longer reads as the real one did.
	LeftOut string
}

// Keep returns the stored form of an answer that has this reading. None of the secrets is in it.
// A private answer is a real key's. Its words may name the account, so it keeps only the codes that the rules list.
func Keep(a Answer, reading Reading, secrets []string, private bool) Kept {
	withBody := func(body []byte) Kept {
		stored := withContentType(Answer{Status: a.Status, Header: TellingHeaders(a), Body: body, Failure: a.Failure})
		return Kept{Answer: stored, Reading: Read(stored)}
	}
	if a.Failure != "" {
		return withBody(nil)
	}
	k := keeper{
		body: trimBody(a.Body), envelope: open(a), signal: reading.Signal,
		scrubber: scrubberOf(secrets), private: private,
	}
	forms, leftOut := k.forms()
	limit := maxKeptBody
	if reading.Signal == OK {
		limit = maxKeptSample
	}
	var fallback []byte
	for _, form := range forms {
		body := form()
		if len(body) > limit {
			continue
		}
		if kept := withBody(body); kept.Reading.SameMeaning(reading) {
			return kept
		}
		if fallback == nil {
			fallback = body
		}
	}
	kept := withBody(fallback)
	kept.LeftOut = leftOut
	return kept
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
	scrubber scrubber
	private  bool
}

// A form makes one body that may be stored.
type form func() []byte

func fixed(body string) form { return func() []byte { return []byte(body) } }

// forms returns the bodies that may be stored, the best first, and what to note if none reads as the answer did.
func (k keeper) forms() (forms []form, leftOut string) {
	const scrubbedAway = "words that were scrubbed or cut"
	if event, found := firstEvent(k.body); found {
		k.body = event
	}
	switch kind := k.envelope.kind; {
	case kind == kindEmpty, k.signal == Redirected: // A redirect's body repeats the URL.
		return []form{fixed("")}, "the body"
	case kind == kindUndecodable: // Bytes in an encoding that we cannot read may hide a key.
		return nil, "a body that could not be decoded"
	case k.private && k.signal != OK:
		return []form{k.codesOnly}, "the words of a good key's answer"
	case kind == kindPage:
		title := html.EscapeString(k.clean(k.envelope.message()))
		return []form{fixed("<html><title>" + title + "</title></html>")}, "all of a web page but its title"
	case kind == kindText:
		return []form{fixed(k.clean(k.envelope.message()))}, scrubbedAway
	case k.signal == OK:
		return []form{k.sample, fixed("{}")}, "the payload"
	case len(k.envelope.messages) == 0:
		return []form{k.withStrays, k.ownFields}, scrubbedAway
	}
	return []form{k.ownFields, k.withStrays, k.codesOnly}, scrubbedAway
}

// clean scrubs a text and cuts it short. It scrubs first, so that the cut cannot leave a piece of a key.
func (k keeper) clean(text string) string {
	const longest = 600
	text = scrubAddresses(k.scrubber.scrub(clip(text, maxMessage)))
	if keys := k.scrubber.keys; len(keys) > 0 && keys[0] != "" && keys[0] != JunkKey {
		text = withoutEchoes(text, keys[0])
	}
	return clip(text, longest)
}

// withoutEchoes removes even the first or last few characters of a made-up key. They are no secret, but nobody could
// tell them from words later, and two stored answers would then differ where the real ones were alike.
func withoutEchoes(text, key string) string {
	if !strings.ContainsFunc(text, unicode.IsSpace) {
		return text // A code echoes nothing.
	}
	return token().ReplaceAllStringFunc(text, func(word string) string {
		isPublic := strings.HasPrefix(PublicPrefix(key), strings.Trim(word, ".…"))
		if isEcho(word, []string{key}) && !isPublic && IsRandom(key) {
			return Redacted
		}
		return word
	})
}

// clip shortens text to at most size bytes, on a character boundary.
func clip(text string, size int) string {
	if len(text) <= size {
		return text
	}
	return beginning(text, size) + "…"
}
