//go:build go1.21

package core

import (
	"fmt"
	"net/http"
)

// A comparison judges a key by holding its answer against those that made-up keys get on the same route.
// No list of phrases knows every provider's wording, but each provider shows how it treats a key that it never issued.
type comparison struct {
	checker Checker
	api     API
	policy  Policy
}

// Compare judges a clean key by a policy's probe at a resolved API.
func (c Checker) Compare(api API, policy Policy, key string) Result {
	answer, reading := c.Ask(api, policy.Probe, key)
	return c.Conclude(api, policy, key, answer, reading)
}

// Conclude is Compare for a key whose first answer has come already.
func (c Checker) Conclude(api API, policy Policy, key string, answer Answer, reading Reading) Result {
	return comparison{c, api, policy}.conclude(reply{key, answer, reading})
}

// A reply is the answer to one key.
type reply struct {
	key     string
	answer  Answer
	reading Reading
}

func (r reply) isTransient() bool { return r.reading.Signal.Transient() }

func (c comparison) send(key string) reply {
	answer, reading := c.checker.Ask(c.api, c.policy.Probe, key)
	return reply{key, answer, reading}
}

func (c comparison) sendLookAlike(own reply) reply { return c.send(c.api.LookAlike(own.key)) }

func (c comparison) alike(a, b reply) bool {
	return Alike(a.answer, b.answer, append(c.api.secretsWith(a.key), b.key)...)
}

// rejectedAlike also asks for the same grounds, since the same words may quote an upstream's key and not this one.
func (c comparison) rejectedAlike(a, b reply) bool {
	return c.alike(a, b) && a.reading.Grounds == b.reading.Grounds
}

func (c comparison) calls(r reply, outcome Outcome) bool {
	return c.policy.Classifier.Classify(r.reading) == outcome
}

// conclude judges a key by its first answer, and by as many more as that leaves necessary.
func (c comparison) conclude(own reply) Result {
	outcome := c.policy.Classifier.Classify(own.reading)
	switch {
	case c.checker.NoControl, own.key == "", outcome == Unverified, own.reading.Grounds == GroundsStated:
		return c.result(own, outcome)
	case outcome == Valid:
		return c.confirmAcceptance(own)
	case own.reading.Grounds == GroundsNoKey:
		return c.explainNoKey(own)
	}
	return c.explainRejection(own)
}

// confirmAcceptance rules out a stray answer, and a route that accepts any key.
func (c comparison) confirmAcceptance(own reply) Result {
	if result, steady := c.repeat(own); !steady {
		return result
	}
	if control := c.sendLookAlike(own); !c.calls(control, Invalid) {
		result := c.unverified(own, ReasonControlFailed)
		result.Message = OneLine("a made-up key of the same shape was not rejected: " + control.summary())
		return result
	}
	return c.result(own, Valid)
}

// repeat sends an accepted key again. If it is not accepted this time too, the result says why.
func (c comparison) repeat(own reply) (result Result, steady bool) {
	again := c.send(own.key)
	if again.isTransient() {
		return c.result(again, Unverified), false
	}
	return c.unverified(again, ReasonUnsteady), c.calls(again, Valid)
}

// explainNoKey tells a key that is too misshapen to count from a provider that does not look where we put keys.
func (c comparison) explainNoKey(own reply) Result {
	decoy := c.send(c.api.Decoy())
	switch {
	case decoy.isTransient():
		return c.interrupted(own, decoy)
	case !c.calls(decoy, Invalid) || decoy.reading.Grounds == GroundsNoKey:
		return c.unverified(own, ReasonKeyNotRead)
	}
	lookAlike := c.sendLookAlike(own)
	switch {
	case lookAlike.isTransient():
		return c.interrupted(own, lookAlike)
	case !c.rejectedAlike(own, lookAlike):
		return c.unverified(own, ReasonRefused)
	}
	return c.result(own, Invalid)
}

// explainRejection handles a rejection that does not say what is wrong with the key.
func (c comparison) explainRejection(own reply) Result {
	lookAlike := c.sendLookAlike(own)
	switch {
	case lookAlike.isTransient():
		return c.interrupted(own, lookAlike)
	case !c.rejectedAlike(own, lookAlike):
		return c.unverified(own, ReasonRefused) // The provider knows this key, and refuses it for some other reason.
	case own.reading.Grounds == GroundsPlain && own.reading.Status == http.StatusUnauthorized:
		return c.result(own, Invalid)
	case own.reading.Status == c.policy.Refusal:
		return c.result(own, Invalid)
	}
	none := c.send("")
	switch {
	case none.isTransient():
		return c.interrupted(own, none)
	case c.alike(own, none):
		return c.unverified(own, Reason(Blocked)) // Nothing shows that the key was looked at.
	}
	return c.result(own, Invalid)
}

func (c comparison) result(r reply, outcome Outcome) Result {
	return c.api.spareOtherKinds(r.key, Result{
		Outcome: outcome, Reason: Reason(r.reading.Signal), Message: r.reading.Message,
		Status: r.reading.Status, Grounds: r.reading.Grounds, Rule: r.reading.Rule, Failure: r.answer.Failure,
	})
}

func (c comparison) unverified(r reply, reason Reason) Result {
	result := c.result(r, Unverified)
	result.Reason = reason
	return result
}

// interrupted is the result when the answer to compare the key's with is transient.
func (c comparison) interrupted(own, other reply) Result {
	result := c.unverified(own, Reason(other.reading.Signal))
	result.Failure = other.answer.Failure
	result.Message = OneLine(fmt.Sprintf("the key got %s; the request to compare it with got %s",
		own.summary(), other.summary()))
	return result
}

// summary tells a reply in a few words, with the provider's own if it has any.
func (r reply) summary() string {
	switch {
	case r.reading.Signal == withheld:
		return "no answer, since it was not sent"
	case r.answer.Failure != "":
		return "no answer (" + r.reading.Message + ")"
	case r.reading.Message == "":
		return fmt.Sprintf("status %d, %s", r.reading.Status, r.reading.Signal)
	}
	return fmt.Sprintf("status %d, %s (%s)", r.reading.Status, r.reading.Signal, r.reading.Message)
}
