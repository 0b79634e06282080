package checks

import (
	"slices"
	"strings"

	"github.com/probeaudit/probeaudit/internal/core"
	"github.com/probeaudit/probeaudit/internal/values"
	"github.com/probeaudit/probeaudit/providers"
)

var failureAdvice = map[core.Failure]string{
	core.FailureDNS: "Check the host's name in the base URL, and your DNS or VPN.",
	core.FailureTLS: "Check that the address takes https://. If its certificate is from a private authority, " +
		"name that authority's file in SSL_CERT_FILE.",
	core.FailureClientCertificate: "The server wants a client certificate, which this check cannot present.",
	core.FailureTimeout:           "The server did not answer in time. Try again, or allow more with --timeout.",
	core.FailureProxy:             "Check the proxy in HTTPS_PROXY, or exempt this host with NO_PROXY.",
	core.FailureProxyLogin:        "Put the proxy's login in HTTPS_PROXY, as http://user:password@host:port.",
}

var causeAdvice = map[core.Cause]string{
	core.CauseProxyLogin: failureAdvice[core.FailureProxyLogin],
	core.CauseWebPage:    "This address serves a web page. Give the base URL of the API, not that of the web site.",
	core.CauseSame401: "The server gives every caller this same 401, so it does not show that the key was looked at. " +
		"Check that the key is whole and meant for this server.",
}

// isRefusal reports whether the provider has turned this key down, as opposed to being out of reach or out of order.
func isRefusal(r providers.Result) bool {
	aboutTheKey := []core.Reason{
		core.Reason(core.KeyRejected), core.Reason(core.OutOfScope), core.Reason(core.NoCredit),
		core.Reason(core.ModelError), core.Reason(core.Region), core.Reason(core.BodyRejected),
		core.ReasonRefused, core.ReasonWrongPrefix, core.ReasonOtherCredential,
	}
	return r.Outcome != providers.Valid && (r.Grounds != "" || slices.Contains(aboutTheKey, r.Reason))
}

// advice returns what to do about the result for a subject, in the terms of the probeaudit command.
func (s Subject) advice(r providers.Result) string {
	text, p := s.nextStep(r), s.Provider
	if s.IsAway {
		p.Siblings, p.Note = nil, "" // They are about its own server.
	}
	if isRefusal(r) && len(p.Siblings) > 0 {
		text += " A key works in one region or plan only, so it may be for " + strings.Join(p.Siblings, " or ") + "."
	}
	if p.Note != "" && (isRefusal(r) || r.Reason == core.ReasonNoProbe || r.Reason == core.ReasonFormatOnly) {
		text += " Note: " + p.Note
	}
	noAPI := []core.Reason{
		core.Reason(core.Unreachable),
		core.Reason(core.NotFound),
		core.Reason(core.Redirected),
		core.Reason(core.Unexpected),
	}
	if r.IsOtherAddress && slices.Contains(noAPI, r.Reason) {
		text += " The address that was tried is " + r.BaseURL + "."
	} else if r.IsOtherAddress && wasSent(r) {
		text += " The address that was used is " + r.BaseURL + ", so put that one into your app."
	}
	if r.IsListShut {
		text += " The model list refused this key, so an app will fail to list models."
	}
	if r.Auth != (providers.Auth{}) && r.Outcome == providers.Valid {
		text += " The server takes the key as '" + r.Auth.String() + "'."
	}
	return text
}

func (s Subject) nextStep(r providers.Result) string {
	switch cause := core.CauseOf(r.InCore()); {
	case r.Outcome == providers.Valid:
		return s.stepForValid(r.Reason)
	case r.Outcome == providers.Invalid:
		return stepForInvalid(r, likelyOwner(s.Provider, s.Credential.Key()))
	case causeAdvice[cause] != "":
		return causeAdvice[cause]
	case s.stepForThisCheck(r) != "":
		return s.stepForThisCheck(r)
	case failureAdvice[r.Failure] != "":
		return failureAdvice[r.Failure]
	case r.Reason == core.Reason(core.BodyRejected) && strings.Contains(strings.ToLower(r.Message), "header"):
		return "Keep the key, and send the header that the provider asks for, with --header or in its file."
	case values.Explain(r.Reason).Check != "":
		return values.Explain(r.Reason).Check
	}
	return "The answers say nothing certain about this key, so keep it, and check the base URL."
}

// stepForThisCheck takes the place of a reason's usual advice, where that would name what this check has tried, or
// cannot use. It is "" otherwise.
func (s Subject) stepForThisCheck(r providers.Result) string {
	followsNoPolicy := s.IsEndpoint || s.IsAway || s.isByPrompt
	switch reason := r.Reason; {
	case reason == core.ReasonNoProbe && !s.Provider.HasAPI():
		return "This provider's own API has no route that can check a key, so keep it and try it in use. " +
			"If you use it at an OpenAI-compatible address, give that with --base-url."
	case reason == core.ReasonNoProbe && s.Provider.IsExplorable():
		return "This provider has no policy yet, so nothing was sent. Add --explore to try its routes now."
	case reason == core.ReasonNoKeyNeeded && wasSent(r):
		return "The server is up and asks for no key, so use it without one."
	case reason == core.ReasonMissingCredential && wasSent(r):
		return "The server is up and wants a key. Supply one with --key-env or --key-stdin."
	case reason == core.Reason(core.NotFound) && s.isByPrompt:
		return "The model or its route was not found. Check the model's name first, which you can give with --model."
	case reason == core.ReasonControlFailed && followsNoPolicy:
		return "Keep the key: this server did not turn a made-up one away, so its answer shows nothing."
	case reason == core.ReasonTooManyRefusals && s.IsAway:
		return "The check stopped after five refused requests, so that you are not banned. Try the address with no ID."
	}
	return ""
}

func (s Subject) stepForValid(reason core.Reason) string {
	const usable = "Go ahead and use it. Its credit and its models were not checked."
	switch {
	case reason == core.ReasonFormatOnly:
		return values.Explain(reason).Check
	case reason == core.Reason(core.NoCredit):
		return "The key is accepted, so add credit to its account and use it."
	case reason == core.ReasonNoKeyNeeded:
		return "A completion works with no key, so use the provider without one."
	case s.isByPrompt:
		return "Go ahead and use it, since it has just run that model."
	case reason == core.Reason(core.BodyRejected), reason == core.Reason(core.ModelError):
		return usable + " The error is expected, since the check sends a request that cannot run."
	}
	return usable
}

func stepForInvalid(r providers.Result, owner string) string {
	switch {
	case r.Reason == core.ReasonInvalidFormat:
		return "Copy the key again: it holds a space or a character that no key has."
	case owner != "":
		return "It starts as the keys of " + owner + " do, so try it with that provider."
	case r.Reason == core.ReasonWrongPrefix:
		return "Check that the key is this provider's, and copy it whole."
	case r.Grounds == core.GroundsStated:
		return "Copy the key again, or make a new one in the provider's console."
	}
	// The provider did not say that the key is bad, and with --no-control nothing was compared.
	return "Check that the key is whole, current, and meant for this provider and address."
}
