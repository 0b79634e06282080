package send

import (
	"net"
	"net/url"
	"strings"
	"unicode"
)

// MaxKeyLength is the length of the longest key that is sent.
const MaxKeyLength = 8192

// A Refusal is a reason not to send a key. Its value is the one that a check reports.
type Refusal string

// The refusals.
const (
	NoKey     Refusal = "missing_credential"
	NotAKey   Refusal = "invalid_format"
	PlainHTTP Refusal = "plain_http"
)

// Guard cleans a pasted key, and says why it must not go to an address, if so. Every real key passes through here.
func Guard(pasted, address string, allowHTTP bool) (key string, refusal Refusal) {
	key, sendable := CleanKey(pasted)
	switch {
	case key == "":
		return "", NoKey
	case !sendable:
		return "", NotAKey
	case IsUnencrypted(address) && !allowHTTP:
		return "", PlainHTTP
	}
	return key, ""
}

// CleanKey undoes what pasting does to a key, and reports whether what is left can be sent.
func CleanKey(pasted string) (key string, sendable bool) {
	key = TrimPasted(pasted)
	if words := strings.Fields(key); len(words) > 0 && strings.EqualFold(words[0], "Bearer") {
		key = TrimPasted(key[len(words[0]):])
	}
	return key, key != "" && len(key) <= MaxKeyLength && IsVisibleASCII(key)
}

// TrimPasted drops white space, invisible marks and quotes from both ends.
func TrimPasted(text string) string {
	return strings.TrimFunc(text, func(r rune) bool {
		return unicode.IsSpace(r) || strings.ContainsRune("\ufeff\u200b\u2060\"'`“”‘’", r)
	})
}

// IsVisibleASCII reports whether text has no space, control character or other script.
func IsVisibleASCII(text string) bool {
	return !strings.ContainsFunc(text, func(r rune) bool { return r <= ' ' || r > '~' })
}

// IsLoopback reports whether an address names this machine.
func IsLoopback(address string) bool {
	parsed, err := url.Parse(address)
	return err == nil && (parsed.Hostname() == "localhost" || net.ParseIP(parsed.Hostname()).IsLoopback())
}

// IsUnencrypted reports whether a request to an address would cross a network in the clear.
func IsUnencrypted(address string) bool {
	return strings.HasPrefix(strings.ToLower(address), "http:") && !IsLoopback(address)
}
