package trust

import (
	"cmp"
	"slices"
	"strings"
	"sync"

	"github.com/probeaudit/probeaudit/providers"
	"github.com/probeaudit/probeaudit/providers/keys"
)

// A Pair is a secret's name and the address that it would go to. The secret is either a variable's value, or a key that
// is stored or given for a provider's id.
type Pair struct {
	Variable string `json:"variable,omitempty"`
	KeyOf    string `json:"key_of,omitempty"`
	// Address is a provider's whole base URL, with its variables as they are written.
	Address string `json:"base_url"`
}

func (p Pair) String() string {
	name := p.Variable
	if name == "" {
		name = "the key of " + p.KeyOf
	}
	return name + " → " + p.Shown().Address
}

// Shown returns the pair without any key that its address spells out.
func (p Pair) Shown() Pair {
	shown, _ := providers.Provider{ID: "hidden", BaseURL: p.Address}.WithoutLiteralSecrets()
	p.Address = shown.BaseURL
	return p
}

func addressOf(p providers.Provider) string { return strings.TrimRight(p.BaseURL, "/") }

// keyPair returns the pair of the key that was found for a provider.
func keyPair(p providers.Provider, c keys.Credential) Pair {
	if c.Variable != "" {
		return Pair{Variable: c.Variable, Address: addressOf(p)}
	}
	return Pair{KeyOf: cmp.Or(c.ProfileID, p.ID), Address: addressOf(p)}
}

// pairsOf returns every pair that a provider's file can lead to, whichever secrets are set today.
func pairsOf(p providers.Provider) (pairs []Pair) {
	if p.BaseURL == "" || p.Retired != "" {
		return nil
	}
	for _, name := range slices.Concat(p.Key.Envs(), p.Variables()) {
		if pair := (Pair{Variable: name, Address: addressOf(p)}); name != "" && !slices.Contains(pairs, pair) {
			pairs = append(pairs, pair)
		}
	}
	for _, id := range p.IDs() {
		pairs = append(pairs, Pair{KeyOf: id, Address: addressOf(p)})
	}
	return pairs
}

// isBuiltIn reports whether the catalog has a pair. It looks at the provider with the given id first, which spares most
// checks the parsing of every file.
func isBuiltIn(pair Pair, id string) bool {
	namesake, _ := providers.Lookup(id)
	return slices.Contains(pairsOf(namesake), pair) || catalogPairs()[pair]
}

var catalogPairs = sync.OnceValue(func() map[Pair]bool {
	all := map[Pair]bool{}
	for _, p := range providers.Catalog() {
		for _, pair := range pairsOf(p) {
			all[pair] = true
		}
	}
	return all
})
