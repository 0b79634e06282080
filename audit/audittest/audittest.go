package audittest

import (
	"cmp"
	"context"
	"io"
	"maps"
	"net"
	"net/http"
	"net/http/httptest"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/probeaudit/probeaudit/internal/core"
	"github.com/probeaudit/probeaudit/internal/values"
	"github.com/probeaudit/probeaudit/providers"
)

// GoodKey is the key that a scripted provider takes for a real one.
const GoodKey = "sk-Te5tOnly7Qw2Er9Ty4Ui1Op6As3Df8Gh0Jk5Lz2Xc7Vb"

// A Reply is one scripted answer. In its body and headers, {KEY} stands for the key that was sent.
type Reply struct {
	Status int
	Body   string
	Header http.Header
	Fault  Fault
}

// A Fault is a way of not answering.
type Fault string

// The faults.
const (
	Hang    Fault = "hang"    // say nothing until the client gives up
	Reset   Fault = "reset"   // drop the connection
	Cut     Fault = "cut"     // send less than the announced body
	Endless Fault = "endless" // stream for ever
)

// Replies that most scripts need.
var (
	Models       = Reply{Status: http.StatusOK, Body: `{"object":"list","data":[{"id":"acme-small","object":"model"}]}`}
	Unauthorized = Reply{
		Status: http.StatusUnauthorized,
		Body:   `{"error":{"message":"Incorrect API key: {KEY}","code":"invalid_api_key"}}`,
	}
	BadRequest = Reply{Status: http.StatusBadRequest, Body: `{"error":{"message":"'messages' is required"}}`}
	NotFound   = Reply{Status: http.StatusNotFound, Body: `{"error":{"message":"No such route"}}`}
	BadGateway = Reply{Status: http.StatusBadGateway, Header: http.Header{"Retry-After": {"0"}}}
)

// A Route gives each credential its reply. Keys stands for junk and decoy, Bad for all but the good key,
// and Any for all; the most specific one that is set wins.
type Route struct{ Good, None, Junk, Decoy, Keys, Bad, Any Reply }

// A Script maps probes to routes. A +model probe falls back to its first form, and any request to "*".
// A request outside the base has the path /outside/PATH, and falls back to ~/PATH.
type Script map[providers.Probe]Route

// Gated returns the script of a provider whose routes all need a key.
func Gated() Script {
	return Script{
		"GET /models":            {Good: Models, Bad: Unauthorized},
		"POST /chat/completions": {Good: BadRequest, Bad: Unauthorized},
	}
}

// PublicModels returns the script of a provider whose model list is public and whose chat route needs a key.
func PublicModels() Script { return Gated().With("GET /models", Route{Any: Models}) }

// With returns a copy of the script with one route replaced.
func (s Script) With(probe providers.Probe, route Route) Script {
	changed := maps.Clone(s)
	changed[probe] = route
	return changed
}

// Reply returns the answer to a probe and a credential, and false if the script has none.
func (s Script) Reply(probe providers.Probe, credential values.Credential) (Reply, bool) {
	atRoot := providers.Probe(strings.Replace(string(probe), " /outside/", " ~/", 1))
	for _, name := range []providers.Probe{probe, providers.Probe(probe.Method() + " " + probe.Path()), atRoot, "*"} {
		r := s[name]
		for _, reply := range map[values.Credential][]Reply{
			values.Good:  {r.Good, r.Any},
			values.None:  {r.None, r.Bad, r.Any},
			values.Junk:  {r.Junk, r.Keys, r.Bad, r.Any},
			values.Decoy: {r.Decoy, r.Keys, r.Bad, r.Any},
		}[credential] {
			if reply.Status != 0 || reply.Fault != "" {
				return reply, true
			}
		}
	}
	return NotFound, false
}

// A Request is one that the provider received.
type Request struct {
	Probe      providers.Probe
	Credential values.Credential
	Key        string
	Header     http.Header
	Body       string
}

// A Config describes a scripted provider.
type Config struct {
	Type providers.Type // "" means openai-compat
	Base string         // the path that the base URL ends in, such as /v1
	// Auth is the only place in which it reads a key, if set.
	Auth   providers.Auth
	Script Script
	Delay  time.Duration // before each answer
}

// A Server is a scripted provider that is running. It is safe for concurrent use.
type Server struct {
	// URL is the provider's base URL.
	URL string

	server      *httptest.Server
	stop        context.CancelFunc // ends the requests that hang
	mutex       sync.Mutex
	config      Config
	requests    []Request
	connections int
}

