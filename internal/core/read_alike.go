//go:build go1.21

package core

import (
	"slices"
	"strings"
	"unicode"
)

// Alike reports whether two answers have the same status, and the same codes and words once keys, echoes of keys,
// ids, times and numbers are taken out. Pass the keys that were sent for both.
func Alike(a, b Answer, keys ...string) bool {
	if a.Failure != "" || b.Failure != "" {
		return false
	}
	return a.Status == b.Status && slices.Equal(gist(open(a), keys), gist(open(b), keys))
}

// gist returns the codes and words of an answer that do not vary from one request to the next.
func gist(e envelope, keys []string) []string {
	kept := steadyCodes(e, keys)
	for _, message := range concat(e.messages, e.strays) {
		kept = append(kept, steadyWords(message, keys)...)
	}
	return kept
}

func steadyCodes(e envelope, keys []string) (kept []string) {
	const longestCode = 6 // A longer number is an id.
	for _, code := range e.codes {
		if len(code) <= longestCode && !isEcho(code, keys) {
			kept = append(kept, code)
		} else {
			kept = append(kept, steadyWords(code, keys)...)
		}
	}
	return kept
}

func steadyWords(text string, keys []string) []string {
	for _, key := range keys {
		if len(key) >= shortestEcho {
			text = strings.ReplaceAll(text, key, " ")
		}
	}
	text = labelledID().ReplaceAllString(strings.ReplaceAll(text, Redacted, " "), " ")
	text = token().ReplaceAllStringFunc(text, func(run string) string {
		if strings.ContainsAny(run, Digits) || isMasked(run) || isEcho(run, keys) {
			return " "
		}
		return run
	})
	return strings.FieldsFunc(strings.ToLower(text), func(r rune) bool { return !unicode.IsLetter(r) })
}

// shortestEcho is the least number of a key's characters that count as an echo of it.
const shortestEcho = 3

// isEcho reports whether a word is the start or the end of a key, or a longer piece from its middle.
func isEcho(word string, keys []string) bool {
	const shortestMiddle = 6
	word = strings.Trim(word, ".…")
	return len(word) >= shortestEcho && slices.ContainsFunc(keys, func(key string) bool {
		return strings.HasPrefix(key, word) || strings.HasSuffix(key, word) ||
			len(word) >= shortestMiddle && strings.Contains(key, word)
	})
}
