package providers

import (
	"context"
	"fmt"
	"net/http"

	"github.com/probeaudit/probeaudit/providers/internal/scrub"
)

// A comparison judges a key by holding its answer against those that made-up keys get on the same route.
// No list of phrases knows every provider's wording, but each provider shows how it treats a key that it never issued.
type comparison struct {
	provider   Provider
	ask        func(key string) (Answer, Reading)
	classifier Classifier
	refusal    int // see Policy.Refusal
	noControl  bool
}

// probing returns the comparison that sends a policy's probe to a resolved provider.
func (s settings) probing(ctx context.Context, p Provider, policy Policy) comparison {
	ask := func(key string) (Answer, Reading) { return s.caller.Ask(ctx, p, policy.Probe, key) }
	return comparison{
		provider:   p,
		ask:        ask,
		classifier: policy.Classifier,
		refusal:    policy.Refusal,
		noControl:  s.noControl,
	}
}

// A reply is the answer to one key.
type reply struct {
	key    string
	answer Answer
	Reading
}

func (c comparison) send(key string) reply {
	answer, reading := c.ask(key)
	return reply{key, answer, reading}
}

func (c comparison) sendLookAlike(own reply) reply { return c.send(c.provider.Decoy(own.key)) }

func (c comparison) alike(a, b reply) bool {
	return Alike(a.answer, b.answer, append(c.provider.Secrets(a.key), b.key)...)
}

func (c comparison) calls(r reply, outcome Outcome) bool {
	return c.classifier.Classify(r.Reading) == outcome
}

func (c comparison) judge(key string) Result { return c.conclude(c.send(key)) }

// conclude judges a key by its first answer, and by as many more as that leaves necessary.
func (c comparison) conclude(own reply) Result {
	outcome := c.classifier.Classify(own.Reading)
	switch {
	case c.noControl, own.key == "", outcome == Unverified, own.Grounds == GroundsStated:
		return c.result(own, outcome)
	case outcome == Valid:
		return c.confirmAcceptance(own)
	case own.Grounds == GroundsNoKey:
		return c.explainNoKey(own)
	}
	return c.explainRefusal(own)
}

// confirmAcceptance rules out a stray answer, and a route that accepts any key.
func (c comparison) confirmAcceptance(own reply) Result {
	if result, steady := c.repeat(own); !steady {
		return result
	}
	if control := c.sendLookAlike(own); !c.calls(control, Invalid) {
		result := c.unverified(own, ReasonControlFailed)
		result.Message = scrub.OneLine("a made-up key of the same shape was not rejected: " + control.summary())
		return result
	}
	return c.result(own, Valid)
}

// repeat sends an accepted key again. If it is not accepted this time too, the result says why.
func (c comparison) repeat(own reply) (result Result, steady bool) {
	again := c.send(own.key)
	if again.Signal.Transient() {
		return c.result(again, Unverified), false
	}
	return c.unverified(again, ReasonUnsteady), c.calls(again, Valid)
}

// explainNoKey tells a key that is too misshapen to count from a provider that does not look where we put keys.
func (c comparison) explainNoKey(own reply) Result {
	decoy := c.send(c.provider.Decoy(""))
	switch {
	case decoy.Signal.Transient():
		return c.interrupted(own, decoy)
	case !c.calls(decoy, Invalid) || decoy.Grounds == GroundsNoKey:
		return c.unverified(own, ReasonKeyNotRead)
	}
	lookAlike := c.sendLookAlike(own)
	switch {
	case lookAlike.Signal.Transient():
		return c.interrupted(own, lookAlike)
	case !c.alike(own, lookAlike), own.Grounds != lookAlike.Grounds:
		return c.unverified(own, ReasonRefused)
	}
	return c.result(own, Invalid)
}

// explainRefusal handles a rejection that does not say what is wrong with the key.
func (c comparison) explainRefusal(own reply) Result {
	lookAlike := c.sendLookAlike(own)
	switch {
	case lookAlike.Signal.Transient():
		return c.interrupted(own, lookAlike)
	case !c.alike(own, lookAlike), own.Grounds != lookAlike.Grounds: // The same words may quote an upstream's key.
		return c.unverified(own, ReasonRefused) // The provider knows this key, and refuses it for some other reason.
	case own.Grounds == GroundsPlain && own.Status == http.StatusUnauthorized, own.Status == c.refusal:
		return c.result(own, Invalid)
	}
	none := c.send("")
	switch {
	case none.Signal.Transient():
		return c.interrupted(own, none)
	case c.alike(own, none):
		return c.unverified(own, Reason(Blocked)) // Nothing shows that the key was looked at.
	}
	return c.result(own, Invalid)
}

func (c comparison) result(r reply, outcome Outcome) Result {
	return c.provider.weighKind(r.key, Result{
		Provider: c.provider.ID, Outcome: outcome, Reason: Reason(r.Signal),
		Status: r.Status, Message: r.Message, Grounds: r.Grounds, Rule: r.Rule, Failure: r.answer.Failure,
	})
}

func (c comparison) unverified(r reply, reason Reason) Result {
	result := c.result(r, Unverified)
	result.Reason = reason
	return result
}

// interrupted is the result when the answer to compare the key's with is transient.
func (c comparison) interrupted(own, other reply) Result {
	result := c.unverified(own, Reason(other.Signal))
	result.Failure = other.answer.Failure
	result.Message = scrub.OneLine(fmt.Sprintf("the key got %s; the request to compare it with got %s",
		own.summary(), other.summary()))
	return result
}

// summary tells a reply in a few words, with the provider's own if it has any.
func (r reply) summary() string {
	switch {
	case r.answer.Failure != "":
		return "no answer (" + r.Message + ")"
	case r.Message == "":
		return fmt.Sprintf("status %d, %s", r.Status, r.Signal)
	}
	return fmt.Sprintf("status %d, %s (%s)", r.Status, r.Signal, r.Message)
}
