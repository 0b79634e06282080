//go:build go1.21

package core

import (
	"math/rand"
	"strings"
)

const (
	usualKeyLength = 51
	// minSecret is the least number of made-up characters in a decoy.
	minSecret = 8
	// A made-up key has no vowels, so that it spells no word of an answer. That word would be scrubbed as the key's
	// echo, and the answer would seem to have changed. It has no x either, since a run of those reads as a mask.
	consonants    = "bcdfghjklmnpqrstvwz"
	hexConsonants = "bcdf"
)

// Decoy makes up a bad key of the API's usual shape.
func (a API) Decoy() string {
	prefix := commonPrefix
	if len(a.Prefixes) > 0 {
		prefix = a.Prefixes[0]
	}
	length := firstOf(a.KeyLength, usualKeyLength) - len(prefix)
	if length < 1 {
		length = minSecret
	}
	secret := make([]byte, length)
	for i := range secret {
		secret[i] = drawOther(Digits+consonants+strings.ToUpper(consonants), 0)
	}
	return prefix + string(secret)
}

// LookAlike makes up a bad key with a real one's public prefix, length and punctuation. Every other character is drawn
// afresh from its own kind, so that a gate which only looks at the shape cannot tell the two apart.
func (a API) LookAlike(key string) string {
	prefix := PublicPrefix(key, a.Prefixes...)
	secret := []byte(key[len(prefix):])
	letters := consonants
	if !strings.ContainsAny(string(secret), lowerCase[6:]+upperCase[6:]) {
		letters = hexConsonants // A hexadecimal key stays hexadecimal.
	}
	for i, c := range secret {
		switch {
		case c >= '0' && c <= '9':
			secret[i] = drawOther(Digits, c)
		case c >= 'a' && c <= 'z':
			secret[i] = drawOther(letters, c)
		case c >= 'A' && c <= 'Z':
			secret[i] = drawOther(strings.ToUpper(letters), c)
		}
	}
	return prefix + string(secret)
}

func drawOther(alphabet string, not byte) byte {
	for {
		if c := alphabet[rand.Intn(len(alphabet))]; c != not {
			return c
		}
	}
}

// IsShapedLikeJunk reports whether a key is JunkKey or a look-alike of it. A replay gives both the same answer.
func IsShapedLikeJunk(key string) bool {
	toShape := func(c rune) rune {
		if strings.ContainsRune(lowerCase, c) {
			return 'a'
		}
		return c
	}
	return strings.Map(toShape, key) == strings.Map(toShape, JunkKey)
}
