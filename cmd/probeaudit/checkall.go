package main

import (
	"cmp"
	"context"
	"fmt"
	"strings"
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

// source says where the key that is sent comes from, or "" if there is none.
func (k keyed) source() string {
	if k.credential.Code != keys.OK {
		return ""
	}
	return k.credential.Source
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
	results := atOnce(ctx, found, resolver.Getenv, func(k keyed) checked { return f.check(ctx, k, resolver) })
	return a.printChecks(ctx, results)
}

func (a *app) printChecks(ctx context.Context, results []checked) error {
	if ctx.Err() != nil {
		return ctx.Err()
	}
	var rows [][]string
	var outcomes []providers.Outcome
	for _, c := range results {
		rows = append(rows, []string{c.Provider, string(c.Outcome), string(c.Reason), strings.TrimPrefix(c.KeySource, "variable "), c.Next})
		outcomes = append(outcomes, c.Outcome)
	}
	return emitAll(a, results, []string{"Provider", "Outcome", "Reason", "Key from", "Next"}, rows, outcomes)
}

// emitAll prints a result for each provider that was asked, and returns the exit code for their outcomes.
func emitAll[T any](a *app, results []T, header []string, rows [][]string, outcomes []providers.Outcome) error {
	if len(results) == 0 {
		fmt.Fprintln(a.stderr, "No key was found. Set a provider's variable, or store a key with `probeaudit keys add`.")
		outcomes = append(outcomes, providers.Unverified)
	}
	return cmp.Or(emit(a, struct {
		Schema    int `json:"schema"`
		Providers []T `json:"providers"`
	}{report.Schema, results}, func() error {
		if len(rows) == 0 {
			return nil
		}
		return report.Table(a.stdout, header, rows)
	}), exitFor(outcomes...))
}
