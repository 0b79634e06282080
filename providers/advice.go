package providers

import (
	"slices"
	"strings"

	"github.com/probeaudit/probeaudit/providers/internal/core"
)

// advice is for unverified keys, which may be good. None of it tells anyone to replace one.
var advice = map[Reason]string{
	ReasonNoProbe: "No free check is known for this provider, so keep the key, " +
		"or spend a few tokens on it with --prompt.",
	ReasonNoKeyNeeded: "This provider takes no key, so there is nothing to check.",
	ReasonRetired: "Use another provider. This one has closed, and somebody else may own its address, " +
		"so the key was not sent.",
	ReasonMissingCredential: "Supply a key with --key-env or --key-stdin, or store one with `probeaudit keys add`.",
	ReasonFormatOnly:        "Only the key's prefix could be checked, so keep it and watch its first real request.",
	ReasonControlFailed: "Try again, and if this lasts run `probeaudit drift`, " +
		"since the provider may no longer check keys on this route.",
	ReasonUnsteady: "Try again: the key was accepted once and then was not, so something on the way is unreliable.",
	ReasonRefused: "Keep the key, and look at its account and permissions: " +
		"the provider tells it from a made-up one, and refuses it for another reason.",
	ReasonKeyNotRead: "The server says that no key came. The key may simply be wrong, or the server may look for it " +
		"in another place, which you can name with --auth or in the provider's file.",
	ReasonTooManyRefusals: "The check stopped after five refused requests, so that you are not banned. " +
		"Name the API's type with --type, or a route with --probe.",
	ReasonOtherCredential:  "Keep it, and try it where it is meant to be used: this probe can judge only API keys.",
	ReasonKeyIgnored:       "Keep the key: this server lets a made-up one in too, so it may need none.",
	ReasonBodyCheckedFirst: "Keep the key, or spend a few tokens on it with --prompt: no free route looks at it.",
	ReasonBodyNotChecked: "Keep the key, and find a free route with --probe or `probeaudit record`: " +
		"the server ran a completion on the malformed body, which may have been billed.",
	ReasonBadProvider: "Correct the provider's file, or set the variable that it needs.",
	ReasonPlainHTTP:   "The key was not sent over plain HTTP: use an https:// base URL, or pass --allow-http.",

	Reason(Unreachable): "Check the address, your network and any proxy, then try again.",
	Reason(Redirected):  "Use the address that the server redirects to, since keys never follow a redirect.",
	Reason(Blocked): "Keep the key, and try from another network: " +
		"a firewall or a proxy seems to answer in the provider's place.",
	Reason(KeyRejected): "The key was rejected on a route or at an address that was only a guess, " +
		"so check the base URL as well as the key.",
	Reason(Region):      "Try from a country that the provider serves.",
	Reason(NoCredit):    "Keep the key, and look at its account's credit and limits.",
	Reason(OutOfScope):  "Keep the key: it is restricted, and may work on the routes that it is meant for.",
	Reason(ModelError):  "Name a model that the provider has, with --model or in its file.",
	Reason(RateLimited): "Wait a little, then try again.",
	Reason(ServerError): "The provider is having trouble, so try again later.",
	Reason(NotFound):    "Check the base URL, since the route was not found.",
	Reason(BodyRejected): "Keep the key, and read the provider's words: " +
		"they do not show whether the request got past the key.",
}

var failureAdvice = map[Failure]string{
	FailureDNS: "Check the host's name in the base URL, and your DNS or VPN.",
	FailureTLS: "Check that the address takes https://. If its certificate is from a private authority, " +
		"name that authority's file in SSL_CERT_FILE.",
	core.FailureClientCertificate: "The server wants a client certificate, which this check cannot present.",
	core.FailureTimeout:           "The server did not answer in time. Try again, or allow more with --timeout.",
	FailureProxy:                  "Check the proxy in HTTPS_PROXY, or exempt this host with NO_PROXY.",
	FailureProxyLogin:             "Put the proxy's login in HTTPS_PROXY, as http://user:password@host:port.",
}

var causeAdvice = map[core.Cause]string{
	core.CauseProxyLogin: failureAdvice[FailureProxyLogin],
	core.CauseWebPage:    "This address serves a web page. Give the base URL of the API, not that of the web site.",
	core.CauseSame401: "The server gives every caller this same 401, so it does not show that the key was looked at. " +
		"Check that the key is whole and meant for this server.",
}

// UserAdvice returns one sentence for an app's own user, which names no flag or command.
// It is "" only if the key is valid, and there is nothing to do.
func (r Result) UserAdvice() string { return core.AdviceOn(r.inCore()) }

// Advice returns what to do about a result, in the terms of the probeaudit command.
func (r Result) Advice() string {
	text := r.nextStep()
	if r.Siblings != "" {
		text += " A key works in one region or plan only, so it may be for " + r.Siblings + "."
	}
	if r.note != "" {
		text += " Note: " + r.note
	}
	noAPI := []Reason{Reason(Unreachable), Reason(NotFound), Reason(Redirected), Reason(Unexpected)}
	if r.isOtherAddress && slices.Contains(noAPI, r.Reason) {
		text += " The address that was tried is " + r.BaseURL + "."
	} else if r.isOtherAddress {
		text += " The address that was used is " + r.BaseURL + ", so put that one into your app."
	}
	if r.Auth != (Auth{}) && r.Outcome == Valid {
		text += " The server takes the key as '" + r.Auth.String() + "'."
	}
	return text
}

func (r Result) nextStep() string {
	switch cause := core.CauseOf(r.inCore()); {
	case r.Outcome == Valid:
		return stepForValid(r.Reason)
	case r.Outcome == Invalid:
		return stepForInvalid(r)
	case causeAdvice[cause] != "":
		return causeAdvice[cause]
	case r.Reason == ReasonNoProbe && r.isExplorable:
		return "This provider has no policy yet, so nothing was sent. Add --explore to try its routes now."
	case failureAdvice[r.Failure] != "":
		return failureAdvice[r.Failure]
	case r.Reason == Reason(BodyRejected) && strings.Contains(strings.ToLower(r.Message), "header"):
		return "Keep the key, and send the header that the provider asks for, with --header or in its file."
	case advice[r.Reason] != "":
		return advice[r.Reason]
	}
	return "The answers say nothing certain about this key, so keep it, and check the base URL."
}

func stepForValid(reason Reason) string {
	switch reason {
	case ReasonFormatOnly:
		return advice[reason]
	case Reason(NoCredit):
		return "The key is accepted, so add credit to its account and use it."
	case Reason(BodyRejected), Reason(ModelError):
		return "Go ahead and use it. The error is expected, since the check sends a request that cannot run."
	case ReasonNoKeyNeeded:
		return "A completion works with no key, so use the provider without one."
	}
	return "Go ahead and use it."
}

func stepForInvalid(r Result) string {
	switch {
	case r.Reason == ReasonInvalidFormat:
		return "Copy the key again: it holds a space or a character that no key has."
	case r.likelyOwner != "":
		return "It starts as the keys of " + r.likelyOwner + " do, so try it with that provider."
	case r.Reason == ReasonWrongPrefix:
		return "Check that the key is this provider's, and copy it whole."
	case r.Grounds == GroundsStated:
		return "Copy the key again, or make a new one in the provider's console."
	}
	// The provider did not say that the key is bad, and with --no-control nothing was compared.
	return "Check that the key is whole, current, and meant for this provider and address."
}
