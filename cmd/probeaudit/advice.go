package main

import (
	"net/http"

	"github.com/probeaudit/probeaudit/providers"
)

// advice is for unverified keys, which may be good. None of it tells anyone to replace one.
var advice = map[providers.Reason]string{
	providers.ReasonNoProbe: "No free check is known for this provider, so keep the key, " +
		"or spend a few tokens on it with --prompt.",
	providers.ReasonNoKeyNeeded:       "This provider takes no key, so there is nothing to check.",
	providers.ReasonMissingCredential: "Supply a key with --key-env or --key-stdin, or store one with `probeaudit keys add`.",
	providers.ReasonFormatOnly:        "Only the key's prefix could be checked, so keep it and watch its first real request.",
	providers.ReasonControlFailed: "Try again, and if this lasts run `probeaudit drift`, " +
		"since the provider may no longer check keys on this route.",
	providers.ReasonUnsteady: "Try again: the key was accepted once and then was not, so something on the way is unreliable.",
	providers.ReasonRefused: "Keep the key, and look at its account and permissions: " +
		"the provider tells it from a made-up one, and refuses it for another reason.",
	providers.ReasonKeyNotRead: "Keep the key, and check the provider's type and base URL: " +
		"the server does not look for a key where it was sent.",
	providers.ReasonKeyIgnored:       "Keep the key: this server lets a made-up one in too, so it may need none.",
	providers.ReasonBodyCheckedFirst: "Keep the key, or spend a few tokens on it with --prompt: no free route looks at it.",
	providers.ReasonBodyNotChecked: "Keep the key, and name a free route with --probe: " +
		"the server accepted a malformed body, which may have cost tokens.",
	providers.ReasonBadProvider: "Correct the provider's file, or set the variable that it needs.",
	providers.ReasonPlainHTTP:   "The key was not sent over plain HTTP: use an https:// base URL, or pass --allow-http.",

	providers.Reason(providers.Unreachable): "Check the address, your network and any proxy, then try again.",
	providers.Reason(providers.Redirected):  "Use the address that the server redirects to, since keys never follow a redirect.",
	providers.Reason(providers.Blocked): "Keep the key, and try from another network: " +
		"a firewall or a proxy seems to answer in the provider's place.",
	providers.Reason(providers.Region):      "Try from a country that the provider serves.",
	providers.Reason(providers.NoCredit):    "Keep the key, and look at its account's credit and limits.",
	providers.Reason(providers.OutOfScope):  "Keep the key: it is restricted, and may work on the routes that it is meant for.",
	providers.Reason(providers.ModelError):  "Name a model that the provider has, with --model or in its file.",
	providers.Reason(providers.RateLimited): "Wait a little, then try again.",
	providers.Reason(providers.ServerError): "The provider is having trouble, so try again later.",
	providers.Reason(providers.NotFound):    "Check the base URL, since the route was not found.",
	providers.Reason(providers.BodyRejected): "Keep the key, and read the provider's words: " +
		"they do not show whether the request got past the key.",
}

var failureAdvice = map[providers.Failure]string{
	providers.FailureDNS: "Check the host's name in the base URL, and your DNS or VPN.",
	providers.FailureTLS: "Check that the address takes https://. If its certificate is from a private authority, " +
		"name that authority's file in SSL_CERT_FILE.",
	providers.FailureProxy:      "Check the proxy in HTTPS_PROXY, or exempt this host with NO_PROXY.",
	providers.FailureProxyLogin: "Put the proxy's login in HTTPS_PROXY, as http://user:password@host:port.",
}

// nextStep returns what to do about a result.
func nextStep(r providers.Result) string {
	switch {
	case r.Outcome == providers.Valid:
		return stepForValid(r.Reason)
	case r.Outcome == providers.Invalid:
		return stepForInvalid(r)
	case r.Status == http.StatusProxyAuthRequired:
		return failureAdvice[providers.FailureProxyLogin]
	case failureAdvice[r.Failure] != "":
		return failureAdvice[r.Failure]
	case advice[r.Reason] != "":
		return advice[r.Reason]
	}
	return "The answers say nothing certain about this key, so keep it, and check the base URL."
}

func stepForValid(reason providers.Reason) string {
	switch reason {
	case providers.ReasonFormatOnly:
		return advice[reason]
	case providers.Reason(providers.NoCredit):
		return "The key is accepted, so add credit to its account and use it."
	case providers.ReasonNoKeyNeeded:
		return "A completion works with no key, so use the provider without one."
	}
	return "Go ahead and use it."
}

func stepForInvalid(r providers.Result) string {
	switch {
	case r.Reason == providers.ReasonInvalidFormat:
		return "Copy the key again: it holds a space or a character that no key has."
	case r.Reason == providers.ReasonWrongPrefix:
		return "Check that the key is this provider's, and copy it whole."
	case r.Grounds == providers.GroundsStated:
		return "Copy the key again, or make a new one in the provider's console."
	}
	// The provider did not say that the key is bad, and with --no-control nothing was compared.
	return "Check that the key is whole, current, and meant for this provider and address."
}
