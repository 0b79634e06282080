//go:build go1.21

package core

import (
	"net/http"
	"net/url"
	"strings"
)

// Auth says where a key goes in a request: in a header, after a prefix, or in a query parameter.
type Auth struct {
	Header string `json:"header,omitempty" yaml:"header,omitempty"`
	Prefix string `json:"prefix,omitempty" yaml:"prefix,omitempty"`
	Query  string `json:"query,omitempty"  yaml:"query,omitempty"`
}

// KeyMark stands for the key where an Auth is written out.
const KeyMark = "KEY"

// String writes the place as people type it, such as "x-api-key: KEY".
func (a Auth) String() string {
	if a.Query != "" {
		return "?" + a.Query + "=" + KeyMark
	}
	return a.Header + ": " + a.Prefix + KeyMark
}

// KeyAt returns the key that a request carries in just this place, or "".
func (a Auth) KeyAt(header http.Header, query url.Values) string {
	if a.Query != "" {
		return query.Get(a.Query)
	}
	value := header.Get(a.Header)
	if len(value) < len(a.Prefix) || !strings.EqualFold(value[:len(a.Prefix)], a.Prefix) {
		return ""
	}
	return strings.TrimSpace(value[len(a.Prefix):])
}

// KeyIn returns the key that a request carries, or "". It also looks where the makers' own SDKs put one:
// Google's use a header, and Anthropic's and Azure's may use a bearer token.
func (a Auth) KeyIn(header http.Header, query url.Values) string {
	if a.Query != "" {
		return firstOf(a.KeyAt(header, query), header.Get("x-goog-api-key"))
	}
	return firstOf(a.KeyAt(header, query), Types[UsualType].Auth.KeyAt(header, query))
}
