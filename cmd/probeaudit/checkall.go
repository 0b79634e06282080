package main

import (
	"cmp"
	"context"
	"fmt"
	"sync"

	"github.com/probeaudit/probeaudit/providers"
	"github.com/probeaudit/probeaudit/providers/keys"
	"github.com/probeaudit/probeaudit/report"
)

// A keyed is a provider and the credential to use for it.
type keyed struct {
	provider   providers.Provider
	credential keys.Credential
}

// findKeys returns the providers of the workspace and the embedded catalog that are wanted with the key found for them.
func (a *app) findKeys(resolver keys.Resolver, wanted func(keyed) bool) ([]keyed, error) {
	catalog, err := a.workspace().Catalog()
	if err != nil {
		return nil, err
	}
	var found []keyed
	for _, p := range catalog {
		credential, err := resolver.Find(p)
		if err != nil {
			return nil, err
		}
		if k := (keyed{p, credential}); wanted(k) {
			found = append(found, k)
		}
	}
	return found, nil
}

// atOnce asks all providers concurrently, within the limits that the audit keeps.
func atOnce[T any](ctx context.Context, all []keyed, getenv func(string) string, ask func(keyed) T) []T {
	results, limiter := make([]T, len(all)), providers.NewLimiter(0)
	var group sync.WaitGroup
	for i, k := range all {
		group.Go(func() {
			resolved, _ := k.provider.Resolve(getenv) // ask reports a provider that does not resolve.
			defer limiter.Wait(ctx, resolved.BaseURL)()
			results[i] = ask(k)
		})
	}
	group.Wait()
	return results
}

func (a *app) checkAll(ctx context.Context, f checkFlags) error {
	resolver, err := a.resolver(ctx, f.key)
	if err != nil {
		return err
	}
	found, err := a.findKeys(resolver, func(k keyed) bool { return k.credential.Code == keys.OK || k.credential.Unusable() })
	if err != nil {
		return err
	}
	results := atOnce(ctx, found, resolver.Getenv, func(k keyed) checked { return f.check(ctx, k.provider, k.credential, resolver) })
	return a.printChecks(ctx, results)
}

func (a *app) printChecks(ctx context.Context, results []checked) error {
	if ctx.Err() != nil {
		return ctx.Err()
	}
	err := emit(a, struct {
		Schema    int       `json:"schema"`
		Providers []checked `json:"providers"`
	}{report.Schema, results}, func() error {
		if len(results) == 0 {
			return nil
		}
		var rows [][]string
		for _, c := range results {
			rows = append(rows, []string{c.Provider, string(c.Outcome), string(c.Reason), sourceOr(c.KeySource), c.Next})
		}
		return report.Table(a.stdout, []string{"Provider", "Outcome", "Reason", "Key from", "Next"}, rows)
	})
	if err == nil && len(results) == 0 {
		fmt.Fprintln(a.stderr, "No key was found. Set a provider's variable, pass --env-file, or store one with `probeaudit keys add`.")
		return exitInconclusive
	}
	return cmp.Or(err, exitFor(results...))
}
