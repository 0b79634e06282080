package providers

import (
	"context"
	"net/http"
	"time"

	"github.com/probeaudit/probeaudit/providers/internal/send"
)

// A Caller sends probes. It follows no redirect, keeps no cookie, and tries once more after a failed
// connection, a rate limit or a server error, unless it is asked to wait for over five seconds.
// The zero Caller is ready, and safe for concurrent use.
type Caller struct {
	Client  *http.Client  // nil means http.DefaultClient
	Timeout time.Duration // for each attempt; 0 means DefaultTimeout
	Limiter *Limiter      // if set, each attempt waits for it, and its time-out starts after that
}

// Ask sends a probe to a resolved provider and returns the last answer, unscrubbed, and its reading.
func (c Caller) Ask(ctx context.Context, p Provider, probe Probe, key string) (Answer, Reading) {
	return c.send(ctx, p.Request(probe, key), MaxBodySize, p.Secrets(key))
}

// Secrets returns what must be scrubbed from a resolved provider's answer to a request with this key.
func (p Provider) Secrets(key string) []string { return append([]string{key}, p.secrets...) }

func (c Caller) send(ctx context.Context, r Request, limit int, secrets []string) (Answer, Reading) {
	sender := send.Sender{
		Client:    c.Client,
		Timeout:   c.Timeout,
		Limiter:   c.Limiter,
		UserAgent: "probeaudit/" + Version(),
	}
	return sender.Send(ctx, r, limit, secrets)
}
