//go:build go1.21

package core

import (
	"html"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

const (
	// Redacted stands where a key was.
	Redacted = "[redacted]"
	// window is the shortest run from the middle of a key that is scrubbed.
	window = 5
	// tailLength is how many of a key's last characters servers show. They are scrubbed whatever stands before them.
	tailLength = 4
	// encodedWindow is the same for a key in base64.
	encodedWindow = 8
	// randomRun is the length from which a run of mixed letters and digits is taken for a secret.
	randomRun = 16
)

var (
	escape    = lazy(`%[0-9A-Fa-f]{2}|\\u00[0-9A-Fa-f]{2}|\\x[0-9A-Fa-f]{2}|\\[/"\\]`)
	maskedKey = lazy(maskedKeyPattern)
	longWord  = lazy(longWordPattern)
)

// The patterns that the exports run too.
const (
	// maskedKeyPattern captures a key's head, its mask and its tail.
	maskedKeyPattern = `([\w-]*?)(\*+|[•●·∗…]+|\.{2,}|#{3,}|[xX]{4,})([\w-]*)`
	longWordPattern  = `[\w+=-]{16,}`
)

// Scrub removes keys from text. It finds the given ones whole or in part, masked, escaped for a URL, JSON or HTML,
// spelled out, or encoded. It also removes anything else that looks like a key, since imported answers come without
// theirs.
func Scrub(text string, keys ...string) string { return scrubberOf(keys).scrub(text) }

// A scrubber removes some keys from any number of texts, and spells each key out only once.
type scrubber struct {
	keys    []string
	spelled []spelledKey
}

func scrubberOf(keys []string) scrubber {
	s := scrubber{keys: keys}
	for _, key := range keys {
		if key != "" && key != JunkKey {
			s.spelled = append(s.spelled, spellOut(key))
		}
	}
	return s
}

func (s scrubber) scrub(text string) string {
	text = scrubMasked(text, s.keys) // First, since a mask is hard to know once its head or tail is gone.
	for _, key := range s.spelled {
		text = key.removeFrom(text)
		// An address may be escaped twice over. Text is left decoded only if that brought a key to light.
		decoded := text
		for round := 0; round < 3; round++ {
			if !strings.ContainsAny(decoded, `%\&`) {
				break
			}
			decoded = unescape(decoded)
			if clean := key.removeFrom(decoded); clean != decoded {
				text, decoded = clean, clean
			}
		}
	}
	return longWord().ReplaceAllStringFunc(scrubMasked(text, s.keys), func(word string) string {
		if LooksLikeKey(word) || strings.HasPrefix(word, commonPrefix) {
			return Redacted
		}
		return word
	})
}

// LooksLikeKey reports whether text holds a long run of mixed letters and digits, as keys do and names do not.
func LooksLikeKey(text string) bool {
	for _, run := range strings.FieldsFunc(text, func(r rune) bool { return !IsAlphanumeric(r) }) {
		if len(run) >= randomRun && strings.ContainsAny(run, Digits) && strings.ContainsAny(run, lowerCase+upperCase) {
			return true
		}
	}
	return false
}

func (s spelledKey) removeFrom(text string) string {
	key, secret := s.key, make([]bool, len(text))
	if len(key) < window {
		markWord(secret, text, key)
	}
	if strings.Contains(text, key) {
		markWindows(secret, text, key, max(len(key), window))
	}
	markWindows(secret, lowerASCII(text), s.secret, window)
	if len(key) >= window {
		markWindows(secret, text, key[len(key)-tailLength:], tailLength)
	}
	for _, encoded := range s.inBase64 {
		markWindows(secret, text, encoded, encodedWindow)
	}
	s.markSpellings(secret, text)
	if !slices.Contains(secret, true) {
		return text
	}
	var clean strings.Builder
	for i := range secret {
		if !secret[i] {
			clean.WriteByte(text[i])
		} else if i == 0 || !secret[i-1] {
			clean.WriteString(Redacted)
		}
	}
	return clean.String()
}

// markWindows marks each run of size bytes that text shares with key.
func markWindows(secret []bool, text, key string, size int) {
	const longKey = 256
	isInKey := func(run string) bool { return strings.Contains(key, run) }
	if len(key) > longKey && size < longKey {
		runs := map[string]bool{} // Searching a long key at each byte would take too long.
		for i := 0; i+size <= len(key); i++ {
			runs[key[i:i+size]] = true
		}
		isInKey = func(run string) bool { return runs[run] }
	}
	for i := 0; i+size <= len(text); i++ {
		if isInKey(text[i : i+size]) {
			for j := 0; j < size; j++ {
				secret[i+j] = true
			}
		}
	}
}

// markWord marks a very short key only where it stands alone, or little of the text would be left.
func markWord(secret []bool, text, key string) {
	for i := 0; i+len(key) <= len(text); i++ {
		end := i + len(key)
		startsWord := i == 0 || !IsAlphanumeric(rune(text[i-1]))
		endsWord := end == len(text) || !IsAlphanumeric(rune(text[end]))
		if text[i:end] == key && startsWord && endsWord {
			for j := i; j < end; j++ {
				secret[j] = true
			}
		}
	}
}

// scrubMasked removes a masked key that shows either end of one of ours, however little, or that looks like anyone's.
func scrubMasked(text string, keys []string) string {
	if !mayHoldMask(text) {
		return text
	}
	return maskedKey().ReplaceAllStringFunc(text, func(token string) string {
		parts := maskedKey().FindStringSubmatch(token)
		head, mask, tail := parts[1], parts[2], parts[3]
		ours := slices.ContainsFunc(keys, func(key string) bool {
			return head != "" && strings.HasPrefix(key, head) || tail != "" && strings.HasSuffix(key, tail)
		})
		anyones := strings.HasPrefix(mask, "***") && (head != "" || len(tail) >= window) ||
			tail != "" && PublicPrefix(head) != ""
		if ours || anyones {
			return Redacted
		}
		return token
	})
}

func mayHoldMask(text string) bool {
	return strings.ContainsAny(text, "*•●·∗…#") || strings.Contains(text, "..") ||
		strings.Contains(lowerASCII(text), "xxxx")
}

// ScrubModelID is Scrub for a model's id, which may look like a key, or share a word with a dummy one such as "ollama".
func ScrubModelID(id, key string) string {
	const realKeyLength = 12
	echoed := make([]bool, len(unescape(id)))
	markWindows(echoed, unescape(id), key, encodedWindow)
	spellOut(key).markSpellings(echoed, unescape(id))
	if len(key) >= realKeyLength && slices.Contains(echoed, true) {
		return Scrub(id, key)
	}
	return id
}

func unescape(text string) string {
	return html.UnescapeString(escape().ReplaceAllStringFunc(text, func(sequence string) string {
		if len(sequence) == 2 {
			return sequence[1:]
		}
		if code, _ := strconv.ParseUint(sequence[len(sequence)-2:], 16, 8); code > ' ' && code <= '~' {
			return string(rune(code))
		}
		return sequence
	}))
}

// lowerASCII keeps every byte in its place, which strings.ToLower does not.
func lowerASCII(text string) string {
	folded := []byte(text)
	for i, c := range folded {
		if c >= 'A' && c <= 'Z' {
			folded[i] = c - 'A' + 'a'
		}
	}
	return string(folded)
}

const maxLine = 300

// OneLine makes a server's text safe for a terminal or a log: one short line with no control characters.
func OneLine(text string) string {
	words := strings.FieldsFunc(text, func(r rune) bool { return unicode.IsSpace(r) || !unicode.IsGraphic(r) })
	runes := []rune(strings.Join(words, " "))
	if len(runes) > maxLine {
		return string(runes[:maxLine]) + "…"
	}
	return string(runes)
}
