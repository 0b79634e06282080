package providers

import (
	"slices"

	"github.com/probeaudit/probeaudit/providers/internal/core"
)

// JunkKey is the bad key of the checklist for adding a provider.
const JunkKey = core.JunkKey

// CleanKey undoes what pasting does to a key: white space, a byte-order mark, quotes and a leading "Bearer ".
// It reports whether what is left can be sent, which needs it to be visible ASCII and not empty.
func CleanKey(pasted string) (key string, sendable bool) { return core.CleanKey(pasted) }

// Scrub removes keys from text. It finds the given ones whole or in part, masked, escaped for a URL, JSON or HTML,
// spelled out, or encoded. It also removes anything else that looks like a key, since imported answers come without
// theirs.
func Scrub(text string, keys ...string) string { return core.Scrub(text, keys...) }

// LooksLikeKey reports whether text holds a long run of mixed letters and digits, as keys do and names do not.
func LooksLikeKey(text string) bool { return core.LooksLikeKey(text) }

// PublicPrefix returns the beginning of a key that is no secret: the longest known prefix, or a leading word
// of up to eight lower-case letters with its - or _.
func (p Provider) PublicPrefix(key string) string { return core.PublicPrefix(key, p.Prefixes()...) }

// ShapeOf returns the provider's key facts with a real key's prefix and length, so that later runs with no key build
// decoys like it. Of a passphrase they tell nothing, since any part of one is secret.
func (p Provider) ShapeOf(key string) KeyFacts {
	facts := p.Key
	prefix := core.SafePrefix(key, p.Prefixes()...)
	if core.IsRandom(key[len(prefix):]) {
		facts.Length = len(key)
	}
	if prefix != "" && !slices.Contains(p.Prefixes(), prefix) {
		facts.Prefixes = append([]string{prefix}, p.Prefixes()...)
	}
	return facts
}

// MayBeKey reports whether a word that was typed as a name is more likely a key, and so must not be shown or saved.
// It is wider than LooksLikeKey: a UUID counts too.
func MayBeKey(word string) bool { return core.MayBeKey(word) }

// Decoy makes up a bad key of the provider's shape. Given a real key it returns that key's look-alike:
// the same public prefix, length and punctuation, with every other character drawn afresh from its own
// alphabet, so that a gate which only looks at the shape cannot tell the two apart.
func (p Provider) Decoy(key string) string {
	if key == "" {
		return p.api().Decoy()
	}
	return p.api().LookAlike(key)
}
