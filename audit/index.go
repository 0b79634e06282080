package audit

import (
	"cmp"
	"strings"

	"github.com/probeaudit/probeaudit/providers"
)

// An index finds providers by id, alias, address or key variable, so that a sync takes linear time.
type index struct {
	byID, byAlias, byAddress map[string]*providers.Provider
	byVariable               map[string][]*providers.Provider
}

func newIndex(all []providers.Provider) index {
	x := index{
		byID: map[string]*providers.Provider{}, byAlias: map[string]*providers.Provider{},
		byAddress: map[string]*providers.Provider{}, byVariable: map[string][]*providers.Provider{},
	}
	for _, p := range all {
		x.add(p)
	}
	return x
}

func (x index) add(p providers.Provider) {
	x.byID[p.ID] = &p
	for _, alias := range p.IDs()[1:] {
		x.byAlias[alias] = &p
	}
	if p.BaseURL != "" && !strings.Contains(p.BaseURL, "$") {
		x.byAddress[addressOf(p)] = &p
	}
	for _, name := range p.Key.Envs() {
		x.byVariable[name] = append(x.byVariable[name], &p)
	}
}

// addressOf is the same for two ways of writing one API's address.
func addressOf(p providers.Provider) string {
	return strings.TrimSuffix(strings.TrimRight(strings.ToLower(p.BaseURL), "/"), "/v1")
}

func (x index) hasID(id string) bool { return x.byID[id] != nil }

// named returns the provider with an id or else an alias, or nil.
func (x index) named(id string) *providers.Provider { return cmp.Or(x.byID[id], x.byAlias[id]) }

// at returns the provider at another's address, or nil. An address that holds a variable is nobody's.
func (x index) at(p providers.Provider) *providers.Provider { return x.byAddress[addressOf(p)] }

// ownerOfVariable returns a provider at another host whose key variable p claims, or "".
func (x index) ownerOfVariable(p providers.Provider) (owner string) {
	for _, other := range x.byVariable[p.Key.Env] {
		if p.Key.Env == "" || hostOf(*other) == hostOf(p) {
			return ""
		}
		owner = other.ID
	}
	return owner
}
