package providers

import (
	"cmp"
	"errors"
	"net/http"
	"slices"
	"strings"

	"github.com/probeaudit/probeaudit/internal/core"
)

// Auth says where a key goes in a request: in the header Header, after Prefix, or in the query parameter Query.
type Auth = core.Auth

// ParseAuth reads a place as people write it: "Authorization: Api-Key KEY", "x-api-key: KEY" or "?api_key=KEY".
// Its errors never quote the text, which may hold a real key.
func ParseAuth(text string) (Auth, error) {
	place, marked := strings.CutSuffix(strings.TrimSpace(text), core.KeyMark)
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
	if fault := checkAuth(a); fault != nil {
		return Auth{}, fault
	}
	return a, nil
}

var (
	queryName = lazy(`^[A-Za-z0-9._~-]+$`)
	// ownHeaders are set by probeaudit or by HTTP itself.
	ownHeaders = []string{"Host", "User-Agent", "Content-Type", "Content-Length", "Cache-Control", "Pragma"}
)

func checkAuth(a Auth) *fieldError {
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
	case strings.ContainsFunc(a.Prefix, isControl),
		core.LooksLikeKey(a.Prefix),
		strings.HasSuffix(a.Prefix, " "+core.KeyMark):
		return &fieldError{"auth.prefix", "auth.prefix must be only what stands before the key", example}
	}
	return nil
}

// spellPrefix puts back the space after a scheme's name, which YAML drops unless it is in quotes.
func spellPrefix(prefix string) string {
	if prefix != "" && core.IsAlphanumeric(rune(prefix[len(prefix)-1])) &&
		!strings.HasSuffix(prefix, " "+core.KeyMark) {
		return prefix + " "
	}
	return prefix
}

// KeyPlace returns where the provider's requests carry the key: its own Auth, or else its type's.
func (p Provider) KeyPlace() Auth { return cmp.Or(p.Auth, p.Type.Auth()) }
