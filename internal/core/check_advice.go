//go:build go1.21

package core

import "net/http"

// An AdviceBook holds a sentence for an app's own user, for each way in which a check can end. None names a flag or a
// command.
// The exports in other languages get it as data.
type AdviceBook struct {
	Reasons  map[Reason]string  `json:"reasons"`
	Failures map[Failure]string `json:"failures"`
	Causes   map[Cause]string   `json:"causes"`
}

// A Cause is something about a result that says more than its reason does.
type Cause string

// The causes.
const (
	CauseRejected     Cause = "rejected"      // the provider's answer makes the key invalid
	CauseWebPage      Cause = "web_page"      // a web site answered
	CauseSame401      Cause = "same_401"      // the API itself gives every caller one 401
	CauseProxyLogin   Cause = "proxy_login"   // a proxy answered 407
	CauseOtherAddress Cause = "other_address" // the key is valid, at another address than the one typed
	CauseShutList     Cause = "shut_list"     // the key is valid, though the model list refused it
)

var advice = AdviceBook{
	Reasons: map[Reason]string{
		ReasonNoProbe:           "This provider's keys cannot be checked for free, so keep the key and try it in use.",
		ReasonUnknownProvider:   "This app has no check for that provider, so keep the key and try it in use.",
		ReasonRetired:           "This provider has closed, so choose another.",
		ReasonNoKeyNeeded:       "No key is needed here, so go on without one.",
		ReasonMissingCredential: "Enter a key.",
		ReasonInvalidFormat:     "Copy the key again, since it holds a space or a character that no key has.",
		ReasonWrongPrefix:       "Check that the key is this provider's, and copy it whole.",
		ReasonFormatOnly:        "Only the start of the key could be checked, so keep it and try it in use.",
		ReasonControlFailed:     "The server did not turn a made-up key away, so keep yours and try it in use.",
		ReasonUnsteady:          "Try again, since the key was accepted once and then was not.",
		ReasonRefused:           "The server knows this key and refuses it, so look at its account and permissions.",
		ReasonKeyNotRead:        "The server says that no key came, so check the key and the kind of provider.",
		ReasonOtherCredential:   "This kind of credential cannot be checked here, so keep it and try it in use.",
		ReasonKeyIgnored:        "This server lets a made-up key in too, so it may need none.",
		ReasonBodyCheckedFirst:  "This server has no free way to check a key, so keep it and try it in use.",
		ReasonBodyNotChecked:    "The server ran the test request, which may have been billed, so try the key in use.",
		ReasonTooManyRefusals:   "The server refused several requests, so the check stopped before it could tell.",
		ReasonBadProvider:       "Check the base URL, which should look like https://api.example.com/v1.",
		ReasonPlainHTTP:         "Nothing was sent, since the address is not encrypted, so use one with https://.",

		Reason(OK):           "The answers say nothing certain about this key, so keep it and try it in use.",
		Reason(Unexpected):   "The server does not answer as an API does, so check the base URL.",
		Reason(Unreachable):  "The server could not be reached, so check the address and your network.",
		Reason(Redirected):   "The server redirects, so enter the address that it leads to.",
		Reason(Blocked):      "A firewall or a proxy answers in the server's place, so try from another network.",
		Reason(Region):       "The provider does not serve your country or region.",
		Reason(NoCredit):     "Keep the key, and look at its account's credit and limits.",
		Reason(OutOfScope):   "The key is restricted, and may still work for what it is meant for.",
		Reason(ModelError):   "The server complains about a model and not the key, so keep it and try it in use.",
		Reason(KeyRejected):  "The key was rejected at a guessed address, so check the base URL and the key.",
		Reason(RateLimited):  "Wait a little, then try again.",
		Reason(ServerError):  "The server is having trouble, so try again later.",
		Reason(NotFound):     "No API was found at this address, so check the base URL.",
		Reason(BodyRejected): "The server's answer does not show whether the key works, so keep it and try it in use.",
	},
	Failures: map[Failure]string{
		FailureDNS:               "The server's name was not found, so check the address, and any VPN.",
		FailureTLS:               "The server's certificate is not trusted, or it does not take https://.",
		FailureClientCertificate: "The server wants a client certificate as well as a key.",
		FailureProxy:             "Your proxy could not be reached, or would not connect to the server.",
		FailureProxyLogin:        "Your proxy wants a login.",
		FailureRefused:           "Nothing listens at this address, so check the port and that the server is running.",
		FailureReset:             "The server closed the connection without an answer, so try again.",
		FailureTimeout:           "The server did not answer in time, so try again.",
		FailureCutShort:          "The server's answer was cut short, so try again.",
		FailureCancelled:         "The check was cancelled.",
		FailureOther:             "The server could not be reached, so check the address and your network.",
	},
	Causes: map[Cause]string{
		CauseRejected:     "Check that the key is whole, current, and meant for this provider.",
		CauseWebPage:      "This address is a web page, so enter the address of the API.",
		CauseSame401:      "The server gives every caller this answer, so check that the key is meant for it.",
		CauseProxyLogin:   "Your proxy wants a login.",
		CauseOtherAddress: "The key works, so save the base URL that was found in the place of the one you typed.",
		CauseShutList:     "The key works for chat but may not list models, so you may have to type a model's name.",
	},
}

// CauseOf returns a result's cause, or "" if its reason says it all.
func CauseOf(r Result) Cause {
	switch {
	case r.Outcome == Valid && r.IsOtherAddress:
		return CauseOtherAddress
	case r.Outcome == Valid && r.IsListShut:
		return CauseShutList
	case r.Outcome == Valid:
		return ""
	case r.Outcome == Invalid && r.Status != 0:
		return CauseRejected
	case r.Status == http.StatusProxyAuthRequired:
		return CauseProxyLogin
	case r.Reason == Reason(Unexpected) && r.Rule == ruleWebPage:
		return CauseWebPage
	case r.Reason == Reason(Blocked) && r.Status == http.StatusUnauthorized && r.Grounds != "":
		return CauseSame401
	}
	return ""
}

// AdviceOn returns one sentence for an app's user. It is "" only if the key is valid, and there is nothing to do.
func AdviceOn(r Result) string {
	if cause := CauseOf(r); cause != "" || r.Outcome == Valid {
		return advice.Causes[cause]
	}
	return firstOf(advice.Failures[r.Failure], advice.Reasons[r.Reason])
}
