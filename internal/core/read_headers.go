//go:build go1.21

package core

import (
	"net/http"
	"slices"
	"strings"
)

var retryHeaders = []string{"Retry-After", "Retry-After-Ms"}

// headerCodes returns the codes that stand for what an answer's headers say.
func headerCodes(header http.Header) (codes []string) {
	for _, name := range rules.Fields.Headers {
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

// WithoutOwnChallenge drops a challenge to log in just as the key is sent, such as Basic. That one is the API's own,
// and no proxy's.
func (a Auth) WithoutOwnChallenge(answer Answer) Answer {
	scheme := strings.TrimSpace(a.Prefix)
	if !strings.EqualFold(a.Header, "Authorization") || scheme == "" || loginScheme(answer.Header) == "" {
		return answer
	}
	if slices.Contains(schemesIn(answer.Header), strings.ToLower(scheme)) {
		answer.Header = answer.Header.Clone()
		answer.Header.Del("WWW-Authenticate")
	}
	return answer
}

// schemesIn returns the first word of each challenge, in lower case.
func schemesIn(header http.Header) (schemes []string) {
	offered := strings.ToLower(strings.Join(header.Values("WWW-Authenticate"), ","))
	for _, challenge := range strings.Split(offered, ",") {
		scheme, _, _ := strings.Cut(strings.TrimSpace(challenge), " ")
		schemes = append(schemes, scheme)
	}
	return schemes
}

// loginScheme returns the challenge of a gate that wants a person's password and takes no bearer key, or "".
func loginScheme(header http.Header) string {
	found := ""
	for _, scheme := range schemesIn(header) {
		if scheme == "bearer" {
			return ""
		}
		if scheme != "" && listedCodes()[Fold("login:"+scheme)] {
			found = strings.ToUpper(scheme[:1]) + scheme[1:]
		}
	}
	return found
}
