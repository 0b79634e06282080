package values

import "github.com/probeaudit/probeaudit/internal/core"

// The reasons for an unsupported verdict that no check of a key ever gives.
const (
	NoEvidence         core.Reason = "no_evidence"
	OddRejection       core.Reason = "odd_rejection"
	GoodKeyRejected    core.Reason = "good_key_rejected"
	GoodKeyNotAccepted core.Reason = "good_key_not_accepted"
)

// An Explanation is what we tell a maintainer about a reason. What an app's user is told is in the core.
type Explanation struct {
	// Meaning explains an unsupported verdict, and Onboard says what to try if an onboarding ends in it.
	Meaning, Onboard string
	// Check says what to do about a key that is unverified. It may be good, so this never says to replace it.
	Check string
}

// Explain returns what we say about a reason. A field is "" where the reason cannot come up.
func Explain(reason core.Reason) Explanation { return explanations[reason] }

var explanations = map[core.Reason]Explanation{
	NoEvidence: {
		Meaning: "No answer to a bad key is on record.",
	},
	OddRejection: {
		Meaning: "Bad keys are rejected, but with a status that no classifier for this method expects.",
	},
	GoodKeyRejected: {
		Meaning: "The good key is rejected too.",
		Onboard: "The good key was rejected like the bad ones. Check that it is whole, current, and meant for " +
			"this address and region.",
	},
	GoodKeyNotAccepted: {
		Meaning: "Bad keys are rejected, but the good key's answer is not one that means valid.",
	},
	core.ReasonRetired: {
		Meaning: "The service has closed, so it is sent nothing.",
		Check: "Use another provider. This one has closed, and somebody else may own its address, so the key " +
			"was not sent.",
	},
	core.ReasonKeyNotRead: {
		Meaning: "The server says that no key came, so it does not look where the key is sent.",
		Onboard: "The server says that no key came, so it expects the key in another place. Name that with " +
			"--auth, as in --auth 'x-api-key: KEY'.",
		Check: "The server says that no key came. The key may simply be wrong, or the server may look for it " +
			"in another place, which you can name with --auth or in the provider's file.",
	},
	core.ReasonKeyIgnored: {
		Meaning: "A bad key is let in, so the answer says nothing about the key.",
		Check:   "Keep the key: this server lets a made-up one in too, so it may need none.",
	},
	core.ReasonBodyCheckedFirst: {
		Meaning: "The body is checked before the key, so a bad key looks like a good one.",
		Check:   "Keep the key, or spend a few tokens on it with --prompt: no free route looks at it.",
	},
	core.ReasonBodyNotChecked: {
		Meaning: "The malformed body is accepted, so the probe might run inference.",
		Check: "Keep the key, and find a free route with --probe or `probeaudit record`: the server ran a " +
			"completion on the malformed body, which may have been billed.",
	},
	core.Reason(core.NotFound): {
		Meaning: "The route does not exist.",
		Onboard: "The routes were not found, with or without /v1. Check the base URL and --type, or name a route " +
			"with --probe.",
		Check: "Check the base URL, since the route was not found.",
	},
	core.Reason(core.Unreachable): {
		Meaning: "The address did not answer.",
		Check:   "Check the address, your network and any proxy, then try again.",
	},
	core.Reason(core.Redirected): {
		Meaning: "The server redirects, and a key never follows a redirect.",
		Onboard: "The server redirects, and keys never follow a redirect. Use the address that it leads to.",
		Check:   "Use the address that the server redirects to, since keys never follow a redirect.",
	},
	core.Reason(core.RateLimited): {
		Meaning: "A bad key gets a rate limit, which says nothing about the key.",
		Check:   "Wait a little, then try again.",
	},
	core.Reason(core.ServerError): {
		Meaning: "The server failed.",
		Check:   "The provider is having trouble, so try again later.",
	},
	core.Reason(core.Blocked): {
		Meaning: "A firewall or a bot check seems to answer in the provider's place.",
		Onboard: "Everybody gets the same 403, which may be a firewall's. Try from another network, or with " +
			"--key-env.",
		Check: "Keep the key, and try from another network: a firewall or a proxy seems to answer in the " +
			"provider's place.",
	},
	core.Reason(core.Region): {
		Meaning: "The caller's country is refused.",
		Check:   "Try from a country that the provider serves.",
	},
	core.Reason(core.NoCredit): {
		Meaning: "A bad key is told to pay, as a good key with no credit would be.",
		Check:   "Keep the key, and look at its account's credit and limits.",
	},
	core.Reason(core.OutOfScope): {
		Meaning: "A bad key is told that it lacks a permission, as a good key might be.",
		Check:   "Keep the key: it is restricted, and may work on the routes that it is meant for.",
	},
	core.Reason(core.ModelError): {
		Meaning: "The complaint is about the model, and not about the key.",
		Check:   "Name a model that the provider has, with --model or in its file.",
	},
	core.Reason(core.BodyRejected): {
		Meaning: "A bad key gets a complaint about the request, and not about the key.",
		Check: "Keep the key, and read the provider's words: they do not show whether the request got past the " +
			"key.",
	},
	core.Reason(core.Unexpected): {
		Meaning: "The answer is not an API's, or cannot be read.",
		Onboard: "These answers do not look like an API's. Check that the base URL is the API's, not the web " +
			"site's.",
	},
	core.ReasonNoProbe: {
		Check: "No free check is known for this provider, so keep the key, or spend a few tokens on it with " +
			"--prompt.",
	},
	core.ReasonNoKeyNeeded: {
		Check: "This provider takes no key, so there is nothing to check.",
	},
	core.ReasonMissingCredential: {
		Check: "Supply a key with --key-env or --key-stdin, or store one with `probeaudit keys add`.",
	},
	core.ReasonFormatOnly: {
		Check: "Only the key's prefix could be checked, so keep it and watch its first real request.",
	},
	core.ReasonControlFailed: {
		Check: "Try again, and if this lasts run `probeaudit drift`, since the provider may no longer check " +
			"keys on this route.",
	},
	core.ReasonUnsteady: {
		Check: "Try again: the key was accepted once and then was not, so something on the way is unreliable.",
	},
	core.ReasonRefused: {
		Check: "Keep the key, and look at its account and permissions: the provider tells it from a made-up " +
			"one, and refuses it for another reason.",
	},
	core.ReasonTooManyRefusals: {
		Check: "The check stopped after five refused requests, so that you are not banned. Name the API's type " +
			"with --type, or a route with --probe.",
	},
	core.ReasonOtherCredential: {
		Check: "Keep it, and try it where it is meant to be used: this probe can judge only API keys.",
	},
	core.ReasonBadProvider: {
		Check: "Correct the provider's file, or set the variable that it needs.",
	},
	core.ReasonPlainHTTP: {
		Check: "Nothing was sent over plain HTTP: use an https:// base URL, or pass --allow-http.",
	},
	core.Reason(core.KeyRejected): {
		Check: "The key was rejected on a route or at an address that was only a guess, so check the base URL " +
			"as well as the key.",
	},
}
