package providers

import (
	"net/http"

	"github.com/probeaudit/probeaudit/providers/internal/reader"
	"github.com/probeaudit/probeaudit/providers/internal/scrub"
	"github.com/probeaudit/probeaudit/providers/internal/send"
)

// These released names stand for what now lives in an internal package.

// An Answer is what came back from one request: a Status, a Header and a decompressed Body, or else a Failure.
type Answer = reader.Answer

// A Reading is what an answer says: its Status and Signal, whether it is Doubtful, the Grounds of a rejection,
// the provider's own Message, and the id of the Rule that decided it.
type Reading = reader.Reading

// A Failure is the kind of fault that kept an answer from arriving: dns, tls, proxy, proxy_login, refused, reset,
// timeout, cut_short, cancelled or network. It stands in for Go's error, whose text can hold the key.
type Failure = reader.Failure

// A Request is an HTTP request as a plain value: a Method, a URL, a Header and a Body.
type Request = send.Request

// A Limiter bounds how much work is under way at once: PerHost for each host and port, and a total.
// A nil Limiter bounds nothing.
type Limiter = send.Limiter

const (
	// DefaultTimeout bounds one request, from dialling to the end of its body.
	DefaultTimeout = send.DefaultTimeout
	// DefaultConcurrency is how many requests a Limiter lets be in flight over all hosts, unless it is told otherwise.
	DefaultConcurrency = send.DefaultConcurrency
	// PerHost is how many are in flight at most to one host and port.
	PerHost = send.PerHost
	// MaxBodySize is how much of an answer is read, in bytes after decompression.
	MaxBodySize = send.MaxBodySize
)

// NewLimiter returns a Limiter with this total, or DefaultConcurrency if it is 0.
func NewLimiter(total int) *Limiter { return send.NewLimiter(total) }

// Receive reads a response into an Answer: decompressed, and no longer than MaxBodySize. It leaves the body open.
func Receive(response *http.Response) Answer { return send.Receive(response, MaxBodySize) }

// Scrub removes keys from text. It finds the given ones whole or in part, masked, escaped for a URL, JSON or HTML,
// or in base64. It also removes anything else that looks like a key, since imported answers come without theirs.
func Scrub(text string, keys ...string) string { return scrub.Keys(text, keys...) }

// LooksLikeKey reports whether text holds a long run of mixed letters and digits, as keys do and names do not.
func LooksLikeKey(text string) bool { return scrub.LooksLikeKey(text) }

// CleanKey undoes what pasting does to a key: white space, a byte-order mark, quotes and a leading "Bearer ".
// It reports whether what is left can be sent, which needs it to be visible ASCII and not empty.
func CleanKey(pasted string) (key string, sendable bool) { return send.CleanKey(pasted) }

// ExposesKeys reports whether a key sent to a resolved provider would cross a network unencrypted.
//
// Deprecated: Use [Provider.KeyToSend], which also checks the key.
func (p Provider) ExposesKeys() bool { return send.IsUnencrypted(p.BaseURL) }
