//go:build go1.21

package core

import (
	"slices"
	"strings"
)

// A Verdict names the way in which a provider's keys can be checked.
type Verdict string

// The verdicts. A provider that has no policy has none of them.
const (
	VerdictProbe   Verdict = "probe"
	VerdictPrefix  Verdict = "prefix"
	VerdictKeyless Verdict = "keyless"
	VerdictRetired Verdict = "retired"
	// VerdictUnsupported means that no safe check is known.
	VerdictUnsupported Verdict = "unsupported"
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
	// Model is named there if the route asks for one, or is missing without.
	Model string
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
	// Explore checks a provider that has no policy as an endpoint. Ask should then come from
	// [Sender.AskingWithinBounds].
	Explore bool

	// isTyped is set if a stranger may have chosen the address.
	isTyped bool
}

// Check checks a key at a provider's own address, by its policy. The key is valid if it is accepted twice and its
// look-alike is rejected. It is invalid if it is rejected just as its look-alike is, and the chat route does not tell
// the two apart.
func (c Checker) Check(p Provider, pasted string) Result {
	switch p.Policy.Verdict {
	case VerdictProbe:
		api, key, unsent := c.Prepare(p.API.OfType(p.Type), pasted)
		if unsent != nil {
			return *unsent
		}
		p.Policy.Model = p.Model
		return c.Compare(api, p.Policy, key)
	case VerdictPrefix:
		return c.checkPrefix(p.API, pasted)
	case VerdictRetired:
		return Unsent(ReasonRetired, "")
	case VerdictKeyless:
		return Unsent(ReasonNoKeyNeeded, "")
	}
	if !c.Explore || p.Policy.Verdict != "" || len(Types[p.Type].Probes) == 0 {
		return Unsent(ReasonNoProbe, p.Policy.Pinned)
	}
	if _, unsent := cleanedKey(pasted); unsent != nil {
		return *unsent
	}
	return c.explore(p.asEndpoint(), nil, pasted)
}

// Compare judges a clean key by a policy's probe at a resolved API.
func (c Checker) Compare(api API, policy Policy, key string) Result {
	answer, reading := c.Ask(api, policy.Probe, key)
	return c.Conclude(api, policy, key, answer, reading)
}

// Conclude is Compare for a key whose first answer has come already. Once the probe has rejected the key, it goes on as
// a search of the chat route, since a model list or an account route may be shut to a key that runs models well.
func (c Checker) Conclude(api API, policy Policy, key string, answer Answer, reading Reading) Result {
	probe, own := askedRoute{checker: c, api: api, policy: policy}, reply{key, answer, reading}
	if c.NoControl || key == "" || !probe.rejects(own) || isOnlyForRealKeys(own) || policy.Chat.Path == "" {
		return api.spareOtherKinds(key, probe.judge(own).result)
	}
	s := search{key: key, followsPolicy: true}
	s.attempts = []attempt{s.weigh(candidate{route: probe}, own)}
	s.tryRoute(candidate{route: c.routeAt(api, policy.Chat), model: policy.Model})
	result, _ := s.conclude()
	return api.spareOtherKinds(key, result)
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
	// Even with no key, a stranger must not sound out an app's network.
	if (key != "" || api.SendsVariable() || c.isTyped) && IsUnencrypted(resolved.BaseURL) && !c.AllowHTTP {
		return api, notSent(ReasonPlainHTTP, "")
	}
	resolved.IsOwnAddress = resolved.IsOwnAddress && !c.isTyped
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
