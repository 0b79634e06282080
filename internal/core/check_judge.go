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
	saysNothing           // it treats a made-up key the same
	isOdd                 // it neither accepts nor rejects the key, and weighOdd has yet to tell what that is worth
	rejectsTheKey         // a made-up key may fare the same
	didNotAnswer          // it might have let the key in
	knowsTheKey           // it treats this key otherwise than a made-up one
	saysItIsDead          // it tells the key what no made-up one is told, such as "expired"
	settlesIt             // it accepts the key, or has run a completion
)

// judge finds what a route shows about a key, from the key's first answer and as many more as that leaves necessary.
// Every kind of check judges by it. No list of phrases knows every provider's wording, but each provider shows how it
// treats a key that it never issued.
func (r askedRoute) judge(own reply) finding {
	switch {
	case r.isCompletion(own): // A look-alike might be served one too, so nothing more is sent.
		return finding{r.unverified(own, ReasonBodyNotChecked), settlesIt, own}
	case r.checker.NoControl, own.key == "":
		return finding{r.result(own, r.policy.Classifier.Classify(own.reading)), settlesIt, own}
	case isOnlyForRealKeys(own):
		return finding{r.result(own, Invalid), saysItIsDead, own}
	case own.isTransient():
		return finding{r.result(own, Unverified), didNotAnswer, own}
	case own.reading.FindsNoAPI():
		return finding{r.result(own, Unverified), routeIsMissing, own}
	case r.calls(own, Valid):
		return r.confirm(own)
	case !r.rejects(own):
		return finding{r.result(own, Unverified), isOdd, own}
	}
	result := r.compare(own, func() reply { return r.sendLookAlike(own) })
	return finding{r.inOwnWords(own, result), rejectsTheKey, own}
}

// inOwnWords lets a rejection that speaks of scope or credit keep that reason, unless it has made the key invalid.
func (r askedRoute) inOwnWords(own reply, result Result) Result {
	switch {
	case r.calls(own, Invalid):
	case result.Outcome == Invalid:
		result.Reason = Reason(KeyRejected)
	default:
		result = r.result(own, Unverified)
	}
	return result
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
	found := r.confirmOnce(own)
	// A rejection that blames no key may come from a throttle, which the key would now meet too.
	control := found.last.reading
	if found.result.Outcome == Valid && control.Grounds != GroundsStated && control.Status != http.StatusUnauthorized {
		return r.confirmOnce(own)
	}
	return found
}

// confirmOnce sends an accepted key again, and then its look-alike.
func (r askedRoute) confirmOnce(own reply) finding {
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
	result := r.unverified(own, ReasonControlFailed)
	result.Message = OneLine("a made-up key of the same shape was not rejected: " + control.summary())
	return finding{result, r.weighDifference(own, control), control}
}

// compare blames the key for a rejection only if made-up keys fare the same. That goes even for "Invalid API key",
// since a gateway may pass those words on from its upstream to a good key.
func (r askedRoute) compare(own reply, lookAlike func() reply) Result {
	grounds := own.reading.Grounds
	if grounds == GroundsNoKey { // Either the key is too misshapen to count, or no key is read where we put it.
		switch decoy := r.send(r.api.Decoy()); {
		case decoy.isTransient():
			return r.interrupted(own, decoy)
		case !r.rejects(decoy) || decoy.reading.Grounds == GroundsNoKey:
			return r.unverified(own, ReasonKeyNotRead)
		}
	}
	if result, differs := r.contrast(own, lookAlike()); differs {
		return result
	}
	isPlain401 := grounds == GroundsPlain && own.reading.Status == http.StatusUnauthorized
	if grounds == GroundsStated || grounds == GroundsNoKey || isPlain401 || own.reading.Status == r.policy.Refusal {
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

// contrast returns the result for a rejected key whose look-alike has not fared the same.
func (r askedRoute) contrast(own, lookAlike reply) (result Result, differs bool) {
	switch {
	case lookAlike.isTransient():
		return r.interrupted(own, lookAlike), true
	case !r.rejectedAlike(own, lookAlike):
		return r.unverified(own, ReasonRefused), true // The provider knows this key, and has some other reason.
	}
	return result, false
}

// weighOdd tells whether an odd answer is the key's alone. That matters only beside another route's rejection.
func (r askedRoute) weighOdd(own reply) finding {
	control := r.sendLookAlike(own)
	found := finding{r.result(own, Unverified), r.weighDifference(own, control), control}
	if found.weight == didNotAnswer {
		found.result = r.interrupted(own, control)
	}
	return found
}

// weighDifference weighs an answer that settles nothing. Any difference from the look-alike's spares the key.
func (r askedRoute) weighDifference(own, control reply) weight {
	hasNoWords := own.reading.Signal == OK || own.reading.Status == 0
	isSame := own.reading.SameMeaning(control.reading) && own.answer.Failure == control.answer.Failure
	switch {
	case isSame && (hasNoWords || r.alike(own, control)):
		return saysNothing
	case control.isTransient():
		return didNotAnswer
	}
	return knowsTheKey
}
