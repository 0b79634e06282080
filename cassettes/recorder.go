package cassettes

import (
	"cmp"
	"context"
	"crypto/rand"
	"io"
	"net/http"
	"os"
	"path/filepath"
	"time"

	"github.com/dnaeon/go-vcr/v2/recorder"

	"github.com/probeaudit/probeaudit/providers"
)

// Network says how a Recorder reaches providers. The zero value has the defaults.
type Network struct {
	Timeout     time.Duration     // for each request; 0 means providers.DefaultTimeout
	Concurrency int               // 0 means providers.DefaultConcurrency
	Transport   http.RoundTripper // nil means a transport that honours the proxy variables
}

// A Recorder sends probes through go-vcr, with at most four in flight to each host and port.
// It is safe for concurrent use.
type Recorder struct {
	caller providers.Caller
	own    *http.Transport
}

// NewRecorder returns a Recorder, which the caller must Close.
func NewRecorder(network Network) *Recorder {
	concurrency := cmp.Or(network.Concurrency, providers.DefaultConcurrency)
	r := &Recorder{}
	r.own = &http.Transport{
		Proxy:               http.ProxyFromEnvironment,
		ForceAttemptHTTP2:   true,
		MaxIdleConns:        4 * concurrency,
		MaxIdleConnsPerHost: providers.PerHost,
	}
	if network.Transport == nil {
		network.Transport = r.own
	}
	tape := taping{absent: filepath.Join(os.TempDir(), rand.Text()), next: bounded{network.Transport}}
	r.caller = providers.Caller{
		Client:  &http.Client{Transport: tape},
		Timeout: network.Timeout,
		Limiter: providers.NewLimiter(concurrency),
	}
	return r
}

// Close closes the Recorder's idle connections.
func (r *Recorder) Close() { r.own.CloseIdleConnections() }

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
	answer, reading := r.caller.Ask(ctx, call.Target, call.Probe, call.Key)
	e := Exchange{
		Probe:      call.Probe,
		Credential: call.Credential,
		Origin:     providers.Live,
		Recorded:   time.Now().UTC().Truncate(time.Second),
	}
	return e.withRedactedAnswer(call.Provider, answer, reading, append(call.Target.Secrets(call.Key), call.GoodKey))
}

// taping passes each request through a go-vcr recorder of its own, which is never saved: its interaction
// holds the key, and go-vcr appends to a file that exists.
type taping struct {
	absent string // the name of a cassette that does not exist
	next   http.RoundTripper
}

func (t taping) RoundTrip(request *http.Request) (*http.Response, error) {
	tape, err := recorder.NewAsMode(t.absent, recorder.ModeRecording, t.next)
	if err != nil {
		return nil, err
	}
	tape.SkipRequestLatency = true // Or go-vcr sleeps for as long again as the request took.
	return tape.RoundTrip(request.Clone(request.Context()))
}

// bounded caps the body that go-vcr, which has no limit, can read.
type bounded struct{ next http.RoundTripper }

func (b bounded) RoundTrip(request *http.Request) (response *http.Response, err error) {
	if request.GetBody != nil {
		// go-vcr copies the body as it is sent, and reads that copy while the transport may still be writing it.
		request = request.WithContext(request.Context())
		if request.Body, err = request.GetBody(); err != nil {
			return nil, err
		}
	}
	if response, err = b.next.RoundTrip(request); err == nil {
		response.Body = struct {
			io.Reader
			io.Closer
		}{io.LimitReader(response.Body, providers.MaxBodySize+1), response.Body}
	}
	return response, err
}
