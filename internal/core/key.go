//go:build go1.21

package core

import (
	"strings"
	"unicode"
)

// MaxKeyLength is the length of the longest key that is sent.
const MaxKeyLength = 8192

// KeyToSend cleans a pasted key. If what is left cannot be sent, it returns only the reason.
func KeyToSend(pasted string) (key string, whyNot Reason) {
	key, sendable := CleanKey(pasted)
	switch {
	case key == "":
		return "", ReasonMissingCredential
	case !sendable:
		return "", ReasonInvalidFormat
	}
	return key, ""
}

// CleanKey undoes what pasting does to a key, and reports whether what is left can be sent.
func CleanKey(pasted string) (key string, sendable bool) {
	key = trimPasted(pasted)
	if words := strings.Fields(key); len(words) > 0 && strings.EqualFold(words[0], "Bearer") {
		key = trimPasted(key[len(words[0]):])
	}
	return key, key != "" && len(key) <= MaxKeyLength && IsVisibleASCII(key)
}

// trimPasted drops white space, invisible marks and quotes from both ends.
func trimPasted(text string) string {
	return strings.TrimFunc(text, func(r rune) bool {
		return unicode.IsSpace(r) || strings.ContainsRune("\ufeff\u200b\u2060\"'`“”‘’", r)
	})
}

// IsVisibleASCII reports whether text has no space, control character or other script.
func IsVisibleASCII(text string) bool {
	return !strings.ContainsFunc(text, func(r rune) bool { return r <= ' ' || r > '~' })
}
