package providers

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"strings"
	"unicode"
)

// JunkKey is the bad key of the checklist for adding a provider.
const JunkKey = "definitely-not-a-real-key"

const (
	digits = "0123456789"
	lower  = "abcdefghijklmnopqrstuvwxyz"
	upper  = "ABCDEFGHIJKLMNOPQRSTUVWXYZ"

	defaultPrefix = "sk-"
	defaultLength = 51
	// minSecret is the least number of made-up characters in a decoy.
	minSecret = 8
)

// knownPrefixes are the public beginnings of keys that are more than one lower-case word.
var knownPrefixes = []string{
	"sk-ant-api03-", "sk-ant-oat01-", "sk-or-v1-", "sk-proj-", "sk-svcacct-", "sk-admin-",
	"AIzaSy", "AIza", "AQ.", "ABSK", "bedrock-api-key-", "github_pat_",
}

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

func isAlphanumeric(r rune) bool {
	return r >= '0' && r <= '9' || r >= 'a' && r <= 'z' || r >= 'A' && r <= 'Z'
}

// PublicPrefix returns the beginning of a key that is no secret: the longest known prefix, or a leading word
// of up to eight lower-case letters with its - or _.
func (p Provider) PublicPrefix(key string) string {
	prefix := ""
	if end := strings.IndexAny(key, "-_"); end >= 1 && end <= 8 && strings.Trim(key[:end], lower) == "" {
		prefix = key[:end+1]
	}
	for _, known := range slices.Concat(p.Prefixes(), knownPrefixes) {
		if len(known) > len(prefix) && strings.HasPrefix(key, known) {
			prefix = known
		}
	}
	if len(prefix) == len(key) {
		return ""
	}
	return prefix
}

// Decoy makes up a bad key of the provider's shape. Given a real key it returns that key's look-alike:
// the same public prefix, length and punctuation, with every other character drawn afresh from its own
// alphabet, so that a gate which only looks at the shape cannot tell the two apart.
func (p Provider) Decoy(key string) string {
	if key == "" {
		prefix := defaultPrefix
		if prefixes := p.Prefixes(); len(prefixes) > 0 {
			prefix = prefixes[0]
		}
		length := cmp.Or(p.Key.Length, defaultLength) - len(prefix)
		if length < 1 {
			length = minSecret
		}
		secret := make([]byte, length)
		for i := range secret {
			secret[i] = drawOther(digits+lower+upper, 0)
		}
		return prefix + string(secret)
	}
	prefix := p.PublicPrefix(key)
	secret := []byte(key[len(prefix):])
	alphabets := []string{digits, lower, upper}
	if !strings.ContainsAny(string(secret), lower[6:]+upper[6:]) {
		alphabets = []string{digits, lower[:6], upper[:6]} // A hexadecimal key stays hexadecimal.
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
