package providers

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/probeaudit/probeaudit/providers/internal/scrub"
	"github.com/probeaudit/probeaudit/providers/internal/send"
)

// JunkKey is the bad key of the checklist for adding a provider.
const JunkKey = scrub.JunkKey

const (
	defaultLength = 51
	// minSecret is the least number of made-up characters in a decoy.
	minSecret = 8
)

// KeyToSend cleans a pasted key for a resolved provider. If it must not be sent there, it returns only the reason:
// ReasonMissingCredential, ReasonInvalidFormat or ReasonPlainHTTP.
func (p Provider) KeyToSend(pasted string, allowHTTP bool) (key string, refusal Reason) {
	key, why := send.Guard(pasted, p.BaseURL, allowHTTP)
	return key, Reason(why)
}

// PublicPrefix returns the beginning of a key that is no secret: the longest known prefix, or a leading word
// of up to eight lower-case letters with its - or _.
func (p Provider) PublicPrefix(key string) string { return scrub.PublicPrefix(key, p.Prefixes()...) }

// ShapeOf returns the provider's key facts with a real key's prefix and length, so that later runs with no key build
// decoys like it. Of a passphrase they tell nothing, since any part of one is secret.
func (p Provider) ShapeOf(key string) KeyFacts {
	facts := p.Key
	prefix := scrub.SafePrefix(key, p.Prefixes()...)
	if scrub.IsRandom(key[len(prefix):]) {
		facts.Length = len(key)
	}
	if prefix != "" && !slices.Contains(p.Prefixes(), prefix) {
		facts.Prefixes = append([]string{prefix}, p.Prefixes()...)
	}
	return facts
}

// MayBeKey reports whether a word that was typed as a name is more likely a key, and so must not be shown or saved.
// It is wider than LooksLikeKey: a UUID counts too.
func MayBeKey(word string) bool { return scrub.MayBeKey(word) }

// Decoy makes up a bad key of the provider's shape. Given a real key it returns that key's look-alike:
// the same public prefix, length and punctuation, with every other character drawn afresh from its own
// alphabet, so that a gate which only looks at the shape cannot tell the two apart.
func (p Provider) Decoy(key string) string {
	if key == "" {
		prefix := scrub.CommonPrefix
		if prefixes := p.Prefixes(); len(prefixes) > 0 {
			prefix = prefixes[0]
		}
		length := cmp.Or(p.Key.Length, defaultLength) - len(prefix)
		if length < 1 {
			length = minSecret
		}
		secret := make([]byte, length)
		for i := range secret {
			secret[i] = drawOther(scrub.Digits+scrub.Lower+scrub.Upper, 0)
		}
		return prefix + string(secret)
	}
	prefix := p.PublicPrefix(key)
	secret := []byte(key[len(prefix):])
	alphabets := []string{scrub.Digits, scrub.Lower, scrub.Upper}
	if !strings.ContainsAny(string(secret), scrub.Lower[6:]+scrub.Upper[6:]) {
		alphabets = []string{scrub.Digits, scrub.Lower[:6], scrub.Upper[:6]} // A hexadecimal key stays hexadecimal.
	}
	for i, c := range secret {
		for _, alphabet := range alphabets {
			if strings.IndexByte(alphabet, c) >= 0 {
				secret[i] = drawOther(alphabet, c)
			}
		}
	}
	return prefix + string(secret)
}

func drawOther(alphabet string, not byte) byte {
	for {
		if c := alphabet[rand.IntN(len(alphabet))]; c != not {
			return c
		}
	}
}
