package providers

import (
	"embed"
	"io/fs"
	"maps"
	"path"
	"slices"
	"strings"
	"sync"
)

//go:embed catalog/*.yaml provider.schema.json
var shipped embed.FS

// Shipped returns the embedded files: catalog/ID.yaml for each provider, and provider.schema.json.
func Shipped() fs.FS { return shipped }

// Lookup returns the embedded catalog's provider with this id or alias. For an unknown id it returns false and a
// provider without a policy, whose keys are unverified unless you give it a BaseURL.
func Lookup(id string) (Provider, bool) {
	if p, found := shippedProvider(id); found {
		return p, true
	}
	if p, found := shippedProvider(aliasOwners()[id]); found {
		return p, true
	}
	return Provider{ID: id, Type: TypeOpenAICompat}.AsWritten(), false
}

// parsers has a function for each embedded provider, by id, that parses its file at most once.
var parsers = sync.OnceValue(func() map[string]func() (Provider, error) {
	all := map[string]func() (Provider, error){}
	names, _ := fs.Glob(shipped, "catalog/*.yaml") // The pattern is well formed.
	for _, name := range names {
		all[strings.TrimSuffix(path.Base(name), ".yaml")] = sync.OnceValues(func() (Provider, error) {
			data, _ := shipped.ReadFile(name) // It has just been listed.
			return Parse(name, data)
		})
	}
	return all
})

func shippedProvider(id string) (Provider, bool) {
	parse, isShipped := parsers()[id]
	if !isShipped {
		return Provider{}, false
	}
	p, err := parse()
	return p.clone(), err == nil
}

// clone returns a provider that shares nothing with this one which a caller can change.
func (p Provider) clone() Provider {
	p.Aliases, p.Probes, p.Siblings = slices.Clone(p.Aliases), slices.Clone(p.Probes), slices.Clone(p.Siblings)
	p.Key.Prefixes, p.Key.OtherEnvs = slices.Clone(p.Key.Prefixes), slices.Clone(p.Key.OtherEnvs)
	p.Key.OtherKinds, p.Headers = slices.Clone(p.Key.OtherKinds), maps.Clone(p.Headers)
	return p
}

var aliasOwners = sync.OnceValue(func() map[string]string {
	owners := map[string]string{}
	for _, p := range Catalog() {
		for _, alias := range p.Aliases {
			owners[alias] = p.ID
		}
	}
	return owners
})

// IDs returns every id that means the provider: its own, its aliases, and those of the catalog's provider with its id.
// An id beats an alias, so an alias that is another provider's id is left out.
func (p Provider) IDs() []string {
	namesake, _ := shippedProvider(p.ID)
	ids := []string{p.ID}
	for _, alias := range slices.Concat(p.Aliases, namesake.Aliases) {
		_, isShipped := shippedProvider(alias)
		if !isShipped && !slices.Contains(p.takenIDs, alias) && !slices.Contains(ids, alias) {
			ids = append(ids, alias)
		}
	}
	return ids
}

// Beside returns the provider as it stands among others, whose ids beat its aliases. It is for probeaudit's own
// packages.
func (p Provider) Beside(isID func(string) bool) Provider {
	p.takenIDs = slices.DeleteFunc(p.IDs()[1:], func(alias string) bool { return !isID(alias) })
	return p
}

// Catalog returns the embedded catalog's providers, sorted by id.
func Catalog() []Provider {
	var catalog []Provider
	for _, id := range slices.Sorted(maps.Keys(parsers())) {
		if p, found := shippedProvider(id); found {
			catalog = append(catalog, p)
		}
	}
	return catalog
}
