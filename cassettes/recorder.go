package cassettes

import (
	"cmp"
	"context"
	"crypto/rand"
	"net/http"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/probeaudit/probeaudit/cassettes/internal/connections"
	"github.com/probeaudit/probeaudit/internal/core"
	"github.com/probeaudit/probeaudit/internal/limiter"
	"github.com/probeaudit/probeaudit/internal/values"
	"github.com/probeaudit/probeaudit/internal/version"
	"github.com/probeaudit/probeaudit/providers"
)

// Network says how a Recorder reaches providers. The zero value has the defaults.
type Network struct {
	Timeout time.Duration // for each request; 0 means core.DefaultTimeout
	// Concurrency is how many requests may be in flight. 0 means as many as the limit on open files allows,
	// which also caps any other value.
	Concurrency int
	Transport   http.RoundTripper // nil means a transport that honours the proxy variables
}

// A Recorder sends probes through go-vcr, with at most four in flight to each host and port. It gives up on a silent
// host, so it serves one run. It is safe for concurrent use.
type Recorder struct {
	network     Network
	limiter     *limiter.Limiter
	silence     limiter.Silence
	connections *connections.Pool
	// unusedFileName is what go-vcr is told to record to. No such file exists, or go-vcr would add to it.
	unusedFileName string
}

// NewRecorder returns a Recorder, which the caller must Close.
func NewRecorder(network Network) *Recorder {
	network.Timeout = cmp.Or(network.Timeout, core.DefaultTimeout)
	network.Concurrency = connections.Concurrency(network.Concurrency)
	pool := connections.NewPool(limiter.PerHost, network.Timeout)
	if network.Transport == nil {
		network.Transport = pool
	}
	return &Recorder{
		network:        network,
		limiter:        limiter.New(network.Concurrency),
		connections:    pool,
		unusedFileName: filepath.Join(os.TempDir(), rand.Text()),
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
	Credential       values.Credential
	Key              string
	// GoodKey is scrubbed from the answer whichever key is sent, since a server may remember it.
	GoodKey string
	// NoRetry sends it once, whatever the answer.
	NoRetry bool
}

// Record sends a call and returns its exchange in the stored form. A failed connection is an exchange too.
func (r *Recorder) Record(ctx context.Context, call Call) Exchange {
	tape := taping{r.unusedFileName, r.silence.Watch(call.Target.BaseURL, r.network.Transport)}
	sender := core.Sender{
		Client: &http.Client{Transport: tape}, Timeout: r.network.Timeout,
		UserAgent: version.UserAgent(), WaitForTurn: r.limiter.Wait,
	}
	ask, api := sender.Asking(ctx, core.MaxBodySize), call.Target.API()
	if call.NoRetry {
		ask = sender.AskingOnce(ctx, core.MaxBodySize)
	}
	answer, reading := ask(api, core.RouteOf(string(call.Probe), call.Target.Model), call.Key)
	e := Exchange{
		Probe: call.Probe, Credential: call.Credential,
		Origin: values.Live, Recorded: time.Now().UTC().Truncate(time.Second),
	}
	secrets := append([]string{call.Key, call.GoodKey}, api.Secrets...)
	// Where a good key is redirected to may name its account.
	if reading.Signal == core.Redirected && call.Credential != values.Good {
		e.RedirectsTo = core.Scrub(call.redirectTarget(answer), secrets...)
	}
	return e.withRedactedAnswer(call.Provider, answer, reading, secrets)
}

// redirectTarget returns the part of a redirect's address that may be shown. That is nothing if the base URL has a
// variable, whose value the address may repeat.
func (call Call) redirectTarget(answer core.Answer) string {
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
