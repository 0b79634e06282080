//go:build go1.21

package core

import (
	"encoding/base64"
	"encoding/hex"
	"strconv"
	"strings"
)

// spelledWindow is the shortest run of a key's letters and digits that counts as an echo, whatever stands between them.
const spelledWindow = 8

// padding is what stands between a key's characters and has letters or digits itself: escapes, and a hex dump's marks.
var padding = lazy(`\\u00[01][0-9A-Fa-f]|\\x[01][0-9A-Fa-f]|\\[nrt0]|%(?:[01][0-9A-Fa-f]|20)|&#?\w{1,6};|0x|\\x`)

// squeeze returns a text's letters and digits in lower case, and the place of each.
func squeeze(text string) (squeezed string, places []int) {
	if strings.ContainsAny(text, `\%&`) || strings.Contains(text, "0x") {
		text = padding().ReplaceAllStringFunc(text, func(mark string) string { return strings.Repeat(" ", len(mark)) })
	}
	kept, places := make([]byte, 0, len(text)), make([]int, 0, len(text))
	for i, c := range []byte(lowerASCII(text)) {
		if IsAlphanumeric(rune(c)) {
			kept, places = append(kept, c), append(places, i)
		}
	}
	return string(kept), places
}

// A spelling is one way to write a key. A run of size characters from it counts as an echo.
type spelling struct {
	text string
	size int
}

// A spelledKey is a key in each of the forms that are looked for.
type spelledKey struct {
	key string
	// secret is in lower case. The public prefix alone is no secret, so it starts where a run reaches past that.
	secret   string
	inBase64 []string
	// squeezed are looked for in a text's letters and digits alone.
	squeezed []spelling
}

func spellOut(key string) spelledKey {
	prefix := SafePrefix(key)
	s := spelledKey{key: key, secret: lowerASCII(key[max(0, len(prefix)-window+1):])}
	for _, shift := range []string{"", " ", "  "} {
		s.inBase64 = append(s.inBase64, base64.RawStdEncoding.EncodeToString([]byte(shift+key)))
	}
	addSqueezed := func(text string, size int) {
		squeezed, _ := squeeze(text)
		s.squeezed = append(s.squeezed, spelling{squeezed, size})
	}
	addSqueezed(key[len(prefix):], spelledWindow)
	if len(key) < spelledWindow {
		return s
	}
	for _, encoded := range s.inBase64 {
		addSqueezed(encoded, encodedWindow+2)
	}
	var inDecimal, inUTF16 []byte
	for _, b := range []byte(key) {
		inDecimal, inUTF16 = strconv.AppendInt(inDecimal, int64(b), 10), append(inUTF16, b, 0)
	}
	s.squeezed = append(s.squeezed,
		spelling{hex.EncodeToString([]byte(key)), 2 * window},
		spelling{hex.EncodeToString(inUTF16[:len(inUTF16)-1]), 4 * window},
		spelling{string(inDecimal), 3 * window})
	return s
}

// markSpellings marks a key's secret part however it is spaced, in any letter case, and as the numbers of its bytes or
// in base64.
func (s spelledKey) markSpellings(marks []bool, text string) {
	squeezed, places := squeeze(text)
	found := make([]bool, len(squeezed))
	for _, form := range s.squeezed {
		markWindows(found, squeezed, form.text, form.size)
	}
	for i, isFound := range found {
		if !isFound {
			continue
		}
		marks[places[i]] = true
		for between := places[i]; i+1 < len(found) && found[i+1] && between < places[i+1]; between++ {
			marks[between] = true
		}
	}
}
