package providers

import (
	"cmp"
	"math/rand/v2"
	"strings"
	"unicode"

	"github.com/probeaudit/probeaudit/providers/internal/scrub"
)

// JunkKey is the bad key of the checklist for adding a provider.
const JunkKey = scrub.JunkKey

const (
	defaultLength = 51
	// minSecret is the least number of made-up characters in a decoy.
	minSecret = 8
)

// Scrub removes keys from text. It finds the given ones whole or in part, masked, escaped for a URL, JSON or HTML,
// or in base64. It also removes anything else that looks like a key, since imported answers come without theirs.
func Scrub(text string, keys ...string) string { return scrub.Keys(text, keys...) }

// LooksLikeKey reports whether text holds a long run of mixed letters and digits, as keys do and names do not.
func LooksLikeKey(text string) bool { return scrub.LooksLikeKey(text) }

// CleanKey undoes what pasting does to a key: white space, a byte-order mark, quotes and a leading "Bearer ".
// It reports whether what is left can be sent, which needs it to be visible ASCII and not empty.
func CleanKey(pasted string) (key string, sendable bool) {
	key = trimPasted(pasted)
	if words := strings.Fields(key); len(words) > 0 && strings.EqualFold(words[0], "Bearer") {
		key = trimPasted(key[len(words[0]):])
	}
	return key, key != "" && len(key) <= maxKeyLength && visibleASCII(key)
}

func trimPasted(text string) string {
	return strings.TrimFunc(text, func(r rune) bool {
		return unicode.IsSpace(r) || strings.ContainsRune("\ufeff\u200b\u2060\"'`“”‘’", r)
	})
}

func visibleASCII(text string) bool {
	return !strings.ContainsFunc(text, func(r rune) bool { return r <= ' ' || r > '~' })
}

// PublicPrefix returns the beginning of a key that is no secret: the longest known prefix, or a leading word
// of up to eight lower-case letters with its - or _.
func (p Provider) PublicPrefix(key string) string { return scrub.PublicPrefix(key, p.Prefixes()...) }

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
