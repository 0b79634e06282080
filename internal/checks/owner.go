package checks

import (
	"net/url"
	"slices"
	"strings"
	"sync"

	"github.com/probeaudit/probeaudit/internal/core"
	"github.com/probeaudit/probeaudit/providers"
)

// catalogPrefixes is a table of the catalog's key prefixes, each with the providers that have it.
var catalogPrefixes = sync.OnceValue(func() map[string][]providers.Provider {
	owners := map[string][]providers.Provider{}
	for _, p := range providers.Catalog() {
		for _, prefix := range p.Prefixes() {
			owners[prefix] = append(owners[prefix], p)
		}
	}
	return owners
})

// likelyOwner returns whose a key seems to be, if its longest known prefix is just one other provider's. Else it is "".
func likelyOwner(p providers.Provider, pasted string) string {
	key, _ := core.CleanKey(pasted)
	longest := ""
	for prefix := range catalogPrefixes() {
		if len(prefix) > len(longest) && strings.HasPrefix(key, prefix) {
			longest = prefix
		}
	}
	isOwn := func(prefix string) bool { return len(prefix) >= len(longest) && strings.HasPrefix(key, prefix) }
	owners := catalogPrefixes()[longest]
	// Countless servers hand out keys that start with sk-, whatever the catalog knows.
	if len(owners) != 1 || owners[0].ID == p.ID || longest == "sk-" || slices.ContainsFunc(p.Prefixes(), isOwn) {
		return ""
	}
	if host := hostOf(p); host != "" && host == hostOf(owners[0]) {
		return "" // That is who has just rejected it.
	}
	return owners[0].ID
}

func hostOf(p providers.Provider) string {
	base, _, _ := core.ReadAddress(p.BaseURL) // A faulty address has no host.
	address, err := url.Parse(base)
	if err != nil {
		return ""
	}
	return strings.ToLower(address.Hostname())
}
