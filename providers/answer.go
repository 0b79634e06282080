package providers

import (
	"net/http"

	"github.com/probeaudit/probeaudit/providers/internal/core"
)

// An Answer is what came back from one request.
type Answer struct {
	// Status is 0 if Failure is set.
	Status int
	Header http.Header
	// Body is decompressed, and at most MaxBodySize long.
	Body []byte
	// Failure is set when no whole answer came.
	Failure Failure
}

// A Failure is the kind of fault that kept an answer from arriving: dns, tls, client_certificate, proxy, proxy_login,
// refused, reset, timeout, cut_short, cancelled or network. It stands in for Go's error, whose text can hold the key.
type Failure = core.Failure

// The failures that have a remedy of their own.
const (
	FailureDNS        Failure = core.FailureDNS
	FailureTLS        Failure = core.FailureTLS
	FailureProxy      Failure = core.FailureProxy
	FailureProxyLogin Failure = core.FailureProxyLogin
)

// MaxBodySize is how much of an answer is read, in bytes after decompression.
const MaxBodySize = core.MaxBodySize

// Receive reads a response into an Answer: decompressed, and no longer than MaxBodySize. It leaves the body open.
func Receive(response *http.Response) Answer { return Answer(core.ReadResponse(response, MaxBodySize)) }

// A Reading is what an answer says.
type Reading struct {
	// Status is the answer's own.
	Status int
	Signal Signal
	// Doubtful marks an answer that may be a rejection in words that no rule knows. No classifier calls it valid.
	Doubtful bool
	// Message is the provider's own words on one line, scrubbed of keys. For a failed connection, it names the failure.
	Message string
	// Grounds are set if the signal is KeyRejected.
	Grounds Grounds
	// Rule is the id of the rule that decided the reading.
	Rule string
}

// Read turns an answer into a signal, by the same rules for every provider. Pass the keys that were sent,
// so that an echo of one neither sways the signal nor reaches the message.
func Read(a Answer, keys ...string) Reading { return Reading(core.Read(core.Answer(a), keys...)) }

// SameMeaning reports whether two readings have the same status, signal, doubt and grounds. Wording does not count.
func (r Reading) SameMeaning(other Reading) bool {
	return core.Reading(r).SameMeaning(core.Reading(other))
}

// FindsNoAPI reports whether the answer is that of a route which is not there: a 404, a redirect, a web page, or a 200
// that is no success.
func (r Reading) FindsNoAPI() bool { return core.Reading(r).FindsNoAPI() }

// ToMadeUpKey returns the reading as it counts for a key that is made up, or for none. Such a caller has no account, so
// its 401 or 403 is a rejection, even if the words are about scope or credit.
func (r Reading) ToMadeUpKey() Reading { return Reading(core.Reading(r).ToMadeUpKey()) }

// WithoutOwnChallenge drops a challenge to log in just as the key is sent, such as Basic, which is no proxy's.
func (a Auth) WithoutOwnChallenge(answer Answer) Answer {
	return Answer(core.Auth(a).WithoutOwnChallenge(core.Answer(answer)))
}

// Alike reports whether two answers have the same status, and the same codes and words once keys, echoes of keys,
// ids, times and numbers are taken out. Pass the keys that were sent for both.
func Alike(a, b Answer, keys ...string) bool {
	return core.Alike(core.Answer(a), core.Answer(b), keys...)
}

// Kept is the form in which an answer is stored.
type Kept struct {
	// Answer has the provider's own words, shrunk and scrubbed.
	Answer Answer
	// Reading is that of the stored answer.
	Reading Reading
	// LeftOut says what is missing, if the stored answer no longer reads as the real one did.
	LeftOut string
}

// Keep returns the form in which an answer to a credential may be stored. It has none of the secrets, and nothing about
// a good key's account.
func Keep(a Answer, reading Reading, credential Credential, secrets []string) Kept {
	kept := core.Keep(core.Answer(a), core.Reading(reading), secrets, credential == Good)
	return Kept{Answer(kept.Answer), Reading(kept.Reading), kept.LeftOut}
}
