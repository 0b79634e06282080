//go:build go1.21

package core

import (
	"slices"
	"strings"
)

// JunkKey is the bad key of the checklist. It is no secret, so it is never scrubbed.
const JunkKey = "definitely-not-a-real-key"

// commonPrefix starts the keys of most providers.
const commonPrefix = "sk-"

// The alphabets that keys are drawn from.
const (
	Digits    = "0123456789"
	lowerCase = "abcdefghijklmnopqrstuvwxyz"
	upperCase = "ABCDEFGHIJKLMNOPQRSTUVWXYZ"
)

// knownPrefixes are the public beginnings of keys that are more than one lower-case word.
var knownPrefixes = []string{
	"sk-ant-api03-", "sk-ant-oat01-", "sk-or-v1-", "sk-proj-", "sk-svcacct-", "sk-admin-",
	"AIzaSy", "AIza", "AQ.", "ABSK", "bedrock-api-key-", "github_pat_",
}

// PublicPrefix returns the beginning of a key that is no secret: the longest of the known prefixes and the
// provider's own, or a leading word of up to eight lower-case letters with its - or _.
func PublicPrefix(key string, own ...string) string {
	prefix := ""
	if end := strings.IndexAny(key, "-_"); end >= 1 && end <= 8 && strings.Trim(key[:end], lowerCase) == "" {
		prefix = key[:end+1]
	}
	for _, known := range concat(own, knownPrefixes) {
		if len(known) > len(prefix) && strings.HasPrefix(key, known) {
			prefix = known
		}
	}
	if len(prefix) == len(key) {
		return ""
	}
	return prefix
}

// SafePrefix returns the part of PublicPrefix that may be shown and saved: a known one, or a few letters ahead of a
// long random part. The first word of a passphrase is neither.
func SafePrefix(key string, own ...string) string {
	const fewLetters = 6
	prefix := PublicPrefix(key, own...)
	isKnown := prefix == commonPrefix || slices.Contains(own, prefix) || slices.Contains(knownPrefixes, prefix)
	if isKnown || len(prefix) <= fewLetters+len("-") && IsRandom(key[len(prefix):]) {
		return prefix
	}
	return ""
}

const uuidPattern = `[0-9a-fA-F]{8}(?:-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12}`

var (
	uuid         = lazy(uuidPattern)
	wordOrNumber = lazy(`[A-Z]+[a-z]*|[a-z]+|[0-9]+`)
)

// IsRandom reports whether a text is long, and falls into shorter words and numbers than a phrase does.
func IsRandom(text string) bool {
	const shortest, lengthOfAWord = 16, 5
	if len(text) >= 2*shortest && LooksLikeKey(text) {
		return true
	}
	words := len(wordOrNumber().FindAllString(text, -1))
	return len(text) >= shortest && words >= 2+len(text)/lengthOfAWord || uuid().MatchString(text)
}

// MayBeKey reports whether a word that was typed as a name is more likely a key.
func MayBeKey(word string) bool {
	const longestName = 24
	for _, run := range strings.FieldsFunc(word, func(r rune) bool { return !IsAlphanumeric(r) }) {
		if len(run) > longestName {
			return true
		}
	}
	hasBothCases := strings.ContainsAny(word, upperCase) && strings.ContainsAny(word, lowerCase)
	return LooksLikeKey(word) || uuid().MatchString(word) || hasBothCases && IsRandom(word)
}

// IsAlphanumeric reports whether r is an ASCII letter or digit.
func IsAlphanumeric(r rune) bool {
	return r >= '0' && r <= '9' || r >= 'a' && r <= 'z' || r >= 'A' && r <= 'Z'
}
