//go:build go1.21

package core

import (
	"fmt"
	"slices"
)

// An askedRoute is one probe at one API, with the way to take its answers.
type askedRoute struct {
	checker Checker
	api     API
	policy  Policy
	// namesModel is set if the same route has answered without a model. A 404 is then about the model.
	namesModel bool
}

// routeAt returns a route for which there is no policy.
func (c Checker) routeAt(api API, probe Route) askedRoute {
	r := askedRoute{checker: c, api: api, policy: Policy{Probe: probe, Classifier: ClassifyAuthGated}}
	if probe.Body != "" {
		r.policy.Classifier = ClassifyOpenAIChatMalformed
	}
	return r
}

// isSameRequest reports whether two routes send the same request, but for its headers.
func (r askedRoute) isSameRequest(other askedRoute) bool {
	a, b := r.policy.Probe, other.policy.Probe
	return a.Method == b.Method && a.Body == b.Body && r.api.Auth == other.api.Auth &&
		r.api.address(a.Path) == other.api.address(b.Path)
}

// A reply is the answer to one key.
type reply struct {
	key     string
	answer  Answer
	reading Reading
}

func (r askedRoute) send(key string) reply {
	answer, reading := r.checker.Ask(r.api, r.policy.Probe, key)
	if r.namesModel && reading.Signal == NotFound {
		reading.Signal = ModelError
	}
	return reply{key, answer, reading}
}

func (r askedRoute) sendLookAlike(own reply) reply { return r.send(r.api.LookAlike(own.key)) }

func (r reply) isTransient() bool { return r.reading.Signal.Transient() }

func (r askedRoute) calls(got reply, outcome Outcome) bool {
	return r.policy.Classifier.Classify(got.reading) == outcome
}

// rejects reports whether an answer is a rejection, if the key that got it is made up.
func (r askedRoute) rejects(got reply) bool {
	return !r.calls(got, Valid) && r.policy.Classifier.Classify(got.reading.ToMadeUpKey()) == Invalid
}

// isCompletion reports whether the server ran the malformed body.
func (r askedRoute) isCompletion(got reply) bool {
	return r.policy.Classifier == ClassifyOpenAIChatMalformed && got.reading.Signal == OK
}

func (r askedRoute) alike(a, b reply) bool {
	return Alike(a.answer, b.answer, append(r.api.secretsWith(a.key), b.key)...)
}

// rejectedAlike asks for the same grounds too, since the same words may quote an upstream's key and not this one.
// Stated rejections need only the same status and codes, since their words often quote the key.
func (r askedRoute) rejectedAlike(a, b reply) bool {
	if a.reading.Grounds != b.reading.Grounds {
		return false
	}
	if a.reading.Grounds != GroundsStated {
		return r.alike(a, b)
	}
	keys := append(r.api.secretsWith(a.key), b.key)
	return a.reading.Status == b.reading.Status &&
		slices.Equal(steadyCodes(open(a.answer), keys), steadyCodes(open(b.answer), keys))
}

func (r askedRoute) result(got reply, outcome Outcome) Result {
	return Result{
		Outcome: outcome, Reason: Reason(got.reading.Signal), Message: got.reading.Message,
		Status: got.reading.Status, Grounds: got.reading.Grounds, Rule: got.reading.Rule, Failure: got.answer.Failure,
	}
}

func (r askedRoute) unverified(got reply, reason Reason) Result {
	result := r.result(got, Unverified)
	result.Reason = reason
	return result
}

// interrupted is the result when the answer to compare the key's with is transient.
func (r askedRoute) interrupted(own, other reply) Result {
	result := r.unverified(own, Reason(other.reading.Signal))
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
