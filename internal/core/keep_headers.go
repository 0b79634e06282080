//go:build go1.21

package core

import (
	"net/http"
	"strings"
)

// TellingHeaders returns headers that Read takes to mean what the answer's do. Of the server's own values they keep
// only a short wait and the name of a login scheme.
func TellingHeaders(a Answer) http.Header {
	kept := http.Header{}
	for _, name := range rules.Fields.Headers {
		if a.Header.Get(name) != "" {
			kept.Set(name, "challenge")
		}
	}
	if scheme := loginScheme(a.Header); scheme != "" {
		kept.Set("WWW-Authenticate", scheme)
	} else if lacksScope(a.Header) {
		kept.Set("WWW-Authenticate", `Bearer error="insufficient_scope"`)
	}
	for _, name := range retryHeaders {
		if value := a.Header.Get(name); value != "" && is401Or403(a.Status) {
			kept.Set(name, waitAsStored(value))
		}
	}
	return kept
}

// waitAsStored keeps a short number as it is. Anything else becomes a minute: a date goes stale, and text may be a key.
func waitAsStored(value string) string {
	if len(value) <= 6 && strings.Trim(value, Digits) == "" {
		return value
	}
	return "60"
}
