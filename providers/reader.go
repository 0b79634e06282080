package providers

import "github.com/probeaudit/probeaudit/providers/internal/reader"

// The failures that have a remedy of their own.
const (
	FailureDNS        = reader.FailureDNS
	FailureTLS        = reader.FailureTLS
	FailureProxy      = reader.FailureProxy
	FailureProxyLogin = reader.FailureProxyLogin
)

// Read turns an answer into a signal, by the same rules for every provider. Pass the keys that were sent,
// so that an echo of one neither sways the signal nor reaches the message.
func Read(a Answer, keys ...string) Reading { return reader.Read(a, keys...) }

// Alike reports whether two answers have the same status, and the same codes and words once keys, echoes of keys,
// ids, times and numbers are taken out. Pass the keys that were sent for both.
func Alike(a, b Answer, keys ...string) bool { return reader.Alike(a, b, keys...) }

// Kept is the stored form of an answer: the Answer, its Reading, and what is LeftOut if that differs from the real
// one's.
type Kept = reader.Kept

// Keep returns the form in which an answer to a credential may be stored: the provider's own words, shrunk, with none
// of the secrets and nothing about a good key's account.
func Keep(a Answer, reading Reading, credential Credential, secrets []string) Kept {
	return reader.Keep(a, reading, secrets, credential == Good)
}
