package providers

import (
	"cmp"
	"errors"
	"net/http"
	"net/url"
	"slices"
	"strings"

	"github.com/probeaudit/probeaudit/providers/internal/core"
)

// Auth says where a key goes in a request: in a header, after a prefix, or in a query parameter.
type Auth struct {
	Header string `json:"header,omitempty" yaml:"header,omitempty"`
	Prefix string `json:"prefix,omitempty" yaml:"prefix,omitempty"`
	Query  string `json:"query,omitempty"  yaml:"query,omitempty"`
}

// keyMark stands for the key where an Auth is written out.
const keyMark = "KEY"

// ParseAuth reads a place as people write it: "Authorization: Api-Key KEY", "x-api-key: KEY" or "?api_key=KEY".
// Its errors never quote the text, which may hold a real key.
func ParseAuth(text string) (Auth, error) {
	place, marked := strings.CutSuffix(strings.TrimSpace(text), keyMark)
	var a Auth
	if query, isQuery := strings.CutPrefix(place, "?"); isQuery {
		a.Query = strings.TrimSuffix(query, "=")
	} else if name, prefix, isHeader := strings.Cut(place, ":"); isHeader {
		a.Header, a.Prefix = strings.TrimSpace(name), strings.TrimLeft(prefix, " ")
	}
	if !marked || a == (Auth{}) {
		return Auth{}, errors.New("write the key's place like 'Authorization: Api-Key KEY' or '?api_key=KEY', " +
			"with the word KEY and never the key itself")
	}
	if fault := a.check(); fault != nil {
		return Auth{}, fault
	}
	return a, nil
}

// String writes the place as ParseAuth reads it.
func (a Auth) String() string {
	if a.Query != "" {
		return "?" + a.Query + "=" + keyMark
	}
	return a.Header + ": " + a.Prefix + keyMark
}

var (
	queryName = lazy(`^[A-Za-z0-9._~-]+$`)
	// ownHeaders are set by probeaudit or by HTTP itself.
	ownHeaders = []string{"Host", "User-Agent", "Content-Type", "Content-Length", "Cache-Control", "Pragma"}
)

func (a Auth) check() *fieldError {
	const example = `write it like {header: Authorization, prefix: "Api-Key "}, {header: x-api-key} or {query: api_key}`
	switch {
	case a == Auth{}:
	case (a.Header == "") == (a.Query == ""), a.Query != "" && a.Prefix != "":
		return &fieldError{"auth", "auth needs either a header, with or without a prefix, or a query", example}
	case a.Query != "" && !queryName().MatchString(a.Query):
		return &fieldError{"auth.query", "auth.query is not a parameter's name", example}
	case a.Header != "" && !headerPattern().MatchString(a.Header),
		slices.Contains(ownHeaders, http.CanonicalHeaderKey(a.Header)):
		return &fieldError{"auth.header", "auth.header is not a header that can carry a key", example}
	case strings.ContainsFunc(a.Prefix, isControl), LooksLikeKey(a.Prefix), strings.HasSuffix(a.Prefix, " "+keyMark):
		return &fieldError{"auth.prefix", "auth.prefix must be only what stands before the key", example}
	}
	return nil
}

// spellPrefix puts back the space after a scheme's name, which YAML drops unless it is in quotes.
func spellPrefix(prefix string) string {
	if prefix != "" && core.IsAlphanumeric(rune(prefix[len(prefix)-1])) && !strings.HasSuffix(prefix, " "+keyMark) {
		return prefix + " "
	}
	return prefix
}

// KeyPlace returns where the provider's requests carry the key: its own Auth, or else its type's.
func (p Provider) KeyPlace() Auth { return cmp.Or(p.Auth, p.Type.Auth()) }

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
		return cmp.Or(a.KeyAt(header, query), header.Get("x-goog-api-key"))
	}
	return cmp.Or(a.KeyAt(header, query), TypeOpenAI.Auth().KeyAt(header, query))
}
