package cassettes

import (
	"cmp"
	"context"
	"crypto/rand"
	"io"
	"net/http"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/dnaeon/go-vcr/v2/cassette"
	"github.com/dnaeon/go-vcr/v2/recorder"

	"github.com/probeaudit/probeaudit/cassettes/internal/connections"
	"github.com/probeaudit/probeaudit/providers"
)

// Network says how a Recorder reaches providers. The zero value has the defaults.
type Network struct {
	Timeout time.Duration // for each request; 0 means providers.DefaultTimeout
	// Concurrency is how many requests may be in flight. 0 means as many as the limit on open files allows,
	// which also caps any other value.
	Concurrency int
	Transport   http.RoundTripper // nil means a transport that honours the proxy variables
}

// A Recorder sends probes through go-vcr, with at most four in flight to each host and port.
// It is safe for concurrent use.
type Recorder struct {
	network     Network
	limiter     *providers.Limiter
	connections *connections.Pool
	// absentTape names a go-vcr cassette that does not exist, since go-vcr would append to one that does.
	absentTape string
}

// NewRecorder returns a Recorder, which the caller must Close.
func NewRecorder(network Network) *Recorder {
	network.Timeout = cmp.Or(network.Timeout, providers.DefaultTimeout)
	network.Concurrency = connections.Concurrency(network.Concurrency)
	pool := connections.NewPool(providers.PerHost, network.Timeout)
	if network.Transport == nil {
		network.Transport = pool
	}
	return &Recorder{
		network:     network,
		limiter:     providers.NewLimiter(network.Concurrency),
		connections: pool,
		absentTape:  filepath.Join(os.TempDir(), rand.Text()),
	}
}

// Concurrency returns how many requests the Recorder lets be in flight.
func (r *Recorder) Concurrency() int { return r.network.Concurrency }

// Hold announces calls to the host of a base URL. Once every hold on a host is released, its connections are closed.
// Those of a host that was never held stay open until Close.
func (r *Recorder) Hold(baseURL string) (release func()) { return r.connections.Hold(baseURL) }

// Close closes the Recorder's idle connections.
func (r *Recorder) Close() { r.connections.Close() }

// A Call is one request to record.
type Call struct {
	// Provider is as its file writes it, for the cassette. Target is the same provider, resolved.
	Provider, Target providers.Provider
	Probe            providers.Probe
	Credential       providers.Credential
	Key              string
	// GoodKey is scrubbed from the answer whichever key is sent, since a server may remember it.
	GoodKey string
}

// Record sends a call and returns its exchange in the stored form. A failed connection is an exchange too.
func (r *Recorder) Record(ctx context.Context, call Call) Exchange {
	tape := &taping{name: r.absentTape, network: r.network.Transport}
	caller := providers.Caller{Client: &http.Client{Transport: tape}, Timeout: r.network.Timeout, Limiter: r.limiter}
	answer, reading := caller.Ask(ctx, call.Target, call.Probe, call.Key)
	if answer.Failure == "" {
		answer = tape.lastAnswer() // go-vcr has no interaction for a connection that failed.
	}
	e := Exchange{
		Probe: call.Probe, Credential: call.Credential,
		Origin: providers.Live, Recorded: time.Now().UTC().Truncate(time.Second),
	}
	return e.withRedactedAnswer(call.Provider, answer, reading, append(call.Target.Secrets(call.Key), call.GoodKey))
}

// taping passes each attempt through a go-vcr recorder of its own, and keeps the last interaction. That is never saved
// as it is, since the answer may hold the key.
type taping struct {
	name    string
	network http.RoundTripper
	last    cassette.Interaction
}

func (t *taping) RoundTrip(request *http.Request) (*http.Response, error) {
	tape, err := recorder.NewAsMode(t.name, recorder.ModeRecording, sending{request, t.network})
	if err != nil {
		return nil, err
	}
	tape.SkipRequestLatency = true // Or go-vcr sleeps for as long again as the request took.
	tape.AddFilter(func(captured *cassette.Interaction) error {
		t.last = *captured
		return nil
	})
	// go-vcr is shown the request without its secrets. It would also refuse a query that has a semicolon.
	address := &url.URL{Scheme: request.URL.Scheme, Host: request.URL.Host, Path: request.URL.Path}
	shown := &http.Request{Method: request.Method, URL: address, Header: http.Header{}}
	return tape.RoundTrip(shown.WithContext(request.Context()))
}

func (t *taping) lastAnswer() providers.Answer {
	captured := t.last.Response
	body := io.NopCloser(strings.NewReader(captured.Body))
	return providers.Receive(&http.Response{StatusCode: captured.Code, Header: captured.Headers, Body: body})
}

// sending is the transport behind go-vcr. It sends the real request, and caps the body, since go-vcr has no limit.
type sending struct {
	request *http.Request
	network http.RoundTripper
}

func (s sending) RoundTrip(*http.Request) (*http.Response, error) {
	response, err := s.network.RoundTrip(s.request)
	if err != nil {
		return nil, err
	}
	if response.Body == nil {
		response.Body = http.NoBody
	}
	response.Body = struct {
		io.Reader
		io.Closer
	}{io.LimitReader(response.Body, providers.MaxBodySize+1), response.Body}
	return response, nil
}
