//go:build go1.21

package core

import "net/http"

// An Answer is what came back from one request, with its body decompressed.
type Answer struct {
	Status int // 0 if Failure is set
	Header http.Header
	Body   []byte
	// Failure is set when no whole answer came.
	Failure Failure
}

// A Reading is what an answer says.
type Reading struct {
	Status int
	Signal Signal
	// Doubtful marks an answer that may be a rejection in words that no rule knows. No classifier calls it valid.
	Doubtful bool
	// Message is the provider's own words on one line, scrubbed of keys; for a failed connection, the kind of failure.
	Message string
	// Grounds are set if the signal is KeyRejected.
	Grounds Grounds
	// Rule is the id of the rule that decided the reading.
	Rule string
}

// SameMeaning reports whether two readings have the same status, signal, doubt and grounds. Wording does not count.
func (r Reading) SameMeaning(other Reading) bool {
	return r.Status == other.Status && r.Signal == other.Signal &&
		r.Doubtful == other.Doubtful && r.Grounds == other.Grounds
}

// ToMadeUpKey returns the reading as it counts for a key that is made up, or for none. Such a caller has no account, so
// its 401 or 403 is a rejection, even if the words are about scope or credit.
func (r Reading) ToMadeUpKey() Reading {
	if is401Or403(r.Status) && (r.Signal == OutOfScope || r.Signal == NoCredit) {
		r.Signal, r.Grounds, r.Doubtful = KeyRejected, GroundsUnknown, false
	}
	return r
}

// FindsNoAPI reports whether an answer is that of a route which is not there: a 404, a redirect, a web page, or a 200
// that is no success.
func (r Reading) FindsNoAPI() bool {
	return r.Signal == NotFound || r.Signal == Redirected ||
		r.Signal == Unexpected && (r.Status == http.StatusOK || r.Rule == ruleWebPage)
}

// A Signal is what an answer means, whichever provider gave it.
type Signal string

// The signals. Package providers documents each.
const (
	Unreachable  Signal = "unreachable"
	Redirected   Signal = "redirected"
	Blocked      Signal = "blocked"
	Region       Signal = "region"
	NoCredit     Signal = "no_credit"
	OutOfScope   Signal = "out_of_scope"
	ModelError   Signal = "model_error"
	KeyRejected  Signal = "key_rejected"
	RateLimited  Signal = "rate_limited"
	ServerError  Signal = "server_error"
	NotFound     Signal = "not_found"
	BodyRejected Signal = "body_rejected"
	OK           Signal = "ok"
	Unexpected   Signal = "unexpected"
)

// withheld stands for the answer to a request that was not sent, since the check had been refused too often.
const withheld = Signal(ReasonTooManyRefusals)

// Transient reports whether the signal describes the moment or the caller's place, and not the provider.
func (s Signal) Transient() bool {
	return s == Unreachable || s == RateLimited || s == ServerError || s == Blocked || s == Region || s == withheld
}

// Grounds say how much a rejection tells about the key.
type Grounds string

// The grounds. Package providers documents each.
const (
	GroundsStated  Grounds = "stated"
	GroundsNoKey   Grounds = "no_key"
	GroundsPlain   Grounds = "plain"
	GroundsUnknown Grounds = "unknown"
)

// A Failure is the kind of fault that kept an answer from arriving. It stands in for Go's error, whose text can hold
// the key.
type Failure string

// The failures.
const (
	FailureDNS               Failure = "dns"
	FailureTLS               Failure = "tls"
	FailureClientCertificate Failure = "client_certificate"
	FailureProxy             Failure = "proxy"
	FailureProxyLogin        Failure = "proxy_login"
	FailureRefused           Failure = "refused"
	FailureReset             Failure = "reset"
	FailureTimeout           Failure = "timeout"
	FailureCutShort          Failure = "cut_short"
	FailureCancelled         Failure = "cancelled"
	FailureOther             Failure = "network"
)

var failureWords = map[Failure]string{
	FailureDNS:               "DNS failed: the host name did not resolve",
	FailureTLS:               "TLS failed: the certificate is not trusted, or the server does not speak TLS",
	FailureClientCertificate: "TLS failed: the server wants a client certificate",
	FailureProxy:             "the proxy could not be reached, or would not connect to the provider",
	FailureProxyLogin:        "the proxy wants a login (407)",
	FailureRefused:           "the connection was refused",
	FailureReset:             "the connection was closed with no answer",
	FailureTimeout:           "no whole answer came in time",
	FailureCutShort:          "the answer was cut short",
	FailureCancelled:         "the request was cancelled",
}

func (f Failure) describe() string {
	if words, known := failureWords[f]; known {
		return words
	}
	return "the connection failed"
}
