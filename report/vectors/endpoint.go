package vectors

import (
	"cmp"
	"context"
	"fmt"
	"net/http"
	"net/http/httptest"
	"slices"
	"strings"
	"sync"

	"github.com/probeaudit/probeaudit/providers"
)

// Host stands for the test server's loopback address and port, in the addresses of an EndpointCase.
const Host = "{HOST}"

// Routes gives the script of each route, such as "GET /v1/models". The route "*" stands for all others, and without it
// they get an empty 404.
type Routes map[string]Script

// An EndpointCase is one check of Key at an address that has no policy.
type EndpointCase struct {
	Name string `json:"name"`
	// Typed is the address as the user typed it, and Type is empty unless they chose one.
	Typed string         `json:"typed"`
	Type  providers.Type `json:"type,omitempty"`
	Key   string         `json:"key"`
	// KeyHeader is the one header in which the server looks for a key, if not Authorization.
	KeyHeader string            `json:"key_header,omitempty"`
	Routes    Routes            `json:"routes"`
	Outcome   providers.Outcome `json:"outcome"`
	Reason    providers.Reason  `json:"reason"`
	BaseURL   string            `json:"base_url"`
	// Requests are those that the server must see, in order, each as a route and a caller: "GET /v1/models key".
	Requests []string `json:"requests"`
}

// CheckByLibrary runs the library's check of the case, through a transport in the place of the network.
func (c EndpointCase) CheckByLibrary(transport http.RoundTripper) providers.Result {
	const host = "127.0.0.1:1"
	p := providers.Provider{Type: c.Type, BaseURL: strings.Replace(c.Typed, Host, host, 1)}
	client := providers.WithHTTPClient(&http.Client{Transport: transport})
	result := providers.CheckEndpoint(context.Background(), p, c.Key, client)
	result.BaseURL = strings.Replace(result.BaseURL, host, Host, 1)
	return result
}

// An EndpointServer plays one EndpointCase, over HTTP or as a transport. It is safe for concurrent use.
type EndpointServer struct {
	keyHeader string
	routes    map[string]*Server
	mutex     sync.Mutex
	requests  []string
}

// NewEndpointServer returns a server that has seen no request.
func NewEndpointServer(c EndpointCase) *EndpointServer {
	s := &EndpointServer{keyHeader: cmp.Or(c.KeyHeader, "Authorization"), requests: []string{}}
	s.routes = map[string]*Server{"*": {script: Script{Anyone: {{Status: http.StatusNotFound}}}}}
	for route, script := range c.Routes {
		s.routes[route] = &Server{script: script}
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
	s.requests = append(s.requests, fmt.Sprint(route, " ", callerWith(key)))
	s.mutex.Unlock()
	cmp.Or(s.routes[route], s.routes["*"]).answer(w, key)
}

// RoundTrip answers with no socket.
func (s *EndpointServer) RoundTrip(r *http.Request) (*http.Response, error) {
	response := httptest.NewRecorder()
	s.ServeHTTP(response, r)
	return response.Result(), nil
}
