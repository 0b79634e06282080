package scrub

import (
	"slices"
	"strings"
)

// JunkKey is the bad key of the checklist. It is no secret, so it is never scrubbed.
const JunkKey = "definitely-not-a-real-key"

// CommonPrefix starts the keys of most providers.
const CommonPrefix = "sk-"

// The alphabets that keys are drawn from.
const (
	Digits = "0123456789"
	Lower  = "abcdefghijklmnopqrstuvwxyz"
	Upper  = "ABCDEFGHIJKLMNOPQRSTUVWXYZ"
)

// knownPrefixes are the public beginnings of keys that are more than one lower-case word.
var knownPrefixes = []string{
	"sk-ant-api03-", "sk-ant-oat01-", "sk-or-v1-", "sk-proj-", "sk-svcacct-", "sk-admin-",
	"AIzaSy", "AIza", "AQ.", "ABSK", "bedrock-api-key-", "github_pat_",
}

// KnownPrefixes returns the public beginnings of keys that are more than one lower-case word.
func KnownPrefixes() []string { return slices.Clone(knownPrefixes) }

// PublicPrefix returns the beginning of a key that is no secret: the longest of the known prefixes and the
// provider's own, or a leading word of up to eight lower-case letters with its - or _.
func PublicPrefix(key string, own ...string) string {
	prefix := ""
	if end := strings.IndexAny(key, "-_"); end >= 1 && end <= 8 && strings.Trim(key[:end], Lower) == "" {
		prefix = key[:end+1]
	}
	for _, known := range slices.Concat(own, knownPrefixes) {
		if len(known) > len(prefix) && strings.HasPrefix(key, known) {
			prefix = known
		}
	}
	if len(prefix) == len(key) {
		return ""
	}
	return prefix
}

// IsAlphanumeric reports whether r is an ASCII letter or digit.
func IsAlphanumeric(r rune) bool {
	return r >= '0' && r <= '9' || r >= 'a' && r <= 'z' || r >= 'A' && r <= 'Z'
}
