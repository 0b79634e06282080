package providers

import (
	"bytes"
	"net/http"
	"slices"
	"strings"

	"github.com/probeaudit/probeaudit/providers/internal/scrub"
)

// An Answer is what came back from one request, with its body decompressed.
type Answer struct {
	Status int // 0 if Failure is set
	Header http.Header
	Body   []byte
	// Failure is set when no whole answer came.
	Failure Failure
}

// A Reading is what an answer says.
type Reading struct {
	Status int
	Signal Signal
	// Doubtful marks a BodyRejected answer that speaks of the key or the account and not of the request.
	// It may be a rejection in words that no rule knows, so no classifier calls it valid.
	Doubtful bool
	// Message is the provider's own words on one line, scrubbed of keys; for a failed connection, the kind of failure.
	Message string
}

const maxMessage = 300

// Read turns an answer into a signal, by the same rules for every provider. Pass the keys that were sent,
// so that an echo of one neither sways the signal nor reaches the message.
func Read(a Answer, keys ...string) Reading {
	if a.Failure != "" {
		return Reading{Signal: Unreachable, Message: a.Failure.describe()}
	}
	b := parseBody(a.Status, a.Body)
	signal := signalOf(a, b)
	for _, key := range keys {
		// Both readings count: a key may be a word that the rejection needs, or one that suggests another signal.
		if signal != KeyRejected && key != "" && bytes.Contains(a.Body, []byte(key)) {
			if signalOf(a, parseBody(a.Status, bytes.ReplaceAll(a.Body, []byte(key), nil))) == KeyRejected {
				signal = KeyRejected
			}
		}
	}
	reading := Reading{Status: a.Status, Signal: signal, Doubtful: signal == BodyRejected && slices.ContainsFunc(b.texts(), raisesDoubt)}
	if signal != OK && len(b.messages) > 0 {
		reading.Message = scrub.OneLine(Scrub(b.messages[0], keys...))
	}
	return reading
}

func signalOf(a Answer, b body) Signal {
	switch {
	case a.Status >= 300 && a.Status < 400:
		return Redirected
	case inFront(a, b):
		return Blocked
	case a.Status >= 500 || a.Status == http.StatusRequestTimeout:
		return ServerError
	}
	if strings.Contains(a.Header.Get("WWW-Authenticate"), "insufficient_scope") {
		b.codes = append(b.codes, "insufficient_scope")
	}
	if b.kind != kindPage {
		if signal := applyRules(a.Status, b); signal != "" {
			return signal
		}
	}
	return signalOfStatus(a.Status, b)
}

func signalOfStatus(status int, b body) Signal {
	switch status {
	case http.StatusUnauthorized, http.StatusForbidden:
		return KeyRejected
	case http.StatusPaymentRequired:
		return NoCredit
	case http.StatusUnavailableForLegalReasons:
		return Region
	case http.StatusTooManyRequests:
		return RateLimited
	case http.StatusNotFound, http.StatusMethodNotAllowed, http.StatusGone:
		return NotFound
	case http.StatusBadRequest, http.StatusUnprocessableEntity:
		if b.kind != kindPage {
			return BodyRejected
		}
	case http.StatusOK:
		if b.kind == kindJSON && !b.failed {
			return OK
		}
	}
	return Unexpected
}

// inFront reports whether a proxy, firewall or bot check answered in the API's place.
func inFront(a Answer, b body) bool {
	for _, name := range gateHeaders {
		if a.Header.Get(name) != "" {
			return true
		}
	}
	if a.Status == http.StatusProxyAuthRequired || a.Status == http.StatusNetworkAuthenticationRequired {
		return true
	}
	if b.kind == kindPage && (a.Status == http.StatusForbidden || b.challenge) {
		return true
	}
	if a.Status == http.StatusForbidden && b.kind == kindText && len(b.messages) > 0 && strings.EqualFold(strings.Trim(b.messages[0], ".!"), "access denied") {
		return true // These bare words are a firewall's; an API would say what is denied, or use JSON.
	}
	return a.Status == http.StatusUnauthorized && b.kind != kindJSON && loginScheme(a.Header) != ""
}

// gateHeaders are set only by a firewall that stopped the request.
var gateHeaders = []string{"Cf-Mitigated", "X-Amzn-Waf-Action", "X-Vercel-Mitigated"}

// loginScheme returns the challenge of a gate that wants a person's password and takes no bearer key, or "".
func loginScheme(header http.Header) string {
	offered := strings.ToLower(strings.Join(header.Values("WWW-Authenticate"), ","))
	found := ""
	for challenge := range strings.SplitSeq(offered, ",") {
		switch scheme, _, _ := strings.Cut(strings.TrimSpace(challenge), " "); scheme {
		case "bearer":
			return ""
		case "basic", "digest", "ntlm", "negotiate":
			found = strings.ToUpper(scheme[:1]) + scheme[1:]
		}
	}
	return found
}

// TellingHeaders returns the part of an answer's headers that Read looks at, with nothing of the server's own wording.
func (a Answer) TellingHeaders() http.Header {
	kept := http.Header{}
	for _, name := range gateHeaders {
		if a.Header.Get(name) != "" {
			kept.Set(name, "challenge")
		}
	}
	if scheme := loginScheme(a.Header); scheme != "" {
		kept.Set("WWW-Authenticate", scheme)
	} else if strings.Contains(a.Header.Get("WWW-Authenticate"), "insufficient_scope") {
		kept.Set("WWW-Authenticate", `Bearer error="insufficient_scope"`)
	}
	return kept
}
