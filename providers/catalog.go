package providers

import (
	"embed"
	"io/fs"
	"path"
	"slices"
	"strings"
)

//go:embed catalog/*.yaml provider.schema.json
var shipped embed.FS

// Shipped returns the embedded files: catalog/ID.yaml for each provider, and provider.schema.json.
func Shipped() fs.FS { return shipped }

// Lookup returns the embedded catalog's provider with this id. For an unknown id it returns false and a provider
// without a policy, whose keys are unverified.
func Lookup(id string) (Provider, bool) {
	name := "catalog/" + id + ".yaml"
	if data, err := shipped.ReadFile(name); err == nil {
		if p, err := Parse(name, data); err == nil {
			return p, true
		}
	}
	return Provider{ID: id, Type: TypeOpenAICompat}, false
}

// Catalog returns the embedded catalog's providers, sorted by id.
func Catalog() []Provider {
	names, _ := fs.Glob(shipped, "catalog/*.yaml") // The pattern is well formed.
	var catalog []Provider
	for _, name := range names {
		if p, found := Lookup(strings.TrimSuffix(path.Base(name), ".yaml")); found {
			catalog = append(catalog, p)
		}
	}
	slices.SortFunc(catalog, func(a, b Provider) int { return strings.Compare(a.ID, b.ID) })
	return catalog
}
