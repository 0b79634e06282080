package porttest

import (
	"cmp"
	"fmt"
	"net/http"
	"net/http/httptest"
	"slices"
	"strings"
	"sync"

	"github.com/probeaudit/probeaudit/internal/export/vectors"
)

// callOf returns the call of a case, given a function that puts the test server into an address.
func callOf(c vectors.EndpointCase, atServer func(string) string) Call {
	call := Call{
		Provider: c.Provider, IsEndpoint: c.Provider == "", BaseURL: atServer(c.Typed), Type: c.Type, Key: c.Key,
		Homes: map[string]string{},
	}
	for id, home := range c.Homes {
		if id == "messages" {
			home = strings.TrimSuffix(home, "/v1") // Its subject adds that.
		}
		call.Homes[id] = atServer(home)
	}
	return call
}

// CheckByLibrary runs the library's check of the case, through a transport in the place of the network.
func CheckByLibrary(c vectors.EndpointCase, transport http.RoundTripper) Result {
	const host = "127.0.0.1:2"
	result := Library(callOf(c, strings.NewReplacer(vectors.Host, host).Replace), transport)
	result.BaseURL = strings.Replace(result.BaseURL, host, vectors.Host, 1)
	return result
}

// An EndpointServer plays one EndpointCase, over HTTP or as a transport. It is safe for concurrent use.
type EndpointServer struct {
	keyHeader string
	routes    map[string]*vectors.Server
	mutex     sync.Mutex
	requests  []string
}

// NewEndpointServer returns a server that has seen no request.
func NewEndpointServer(c vectors.EndpointCase) *EndpointServer {
	s := &EndpointServer{keyHeader: cmp.Or(c.KeyHeader, "Authorization"), requests: []string{}}
	missing := vectors.Script{vectors.Anyone: {{Status: http.StatusNotFound}}}
	s.routes = map[string]*vectors.Server{"*": vectors.NewServer(vectors.Case{Answers: missing})}
	for route, script := range c.Routes {
		s.routes[route] = vectors.NewServer(vectors.Case{Answers: script})
	}
	return s
}

// Requests returns the routes that were asked and by whom, in order.
func (s *EndpointServer) Requests() []string {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return slices.Clone(s.requests)
}

func (s *EndpointServer) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	route, key := r.Method+" "+r.URL.Path, strings.TrimPrefix(r.Header.Get(s.keyHeader), "Bearer ")
	s.mutex.Lock()
	s.requests = append(s.requests, fmt.Sprint(route, " ", vectors.CallerWith(key)))
	s.mutex.Unlock()
	cmp.Or(s.routes[route], s.routes["*"]).Answer(w, key)
}

// RoundTrip answers with no socket.
func (s *EndpointServer) RoundTrip(r *http.Request) (*http.Response, error) {
	response := httptest.NewRecorder()
	s.ServeHTTP(response, r)
	return response.Result(), nil
}
