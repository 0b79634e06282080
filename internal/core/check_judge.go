//go:build go1.21

package core

import "net/http"

// A finding is what one route shows about a key.
type finding struct {
	result Result
	weight weight
	// last is the last answer that went into it.
	last reply
}

// A weight says how much a finding counts beside another route's.
type weight int

const (
	routeIsMissing weight = iota + 1
	saysNothing           // it treats a made-up key no worse
	isOdd                 // it neither accepts nor rejects the key, and weighOdd has yet to tell what that is worth
	rejectsTheKey         // a made-up key may fare the same
	didNotAnswer          // it might have let the key in
	knowsTheKey           // it treats this key better than a made-up one
	settlesIt             // it accepts the key, says that the key is dead, or has run a completion
)

// judge finds what a route shows about a key, from the key's first answer and as many more as that leaves necessary.
// Every kind of check judges by it. No list of phrases knows every provider's wording, but each provider shows how it
// treats a key that it never issued.
func (r askedRoute) judge(own reply) finding {
	switch {
	case r.isCompletion(own): // A look-alike might be served one too, so nothing more is sent.
		return finding{r.unverified(own, ReasonBodyNotChecked), settlesIt, own}
	case r.checker.NoControl, own.key == "", isOnlyForRealKeys(own):
		return finding{r.result(own, r.policy.Classifier.Classify(own.reading)), settlesIt, own}
	case own.isTransient():
		return finding{r.result(own, Unverified), didNotAnswer, own}
	case own.reading.FindsNoAPI():
		return finding{r.result(own, Unverified), routeIsMissing, own}
	case r.calls(own, Valid):
		return r.confirm(own)
	case !r.rejects(own):
		return finding{r.result(own, Unverified), isOdd, own}
	}
	result := r.compare(own)
	if !r.calls(own, Invalid) { // The words are about scope or credit.
		if result.Reason = Reason(KeyRejected); result.Outcome != Invalid {
			result = r.result(own, Unverified)
		}
	}
	return finding{result, rejectsTheKey, own}
}

// isOnlyForRealKeys reports whether a rejection says something, such as "expired", that no made-up key would be told.
func isOnlyForRealKeys(r reply) bool {
	if r.reading.Grounds != GroundsStated {
		return false
	}
	e := open(r.answer)
	return e.firstMatch(rules.RealKeyOnly, e.withSpecificCodes(e.texts())) != nil
}

// confirm rules out a stray answer, and a route that accepts any key. The key must go twice in a row: with the
// look-alike in between, two alternating replicas, of which one checks no keys, would pass any key.
func (r askedRoute) confirm(own reply) finding {
	switch again := r.send(own.key); {
	case again.isTransient(), r.isCompletion(again):
		return r.judge(again)
	case !r.calls(again, Valid):
		return finding{r.unverified(again, ReasonUnsteady), knowsTheKey, again}
	}
	control := r.sendLookAlike(own)
	if r.rejects(control) {
		return finding{r.result(own, Valid), settlesIt, control}
	}
	found := finding{r.unverified(own, ReasonControlFailed), saysNothing, control}
	found.result.Message = OneLine("a made-up key of the same shape was not rejected: " + control.summary())
	if control.isTransient() {
		found.weight = didNotAnswer
	}
	return found
}

// compare blames the key for a rejection only if made-up keys fare the same. That goes even for "Invalid API key",
// since a gateway may pass those words on from its upstream to a good key.
func (r askedRoute) compare(own reply) Result {
	grounds := own.reading.Grounds
	if grounds == GroundsNoKey { // Either the key is too misshapen to count, or no key is read where we put it.
		switch decoy := r.send(r.api.Decoy()); {
		case decoy.isTransient():
			return r.interrupted(own, decoy)
		case !r.rejects(decoy) || decoy.reading.Grounds == GroundsNoKey:
			return r.unverified(own, ReasonKeyNotRead)
		}
	}
	isPlain401 := grounds == GroundsPlain && own.reading.Status == http.StatusUnauthorized
	switch lookAlike := r.sendLookAlike(own); {
	case lookAlike.isTransient():
		return r.interrupted(own, lookAlike)
	case !r.rejectedAlike(own, lookAlike):
		return r.unverified(own, ReasonRefused) // The provider knows this key, and refuses it for some other reason.
	case grounds == GroundsStated, grounds == GroundsNoKey, isPlain401, own.reading.Status == r.policy.Refusal:
		return r.result(own, Invalid)
	}
	switch none := r.send(""); {
	case none.isTransient():
		return r.interrupted(own, none)
	case r.alike(own, none):
		return r.unverified(own, Reason(Blocked)) // Nothing shows that the key was looked at.
	}
	return r.result(own, Invalid)
}

// weighOdd tells whether an odd answer is the key's alone. That matters only beside another route's rejection.
func (r askedRoute) weighOdd(own reply) finding {
	switch control := r.sendLookAlike(own); {
	case control.isTransient():
		return finding{r.interrupted(own, control), didNotAnswer, control}
	case r.rejects(control) && !r.alike(own, control):
		return finding{r.result(own, Unverified), knowsTheKey, control}
	default:
		return finding{r.result(own, Unverified), saysNothing, control}
	}
}
