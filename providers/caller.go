package providers

import (
	"context"
	"net/http"
	"time"

	"github.com/probeaudit/probeaudit/providers/internal/core"
)

// A Caller sends probes. It follows no redirect, keeps no cookie, and tries once more after a failed
// connection, a rate limit or a server error, unless it is asked to wait for over five seconds.
// The zero Caller is ready, and safe for concurrent use.
type Caller struct {
	Client  *http.Client  // nil means http.DefaultClient
	Timeout time.Duration // for each attempt; 0 means DefaultTimeout
	Limiter *Limiter      // if set, each attempt waits for it, and its time-out starts after that
	NoRetry bool          // if set, nothing is tried a second time
}

// DefaultTimeout bounds one request, from dialling to the end of its body.
const DefaultTimeout = core.DefaultTimeout

// Ask sends a probe to a resolved provider and returns the last answer, unscrubbed, and its reading.
func (c Caller) Ask(ctx context.Context, p Provider, probe Probe, key string) (Answer, Reading) {
	answer, reading := c.asking(ctx, MaxBodySize)(p.api(), p.routeOf(probe), key)
	return Answer(answer), Reading(reading)
}

// Secrets returns what must be scrubbed from a resolved provider's answer to a request with this key.
func (p Provider) Secrets(key string) []string { return append([]string{key}, p.secrets...) }

func (c Caller) asking(ctx context.Context, limit int) core.Ask {
	if c.NoRetry {
		return c.sender().AskingOnce(ctx, limit)
	}
	return c.sender().Asking(ctx, limit)
}

func (c Caller) sender() core.Sender {
	return core.Sender{
		Client:      c.Client,
		Timeout:     c.Timeout,
		UserAgent:   "probeaudit/" + Version(),
		WaitForTurn: c.Limiter.Wait,
	}
}
