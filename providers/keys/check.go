package keys

import (
	"context"
	"slices"
	"strings"
	"sync"

	"github.com/probeaudit/probeaudit/providers"
)

// A Pair is a provider and the credential to use for it.
type Pair struct {
	Provider   providers.Provider
	Credential Credential
}

// Source says where the key that is sent comes from, or "" if there is none.
func (p Pair) Source() string {
	if p.Credential.Code != OK {
		return ""
	}
	return p.Credential.Source
}

// Pairs returns each provider with the credential that Find gives it, usable or not.
func (r Resolver) Pairs(catalog []providers.Provider) ([]Pair, error) {
	var pairs []Pair
	for _, p := range catalog {
		credential, err := r.Find(p)
		if err != nil {
			return nil, err
		}
		pairs = append(pairs, Pair{p, credential})
	}
	return pairs, nil
}

// A Checked is a check's result, with where its key came from and what to do next.
type Checked struct {
	providers.Result
	KeySource string `json:"key_source,omitempty"`
	Next      string `json:"next"`
}

// A CheckFunc is providers.Check, providers.CheckByPrompt or providers.CheckEndpoint.
type CheckFunc func(context.Context, providers.Provider, string, ...providers.Option) providers.Result

// Check checks the pair's key. A profile that cannot be used is not sent, and is unverified with its code as the
// reason.
func (p Pair) Check(ctx context.Context, check CheckFunc, options ...providers.Option) Checked {
	c := p.Credential
	if c.Unusable() {
		result := providers.Result{
			Provider: p.Provider.ID, Outcome: providers.Unverified, Reason: providers.Reason(c.Code), Message: c.Detail,
		}
		return Checked{result, c.Source, "Renew or correct the profile, or supply a key with --key-env."}
	}
	result := check(ctx, p.Provider, c.Key(), options...)
	next := result.Advice()
	if facts := p.Provider.Key; result.Reason == providers.ReasonMissingCredential && facts.Env != "" {
		next = "No key is in " + strings.Join(append([]string{facts.Env}, facts.OtherEnvs...), " or ") + ". " + next
	}
	return Checked{result, p.Source(), next}
}

// CheckAll checks every pair's key by its provider's policy, at once. getenv expands the providers' variables.
func CheckAll(ctx context.Context, pairs []Pair, getenv func(string) string, options ...providers.Option) []Checked {
	options = append(slices.Clone(options), providers.WithEnv(getenv))
	return AtOnce(ctx, pairs, getenv, func(p Pair) Checked { return p.Check(ctx, providers.Check, options...) })
}

// AtOnce calls ask for every pair concurrently, a few at each host, and returns the results in the pairs' order.
func AtOnce[T any](ctx context.Context, pairs []Pair, getenv func(string) string, ask func(Pair) T) []T {
	results, limiter := make([]T, len(pairs)), providers.NewLimiter(0)
	var group sync.WaitGroup
	for i, pair := range pairs {
		group.Go(func() {
			resolved, _ := pair.Provider.Resolve(getenv) // ask reports a provider that does not resolve.
			defer limiter.Wait(ctx, resolved.BaseURL)()
			results[i] = ask(pair)
		})
	}
	group.Wait()
	return results
}
