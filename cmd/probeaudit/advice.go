package main

import "github.com/probeaudit/probeaudit/providers"

var advice = map[providers.Reason]string{
	providers.ReasonNoProbe:           "No free check is known for this provider, so keep the key, or spend a token on it with --prompt.",
	providers.ReasonNoKeyNeeded:       "This provider takes no key, so there is nothing to check.",
	providers.ReasonMissingCredential: "Supply a key with --key-env or --key-stdin, or store one with `probeaudit keys add`.",
	providers.ReasonInvalidFormat:     "Copy the key again: it holds a space or a character that no key has.",
	providers.ReasonWrongPrefix:       "Check that the key is this provider's, and copy it whole.",
	providers.ReasonFormatOnly:        "Only the key's prefix could be checked, so keep it and watch its first real request.",
	providers.ReasonControlFailed:     "Try again, and if this lasts run `probeaudit drift`, since the provider may no longer check keys on this route.",
	providers.ReasonBadProvider:       "Correct the provider's file, or set the variable that it needs.",
	providers.ReasonPlainHTTP:         "The key was not sent over plain HTTP: use an https:// base URL, or pass --allow-http.",

	providers.Reason(providers.KeyRejected): "Copy the key again, or make a new one in the provider's console.",
	providers.Reason(providers.Unreachable): "Check the address, your network and any proxy, then try again.",
	providers.Reason(providers.Redirected):  "Use the address that the server redirects to, since keys never follow a redirect.",
	providers.Reason(providers.Blocked):     "Try from another network, since a firewall or a proxy answered and not the provider.",
	providers.Reason(providers.Region):      "Try from a country that the provider serves.",
	providers.Reason(providers.NoCredit):    "Keep the key, and add credit to its account.",
	providers.Reason(providers.OutOfScope):  "Keep the key: it is restricted, and may work on the routes that it is meant for.",
	providers.Reason(providers.ModelError):  "Name a model that the provider has, with --model or in its file.",
	providers.Reason(providers.RateLimited): "Wait a little, then try again.",
	providers.Reason(providers.ServerError): "The provider is having trouble, so try again later.",
	providers.Reason(providers.NotFound):    "Check the base URL, since the route was not found.",
}

// nextStep returns one sentence on what to do about a result.
func nextStep(r providers.Result) string {
	switch {
	case r.Outcome == providers.Valid && r.Reason == providers.ReasonFormatOnly:
		return advice[r.Reason]
	case r.Outcome == providers.Valid && r.Reason == providers.Reason(providers.NoCredit):
		return "The key is accepted, so add credit to its account and use it."
	case r.Outcome == providers.Valid && r.Reason == providers.ReasonNoKeyNeeded:
		return "A completion works with no key, so use the provider without one."
	case r.Outcome == providers.Valid:
		return "Go ahead and use it."
	case r.Outcome == providers.Invalid && r.Status != 0:
		return advice[providers.Reason(providers.KeyRejected)]
	case advice[r.Reason] != "":
		return advice[r.Reason]
	}
	return "The answers say nothing certain about this key, so keep it, and check the base URL."
}
