//go:build go1.21

package core

import (
	"bytes"
	"net/http"
	"slices"
)

// The ids of the few rules that need more than rules.yaml can say.
const (
	ruleNoAnswer    = "no-answer"
	ruleAnotherKey  = "quotes-another-key"
	ruleRetryAfter  = "retry-after"
	ruleUnexplained = "unexplained-400"
)

// ruleWebPage is the rule in rules.yaml for a web page that says nothing else.
const ruleWebPage = "web-page"

// Read turns an answer into a signal, by the same rules for every provider. Pass the keys that were sent,
// so that an echo of one neither sways the signal nor reaches the message.
func Read(a Answer, keys ...string) Reading {
	if a.Failure != "" {
		return Reading{Signal: Unreachable, Message: a.Failure.describe(), Rule: ruleNoAnswer}
	}
	e := open(a)
	reading := decide(e, keys)
	for _, key := range keys {
		isFinal := reading.Signal == OK || reading.Grounds == GroundsStated
		if isFinal || key == "" || !bytes.Contains(a.Body, []byte(key)) {
			continue
		}
		// Both readings count: a key may be a word that the rejection needs, or one that suggests another signal.
		quiet := a
		quiet.Body = bytes.ReplaceAll(a.Body, []byte(key), nil)
		if other := decide(open(quiet), keys); severity(other) > severity(reading) {
			reading = other
		}
	}
	if message := e.message(); reading.Signal != OK && message != "" {
		reading.Message = OneLine(Scrub(message, keys...))
	}
	return reading
}

// severity orders readings by how much they say against the key.
func severity(r Reading) int {
	switch {
	case r.Grounds == GroundsStated:
		return 3
	case r.Signal == KeyRejected:
		return 2
	case r.Doubtful:
		return 1
	}
	return 0
}

func decide(e envelope, keys []string) Reading {
	texts := e.texts()
	decisive := e.firstMatch(rules.Signals, texts) // The last rule matches everything.
	r := Reading{Status: e.status, Signal: decisive.Signal, Grounds: decisive.Grounds, Rule: decisive.ID}
	switch r.Signal {
	case KeyRejected:
		r = weighRejection(r, e, texts, keys)
	case BodyRejected, ModelError, NoCredit, OutOfScope:
		r = weighDoubt(r, e, texts)
	default:
	}
	if is401Or403(e.status) && e.asksToWait && r.Grounds != GroundsStated && !r.Signal.Transient() {
		return Reading{Status: e.status, Signal: RateLimited, Rule: ruleRetryAfter}
	}
	return r
}

// weighRejection takes the grounds from a rejection that is about some other key than the one sent.
func weighRejection(r Reading, e envelope, texts, keys []string) Reading {
	isAboutAnotherKey := func(message string) bool { return quotesOtherKey(message, keys) }
	if passedOn := e.firstMatch(rules.SecondHand, e.withListedCodes(texts)); passedOn != nil {
		r.Grounds, r.Rule = GroundsUnknown, passedOn.ID
	} else if slices.ContainsFunc(e.messages, isAboutAnotherKey) {
		r.Grounds, r.Rule = GroundsUnknown, ruleAnotherKey
	}
	return r
}

// weighDoubt marks an answer that a classifier might call valid, and that may yet be a rejection.
func weighDoubt(r Reading, e envelope, texts []string) Reading {
	against := e.firstMatch(rules.AgainstTheCaller, e.withListedCodes(texts))
	switch {
	case r.Signal == NoCredit || r.Signal == OutOfScope:
		// In a 400 these are words against the plan, and nothing shows that the request got as far as its body.
		r.Doubtful = against != nil || isComplaint(e.status)
	case against != nil:
		r.Doubtful, r.Rule = true, against.ID
	case r.Signal == BodyRejected:
		r.Doubtful, r.Rule = true, ruleUnexplained
		if complaint := e.firstMatch(rules.AboutTheBody, texts); complaint != nil {
			r.Doubtful, r.Rule = false, complaint.ID
		}
	}
	return r
}

func is401Or403(status int) bool {
	return status == http.StatusUnauthorized || status == http.StatusForbidden
}

func isComplaint(status int) bool {
	return status == http.StatusBadRequest || status == http.StatusUnprocessableEntity
}
