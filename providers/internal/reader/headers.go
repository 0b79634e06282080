package reader

import (
	"net/http"
	"strings"

	"github.com/probeaudit/probeaudit/providers/internal/scrub"
)

var retryHeaders = []string{"Retry-After", "Retry-After-Ms"}

// headerCodes returns the codes that stand for what an answer's headers say.
func headerCodes(header http.Header) (codes []string) {
	for _, name := range rules().Fields.Headers {
		if header.Get(name) != "" {
			codes = append(codes, "header:"+name)
		}
	}
	if scheme := loginScheme(header); scheme != "" {
		codes = append(codes, "login:"+scheme)
	}
	if lacksScope(header) {
		codes = append(codes, "insufficient_scope")
	}
	return codes
}

func asksToWait(header http.Header) bool {
	return header.Get(retryHeaders[0]) != "" || header.Get(retryHeaders[1]) != ""
}

func lacksScope(header http.Header) bool {
	return strings.Contains(header.Get("WWW-Authenticate"), "insufficient_scope")
}

// loginScheme returns the challenge of a gate that wants a person's password and takes no bearer key, or "".
func loginScheme(header http.Header) string {
	offered := strings.ToLower(strings.Join(header.Values("WWW-Authenticate"), ","))
	found := ""
	for challenge := range strings.SplitSeq(offered, ",") {
		scheme, _, _ := strings.Cut(strings.TrimSpace(challenge), " ")
		if scheme == "bearer" {
			return ""
		}
		if scheme != "" && rules().listed[fold("login:"+scheme)] {
			found = strings.ToUpper(scheme[:1]) + scheme[1:]
		}
	}
	return found
}

// TellingHeaders returns the part of an answer's headers that Read looks at, with nothing of the server's own wording.
//
// Deprecated: It served the cassettes. Use providers.Keep, which returns the whole stored form.
func (a Answer) TellingHeaders() http.Header {
	kept := http.Header{}
	for _, name := range rules().Fields.Headers {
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
		if value := a.Header.Get(name); value != "" && isRefusal(a.Status) {
			kept.Set(name, waitAsStored(value))
		}
	}
	return kept
}

// waitAsStored keeps a short number as it is. Anything else becomes a minute: a date goes stale, and text may be a key.
func waitAsStored(value string) string {
	if len(value) <= 6 && strings.Trim(value, scrub.Digits) == "" {
		return value
	}
	return "60"
}
