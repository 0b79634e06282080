package checklist

// This file is about the providers that the scheduled job skips, and so cannot watch.

import (
	"sync"

	"github.com/probeaudit/probeaudit/internal/core"
	"github.com/probeaudit/probeaudit/providers"
)

// VariablesForJob returns the variables without which the scheduled job skips a provider, sorted. There are none for a
// provider that the job need not watch.
func VariablesForJob(p providers.Provider) []string {
	if !NeedsWatching(p) {
		return nil
	}
	return p.Variables()
}

// NeedsWatching is false for a provider that is retired, has no route to probe, or has its users' own address.
func NeedsWatching(p providers.Provider) bool {
	return p.Retired == "" && HasRoute(p) && !usersOwnAddresses()[p.BaseURL]
}

// HasRoute reports whether a provider has a route to probe: a candidate, or its policy's probe.
func HasRoute(p providers.Provider) bool { return len(p.Candidates()) > 0 || p.Policy.Probe != "" }

// usersOwnAddresses are the addresses that the built-in catalog leaves to a variable, as it does Azure's. Each user of
// an app has another, so no job is expected to have one.
var usersOwnAddresses = sync.OnceValue(func() map[string]bool {
	addresses := map[string]bool{}
	for _, p := range providers.Catalog() {
		if core.Variable().MatchString(p.BaseURL) {
			addresses[p.BaseURL] = true
		}
	}
	return addresses
})
