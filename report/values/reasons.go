package values

import "github.com/probeaudit/probeaudit/providers"

// The reasons for an unsupported verdict that no check of a key ever gives.
const (
	NoEvidence         providers.Reason = "no_evidence"
	OddRejection       providers.Reason = "odd_rejection"
	GoodKeyRejected    providers.Reason = "good_key_rejected"
	GoodKeyNotAccepted providers.Reason = "good_key_not_accepted"
)

var meanings = map[providers.Reason]string{
	NoEvidence:         "No answer to a bad key is on record.",
	OddRejection:       "Bad keys are rejected, but with a status that no classifier for this method expects.",
	GoodKeyRejected:    "The good key is rejected too.",
	GoodKeyNotAccepted: "Bad keys are rejected, but the good key's answer is not one that means valid.",

	providers.ReasonRetired:          "The service has closed, so it is sent nothing.",
	providers.ReasonKeyNotRead:       "The server says that no key came, so it does not look where the key is sent.",
	providers.ReasonKeyIgnored:       "A bad key is let in, so the answer says nothing about the key.",
	providers.ReasonBodyCheckedFirst: "The body is checked before the key, so a bad key looks like a good one.",
	providers.ReasonBodyNotChecked:   "The malformed body is accepted, so the probe might run inference.",

	providers.Reason(providers.NotFound):     "The route does not exist.",
	providers.Reason(providers.Unreachable):  "The address did not answer.",
	providers.Reason(providers.Redirected):   "The server redirects, and a key never follows a redirect.",
	providers.Reason(providers.RateLimited):  "A bad key gets a rate limit, which says nothing about the key.",
	providers.Reason(providers.ServerError):  "The server failed.",
	providers.Reason(providers.Blocked):      "A firewall or a bot check seems to answer in the provider's place.",
	providers.Reason(providers.Region):       "The caller's country is refused.",
	providers.Reason(providers.NoCredit):     "A bad key is told to pay, as a good key with no credit would be.",
	providers.Reason(providers.OutOfScope):   "A bad key is told that it lacks a permission, as a good key might be.",
	providers.Reason(providers.ModelError):   "The complaint is about the model, and not about the key.",
	providers.Reason(providers.BodyRejected): "A bad key gets a complaint about the request, and not about the key.",
	providers.Reason(providers.Unexpected):   "The answer is not an API's, or cannot be read.",
}

// Meaning puts the reason for an unsupported verdict into a sentence.
func Meaning(reason providers.Reason) string { return meanings[reason] }
