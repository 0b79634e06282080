//go:build go1.21

package core

import (
	"encoding/base64"
	"fmt"
	"strings"
)

// spelledWindow is the shortest run of a key's letters and digits that counts as an echo, whatever stands between them.
const spelledWindow = 8

// padding is what stands between a key's characters and has letters or digits itself: escapes, and a hex dump's marks.
var padding = lazy(`\\u00[01][0-9A-Fa-f]|\\x[01][0-9A-Fa-f]|\\[nrt0]|%(?:[01][0-9A-Fa-f]|20)|&#?\w{1,6};|0x|\\x`)

// squeeze returns a text's letters and digits in lower case, and the place of each.
func squeeze(text string) (squeezed string, places []int) {
	if strings.ContainsAny(text, `\%&x`) {
		text = padding().ReplaceAllStringFunc(text, func(mark string) string { return strings.Repeat(" ", len(mark)) })
	}
	var kept []byte
	for i, c := range []byte(lowerASCII(text)) {
		if IsAlphanumeric(rune(c)) {
			kept, places = append(kept, c), append(places, i)
		}
	}
	return string(kept), places
}

// markSpellings marks a key's secret part however it is spaced, in any letter case, and as the numbers of its bytes or
// in base64.
func markSpellings(marks []bool, text, key string) {
	squeezed, places := squeeze(text)
	found := make([]bool, len(squeezed))
	secret := key[len(SafePrefix(key)):]
	mark := func(spelling string, size int) {
		spelling, _ = squeeze(spelling)
		markWindows(found, squeezed, spelling, size)
	}
	mark(secret, spelledWindow)
	if len(key) >= spelledWindow {
		inHex := fmt.Sprintf("% x", key)
		mark(inHex, 2*window)
		mark(strings.ReplaceAll(inHex, " ", "00"), 4*window) // UTF-16
		mark(fmt.Sprintf("%d", []byte(key)), 3*window)
		for _, shift := range []string{"", " ", "  "} {
			mark(base64.RawStdEncoding.EncodeToString([]byte(shift+key)), encodedWindow+2)
		}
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
