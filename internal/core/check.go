//go:build go1.21

package core

import (
	"slices"
	"strings"
)

// A Verdict names the way in which a provider's keys can be checked.
type Verdict string

// The verdicts. Any other means that no safe check is known.
const (
	VerdictProbe   Verdict = "probe"
	VerdictPrefix  Verdict = "prefix"
	VerdictKeyless Verdict = "keyless"
	VerdictRetired Verdict = "retired"
)

// A Policy says how one provider's keys are checked.
type Policy struct {
	Verdict    Verdict
	Probe      Route
	Classifier Classifier
	// Refusal is the status of a gate that gives one and the same answer to everybody but a good key.
	Refusal int
	// Chat is the type's chat route, if Probe is a GET. It gives a second opinion on a key that Probe rejects.
	Chat Route
	// Pinned says why the provider has no check, if that was somebody's choice.
	Pinned string
}

// An Ask function gets the answer to one request, and its reading. An empty key means a request with none.
type Ask func(api API, route Route, key string) (Answer, Reading)

// A Checker checks keys.
type Checker struct {
	Ask    Ask
	Getenv func(name string) string
	// Known, if set, returns the providers that an address can pick.
	Known func() []Provider
	// AllowHTTP lets the key travel unencrypted to a host that is not loopback.
	AllowHTTP bool
	// NoControl takes the classifier's word on one answer, and compares it with none.
	NoControl bool
	// AcceptFormat calls a key valid when only its prefix can be checked, and matches.
	AcceptFormat bool
}

// Check checks a key by a policy. The key is valid if it is accepted twice and its look-alike is rejected. It is
// invalid if it is rejected just as its look-alike is, and the chat route does not speak for it.
func (c Checker) Check(api API, policy Policy, pasted string) Result {
	switch policy.Verdict {
	case VerdictProbe:
		api, key, unsent := c.Prepare(api, pasted)
		if unsent != nil {
			return *unsent
		}
		return c.Compare(api, policy, key)
	case VerdictPrefix:
		return c.checkPrefix(api, pasted)
	case VerdictRetired:
		return Unsent(ReasonRetired, "")
	case VerdictKeyless:
		return Unsent(ReasonNoKeyNeeded, "")
	}
	return Unsent(ReasonNoProbe, policy.Pinned)
}

// Compare judges a clean key by a policy's probe at a resolved API.
func (c Checker) Compare(api API, policy Policy, key string) Result {
	answer, reading := c.Ask(api, policy.Probe, key)
	return c.Conclude(api, policy, key, answer, reading)
}

// Conclude is Compare for a key whose first answer has come already.
func (c Checker) Conclude(api API, policy Policy, key string, answer Answer, reading Reading) Result {
	found := askedRoute{checker: c, api: api, policy: policy}.judge(reply{key, answer, reading})
	if found.weight == rejectsTheKey && found.result.Outcome == Invalid && policy.Chat.Path != "" {
		if second := c.routeAt(api, policy.Chat).secondOpinion(key); second.speaksForTheKey() {
			found = second
		}
	}
	return api.spareOtherKinds(key, found.result)
}

// secondOpinion sends the chat route a key that a GET has rejected, since a model list or an account route may be shut
// to a key that runs models well.
func (r askedRoute) secondOpinion(key string) finding {
	switch own := r.send(key); {
	case r.calls(own, Invalid):
		return finding{weight: rejectsTheKey}
	case r.calls(own, Valid), r.isCompletion(own), own.reading.FindsNoAPI(), own.reading.Status == 0:
		return r.judge(own)
	default:
		return r.weighOdd(own) // A rate limit or a crash may be for good keys alone too.
	}
}

// speaksForTheKey reports whether a second opinion keeps the key from being invalid. So does one that our side cut off.
func (f finding) speaksForTheKey() bool {
	return f.weight >= knowsTheKey || f.last.answer.Failure == FailureCancelled || f.last.reading.Signal == withheld
}

// Prepare cleans a pasted key and fills in the API's variables. If the key cannot safely be sent there, it returns the
// result to give instead.
func (c Checker) Prepare(api API, pasted string) (resolved API, key string, unsent *Result) {
	if key, unsent = cleanedKey(pasted); unsent != nil {
		return api, "", unsent
	}
	resolved, unsent = c.Admit(api, key)
	return resolved, key, unsent
}

func cleanedKey(pasted string) (key string, unsent *Result) {
	key, whyNot := KeyToSend(pasted)
	if whyNot != "" {
		return "", notSent(whyNot, "")
	}
	return key, nil
}

// Admit is Prepare for a key that is clean already, or for none.
func (c Checker) Admit(api API, key string) (resolved API, unsent *Result) {
	resolved, err := api.Resolve(c.Getenv)
	if err == nil {
		err = CheckBaseURL(resolved.BaseURL)
	}
	if err != nil {
		return api, notSent(ReasonBadProvider, err.Error())
	}
	if (key != "" || api.SendsVariable()) && IsUnencrypted(resolved.BaseURL) && !c.AllowHTTP {
		return api, notSent(ReasonPlainHTTP, "")
	}
	return resolved, nil
}

func notSent(reason Reason, message string) *Result {
	result := Unsent(reason, message)
	return &result
}

func (c Checker) checkPrefix(api API, pasted string) Result {
	key, unsent := cleanedKey(pasted)
	switch {
	case unsent != nil:
		return *unsent
	case len(api.Prefixes) == 0:
		return Unsent(ReasonBadProvider, "the policy has no prefix to check")
	case !startsWithAny(key, api.Prefixes):
		message := "its keys start with " + strings.Join(api.Prefixes, " or ")
		return api.spareOtherKinds(key, Unsent(ReasonWrongPrefix, message))
	case c.AcceptFormat:
		return Result{Outcome: Valid, Reason: ReasonFormatOnly}
	}
	return Unsent(ReasonFormatOnly, "")
}

// spareOtherKinds keeps a credential that the probe cannot judge, such as a sign-in token, from being called invalid.
func (a API) spareOtherKinds(key string, r Result) Result {
	if r.Outcome == Invalid && startsWithAny(key, a.OtherKinds) {
		r.Outcome, r.Reason = Unverified, ReasonOtherCredential
	}
	return r
}

func startsWithAny(key string, prefixes []string) bool {
	return slices.ContainsFunc(prefixes, func(prefix string) bool { return strings.HasPrefix(key, prefix) })
}