// Start starts a provider on a loopback port of its own. The caller must Close it.
func Start(config Config) *Server {
	config.Type = cmp.Or(config.Type, providers.TypeOpenAICompat)
	s := &Server{config: config}
	s.server = httptest.NewUnstartedServer(http.HandlerFunc(s.serve))
	s.server.Config.ConnState = func(_ net.Conn, state http.ConnState) {
		if state == http.StateNew {
			s.locked(func() { s.connections++ })
		}
	}
	ctx, stop := context.WithCancel(context.Background())
	s.server.Config.BaseContext, s.stop = func(net.Listener) context.Context { return ctx }, stop
	s.server.Start()
	s.URL = s.server.URL + config.Base
	return s
}

// Close stops the provider.
func (s *Server) Close() {
	s.stop()
	s.server.Close()
}

// DropConnections ends the requests under way. Unlike Close, it keeps the port, which another test could take.
func (s *Server) DropConnections() { s.server.CloseClientConnections() }

func (s *Server) locked(do func()) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	do()
}

// Rescript changes how the provider answers from now on.
func (s *Server) Rescript(script Script) { s.locked(func() { s.config.Script = script }) }

// Requests returns what the provider has received, in order.
func (s *Server) Requests() (requests []Request) {
	s.locked(func() { requests = slices.Clone(s.requests) })
	return requests
}

// Connections returns how many connections the provider has accepted.
func (s *Server) Connections() (n int) {
	s.locked(func() { n = s.connections })
	return n
}

// Identify says which probe and credential an HTTP request is, for a provider of this type and base.
func (c Config) Identify(r *http.Request) Request {
	request := Request{
		Header: r.Header.Clone(),
		Key:    cmp.Or(c.Type, providers.TypeOpenAICompat).Auth().KeyIn(r.Header, r.URL.Query()),
	}
	if c.Auth != (providers.Auth{}) {
		request.Key = c.Auth.KeyAt(r.Header, r.URL.Query())
	}
	if r.Body != nil {
		body, _ := io.ReadAll(r.Body) // What arrived is what a test wants to see.
		request.Body = string(body)
	}
	path, inside := strings.CutPrefix(r.URL.Path, c.Base)
	if !inside {
		path = "/outside" + path
	}
	request.Probe = providers.Probe(r.Method + " " + path)
	if strings.Contains(request.Body, `"model"`) {
		request.Probe = request.Probe.WithModel()
	}
	known := map[string]values.Credential{
		"":           values.None,
		GoodKey:      values.Good,
		core.JunkKey: values.Junk,
	}
	request.Credential = cmp.Or(known[request.Key], values.Decoy)
	return request
}

func (s *Server) serve(w http.ResponseWriter, r *http.Request) {
	var config Config
	s.locked(func() { config = s.config })
	request := config.Identify(r)
	s.locked(func() { s.requests = append(s.requests, request) })
	time.Sleep(config.Delay)
	reply, _ := config.Script.Reply(request.Probe, request.Credential)
	switch reply.Fault {
	case Hang:
		<-r.Context().Done()
		panic(http.ErrAbortHandler)
	case Cut:
		w.Header().Set("Content-Length", "5000")
		_, _ = io.WriteString(w, `{"data":[{"id":"acme-small"},`)
	case Endless:
		for r.Context().Err() == nil {
			_, _ = io.WriteString(w, strings.Repeat(": keep-alive\n\n", 4096))
		}
	case Reset:
		panic(http.ErrAbortHandler)
	default:
		reply.Write(w, request.Key)
	}
}

// Write sends the reply to a request that carried key.
func (r Reply) Write(w http.ResponseWriter, key string) {
	for name, values := range r.Header {
		w.Header().Set(name, strings.ReplaceAll(strings.Join(values, ", "), "{KEY}", key))
	}
	w.WriteHeader(r.Status)
	_, _ = io.WriteString(w, strings.ReplaceAll(r.Body, "{KEY}", key)) // A client that hung up needs no answer.
}

// RoundTrip answers a request from the script, with no socket.
func (c Config) RoundTrip(r *http.Request) (*http.Response, error) {
	request := c.Identify(r)
	reply, _ := c.Script.Reply(request.Probe, request.Credential)
	response := httptest.NewRecorder()
	reply.Write(response, request.Key)
	return response.Result(), nil
}
