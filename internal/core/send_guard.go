//go:build go1.21

package core

import (
	"errors"
	"net/http"
	"strings"
)

// Guarded is a transport that closes two gaps in Go's own. Its responses always have a body.
type Guarded struct{ Transport http.RoundTripper }

// RoundTrip sends a request.
func (g Guarded) RoundTrip(request *http.Request) (*http.Response, error) {
	// Go keeps localhost from a proxy only in lower case.
	if host := request.URL.Hostname(); strings.EqualFold(host, localhost) {
		request = request.Clone(request.Context())
		request.URL.Host = localhost + strings.TrimPrefix(request.URL.Host, host)
	}
	response, err := g.Transport.RoundTrip(request)
	if err != nil {
		return nil, err
	}
	if response.Body == nil {
		response.Body = http.NoBody
	}
	// The body of a 101 is the bare connection, which no time-out or signal ends.
	if response.StatusCode == http.StatusSwitchingProtocols {
		return nil, errors.Join(errors.New("the server switched protocols unasked"), response.Body.Close())
	}
	return response, nil
}
