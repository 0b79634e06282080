package providers

import (
	"slices"

	"github.com/probeaudit/probeaudit/internal/core"
)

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

// Decoy makes up a bad key of the provider's shape. Given a real key it returns that key's look-alike:
// the same public prefix, length and punctuation, with every other character drawn afresh from its own
// alphabet, so that a gate which only looks at the shape cannot tell the two apart.
func (p Provider) Decoy(key string) string {
	if key == "" {
		return p.API().Decoy()
	}
	return p.API().LookAlike(key)
}
