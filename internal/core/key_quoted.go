//go:build go1.21

package core

import (
	"slices"
	"strings"
)

// quotesOtherKey reports whether text shows a key, whole or masked, that is none of those sent. If none was sent,
// or the caller no longer knows which, it reports false.
func quotesOtherKey(text string, sent []string) bool {
	if len(sent) == 0 || sent[0] == "" {
		return false
	}
	if mayHoldMask(text) {
		for _, parts := range maskedKey().FindAllStringSubmatch(text, -1) {
			head, mask, tail := parts[1], parts[2], parts[3]
			isKey := strings.HasPrefix(mask, "***") || tail != "" && PublicPrefix(head+mask) != ""
			if isKey && !slices.ContainsFunc(sent, func(key string) bool { return fitsMask(key, head, tail) }) {
				return true
			}
		}
	}
	if !strings.Contains(text, commonPrefix) {
		return false
	}
	for _, word := range longWord().FindAllString(text, -1) {
		isSent := func(key string) bool {
			return key != "" && (strings.Contains(key, word) || strings.Contains(word, key))
		}
		if strings.HasPrefix(word, commonPrefix) && LooksLikeKey(word) && !slices.ContainsFunc(sent, isSent) {
			return true
		}
	}
	return false
}

// fitsMask reports whether a key could be the one that shows as head, a mask and tail. Some servers print their own
// prefix whatever the key starts with, so a head that is only a public prefix fits any key.
func fitsMask(key, head, tail string) bool {
	headFits := strings.Contains(key, head) || PublicPrefix(head+"*") == head
	return headFits && (strings.Contains(key, tail) || strings.EqualFold(tail, "redacted"))
}
