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
	"sync"
	"time"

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
	// unusedFileName is what go-vcr is told to record to. No such file exists, or go-vcr would add to it.
	unusedFileName string
}

// NewRecorder returns a Recorder, which the caller must Close.
func NewRecorder(network Network) *Recorder {
	network.Timeout = cmp.Or(network.Timeout, providers.DefaultTimeout)
	network.Concurrency = connections.Concurrency(network.Concurrency)
	pool := connections.NewPool(providers.PerHost, network.Timeout)
	if network.Transport == nil {
		network.Transport = pool
	}
	go warmUp()
	return &Recorder{
		network:        network,
		limiter:        providers.NewLimiter(network.Concurrency),
		connections:    pool,
		unusedFileName: filepath.Join(os.TempDir(), rand.Text()),
	}
}

// warmUp stores an ordinary rejection, so that the patterns which that takes are compiled while the first requests are
// under way, and not when all their answers come at once.
var warmUp = sync.OnceFunc(func() {
	key := providers.Provider{}.Decoy("")
	body := `{"error":{"message":"Incorrect API key: ` + key + `","code":"invalid_api_key"}}`
	answer := providers.Answer{Status: http.StatusUnauthorized, Body: []byte(body)}
	providers.Keep(answer, providers.Read(answer, key), providers.Decoy, []string{key})
})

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
	// NoRetry sends it once, whatever the answer.
	NoRetry bool
}

// Record sends a call and returns its exchange in the stored form. A failed connection is an exchange too.
func (r *Recorder) Record(ctx context.Context, call Call) Exchange {
	tape := taping{name: r.unusedFileName, network: r.network.Transport}
	caller := providers.Caller{Client: &http.Client{Transport: tape}, Timeout: r.network.Timeout, Limiter: r.limiter}
	caller.NoRetry = call.NoRetry
	answer, reading := caller.Ask(ctx, call.Target, call.Probe, call.Key)
	e := Exchange{
		Probe: call.Probe, Credential: call.Credential,
		Origin: providers.Live, Recorded: time.Now().UTC().Truncate(time.Second),
	}
	secrets := append(call.Target.Secrets(call.Key), call.GoodKey)
	// Where a good key is redirected to may name its account.
	if reading.Signal == providers.Redirected && call.Credential != providers.Good {
		e.RedirectsTo = providers.Scrub(call.redirectTarget(answer), secrets...)
	}
	return e.withRedactedAnswer(call.Provider, answer, reading, secrets)
}

// redirectTarget returns the part of a redirect's address that may be shown. That is nothing if the base URL has a
// variable, whose value the address may repeat.
func (call Call) redirectTarget(answer providers.Answer) string {
	asked, err := url.Parse(call.Target.Request(call.Probe, "").URL)
	if err != nil || answer.Header.Get("Location") == "" || call.Provider.BaseURL != call.Target.BaseURL {
		return ""
	}
	target, err := asked.Parse(answer.Header.Get("Location"))
	const longest = 200
	if err != nil || target.Scheme != "http" && target.Scheme != "https" || len(target.Host+target.Path) > longest {
		return ""
	}
	path, _, _ := strings.Cut(target.Path, ";") // Some servers put a session there.
	return (&url.URL{Scheme: target.Scheme, Host: target.Host, Path: path}).String()
}

// taping passes each attempt through a go-vcr recorder of its own, and returns the response as go-vcr captured it.
// That recorder is never saved, since the answer may hold the key.
type taping struct {
	name    string
	network http.RoundTripper
}

func (t taping) RoundTrip(request *http.Request) (*http.Response, error) {
	// The request leaves at once, so that the time which go-vcr takes to copy it is spent while waiting.
	sent := send(t.network, request)
	defer sent.close()
	tape, err := recorder.NewAsMode(t.name, recorder.ModeRecording, sent)
	if err != nil {
		return nil, err
	}
	tape.SkipRequestLatency = true // Or go-vcr sleeps for as long again as the request took.
	// go-vcr is shown the request without its secrets. It would also fail on a query that has a semicolon.
	address := &url.URL{Scheme: request.URL.Scheme, Host: request.URL.Host, Path: request.URL.Path}
	shown := &http.Request{Method: request.Method, URL: address, Header: http.Header{}}
	return tape.RoundTrip(shown.WithContext(request.Context()))
}

// A sentRequest is under way. It is the transport behind go-vcr.
type sentRequest struct {
	answered chan struct{}
	response *http.Response
	err      error
}

func send(network http.RoundTripper, request *http.Request) *sentRequest {
	s := &sentRequest{answered: make(chan struct{})}
	go func() {
		defer close(s.answered)
		s.response, s.err = network.RoundTrip(request) //nolint:bodyclose // The method close does.
	}()
	return s
}

// RoundTrip waits for the response, and caps its body, since go-vcr has no limit.
func (s *sentRequest) RoundTrip(*http.Request) (*http.Response, error) {
	if <-s.answered; s.err != nil {
		return nil, s.err
	}
	capped := *s.response
	capped.Body = io.NopCloser(io.LimitReader(cmp.Or[io.Reader](s.response.Body, http.NoBody), providers.MaxBodySize+1))
	return &capped, nil
}

func (s *sentRequest) close() {
	if <-s.answered; s.err == nil && s.response.Body != nil {
		_ = s.response.Body.Close() // It was only read.
	}
}
