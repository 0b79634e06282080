//go:build go1.21

package core

import (
	"net/http"
	"net/url"
	"strings"
)

// An API is the place where a key is checked, and what is known of its keys.
type API struct {
	BaseURL string
	// IsOwnAddress is set if a provider file gave the base URL. Only then are its ${VARIABLES} filled in, and only then
	// is a host quoted that does not answer as an API. Any other address may have been typed by a stranger.
	IsOwnAddress bool
	// Headers are a provider file's, and their ${VARIABLES} are filled in. GivenHeaders are sent as they are.
	Headers, GivenHeaders map[string]string
	Auth                  Auth
	// Root is a path, such as /v1, that starts each route. The base URL may end in it too, and it is then sent once.
	Root string

	// Prefixes and KeyLength are the usual shape of a key.
	Prefixes  []string
	KeyLength int
	// OtherKinds are the prefixes of credentials, such as sign-in tokens, that are never called invalid.
	OtherKinds []string

	// Secrets are the values that Resolve put into the headers and the address. They are scrubbed as the key is.
	Secrets []string
}

// A Route is a request without its key. Its path is below the base URL, or with a leading ~ below the host.
type Route struct{ Method, Path, Body string }

// RootMark starts a path that is below the host, and not below the base URL.
const RootMark = "~"

// A Request is an HTTP request as a plain value.
type Request struct {
	Method string
	URL    string
	Header http.Header
	Body   string
}

// Request builds the request for a route. With an empty key it has no auth header or parameter at all.
func (a API) Request(route Route, key string) Request {
	r := Request{Method: route.Method, URL: a.address(route.Path), Header: http.Header{}, Body: route.Body}
	for _, headers := range []map[string]string{a.Headers, a.GivenHeaders} {
		for name, value := range headers {
			r.Header.Set(name, value)
		}
	}
	if r.Body != "" {
		r.Header.Set("Content-Type", "application/json")
	}
	switch {
	case key == "":
	case a.Auth.Header != "":
		r.Header.Set(a.Auth.Header, a.Auth.Prefix+key)
	case strings.Contains(route.Path, "?"):
		r.URL += "&" + a.Auth.Query + "=" + url.QueryEscape(key)
	default:
		r.URL += "?" + a.Auth.Query + "=" + url.QueryEscape(key)
	}
	return r
}

func (a API) address(path string) string {
	base := strings.TrimRight(a.BaseURL, "/")
	if below, isAtRoot := strings.CutPrefix(path, RootMark); isAtRoot {
		return hostPart(base) + below
	}
	if strings.HasPrefix(path, a.Root+"/") {
		base = strings.TrimSuffix(base, rootIn(base, a.Root))
	}
	return base + path
}

// hostPart returns a base URL's scheme and host. If a variable hides those, it climbs to them with dot segments,
// which curl resolves. Such an address is only ever shown, since variables are filled in before a request is sent.
func hostPart(base string) string {
	scheme, rest, isSpelledOut := strings.Cut(base, "://")
	if !isSpelledOut {
		return base + "/../../../.."
	}
	host, _, _ := strings.Cut(rest, "/")
	return scheme + "://" + host
}

// secretsWith returns what must be scrubbed from the answer to a request with this key.
func (a API) secretsWith(key string) []string { return append([]string{key}, a.Secrets...) }
