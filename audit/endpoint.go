package audit

import (
	"cmp"
	"context"
	"net/http"

	"github.com/probeaudit/probeaudit/providers"
)

// CheckEndpoint checks a key against an endpoint that nobody has onboarded, and writes nothing.
// It is [providers.CheckEndpoint] with an audit's settings. The error is for a provider value that cannot be used.
func CheckEndpoint(ctx context.Context, p providers.Provider, key string, live Live) (providers.Result, error) {
	read, err := withFacts(providers.Provider{}, p)
	if err != nil {
		return providers.Result{}, err
	}
	if _, err := live.resolve(read); err != nil {
		return providers.Result{}, err
	}
	options := []providers.Option{
		providers.WithTimeout(live.Timeout),
		providers.WithHTTPClient(&http.Client{Transport: cmp.Or(live.Transport, http.DefaultTransport)}),
	}
	if live.Getenv != nil {
		options = append(options, providers.WithEnv(live.Getenv))
	}
	if live.AllowHTTP {
		options = append(options, providers.AllowHTTP())
	}
	return providers.CheckEndpoint(ctx, p, key, options...), ctx.Err()
}
