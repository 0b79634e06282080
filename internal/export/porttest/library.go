package porttest

import (
	"cmp"
	"context"
	"net/http"
	"slices"
	"strings"
	"time"

	"github.com/probeaudit/probeaudit/audit"
	"github.com/probeaudit/probeaudit/internal/core"
	"github.com/probeaudit/probeaudit/providers"
)

// Library makes a call through package providers, with the Subjects for its catalog. A nil transport means the network.
func Library(call Call, transport http.RoundTripper) Result {
	env := call.Variables()
	getenv := func(name string) string { return env[name] }
	options := []providers.Option{
		providers.WithTimeout(time.Duration(cmp.Or(call.TimeoutMs, 60_000)) * time.Millisecond),
		providers.WithHTTPClient(&http.Client{Transport: transport}), providers.WithEnv(getenv),
	}
	if call.Explore {
		options = append(options, providers.Explore())
	}
	if call.AllowHTTP {
		options = append(options, providers.AllowHTTP())
	}
	check, p, isKnown := providers.Check, providers.Provider{}, false
	var others []providers.Provider
	for _, subject := range Subjects() {
		if !call.IsEndpoint && slices.Contains(append(slices.Clone(subject.Facts.Aliases), subject.ID), call.Provider) {
			p, isKnown = subject.Facts, true
		}
		if env[homeVariable(subject.ID)] != "" || subject.ID == "hosted" {
			others = append(others, subject.Facts)
		}
	}
	hasAddress := strings.TrimSpace(call.BaseURL) != ""
	if !hasAddress && !isKnown && !call.IsEndpoint { // The library takes a provider, and never an id.
		return Result{Outcome: providers.Unverified, Reason: core.ReasonUnknownProvider, Advice: "None."}
	}
	if hasAddress || call.IsEndpoint {
		if !isKnown {
			check = providers.CheckEndpoint
		}
		p.BaseURL, p.Type = call.BaseURL, cmp.Or(p.Type, call.Type)
		// The library itself looks only in the built-in catalog.
		if owner, found := p.OwnerAmong(others, getenv); found {
			check, p = providers.Check, owner
			p.BaseURL = call.BaseURL
		}
	}
	result := check(context.Background(), audit.WithHeaders(p, call.Headers), call.Key, options...)
	return Result{
		Outcome: result.Outcome, Reason: result.Reason, Message: result.Message,
		Advice: result.UserAdvice(), Failure: result.Failure, BaseURL: result.BaseURL, AuthHeader: result.Auth.Header,
	}
}
