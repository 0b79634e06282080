package workspace

import (
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"strings"

	"github.com/agnivade/levenshtein"

	"github.com/probeaudit/probeaudit/internal/core"
	"github.com/probeaudit/probeaudit/providers"
)

// ErrUnknownProvider is wrapped by the error for an id that names no provider.
var ErrUnknownProvider = errors.New("unknown provider")

const maxTypos = 2

// UnknownID is the error for an id that is none of the known ones. It names the nearest.
func UnknownID(id string, known []string, where string) error {
	fix := "add it with `probeaudit onboard`, or correct the id"
	best := maxTypos + 1
	for _, candidate := range known {
		if distance := levenshtein.ComputeDistance(strings.ToLower(id), candidate); distance < best {
			best, fix = distance, "did you mean "+candidate+"?"
		}
	}
	if core.MayBeKey(id) {
		id = "[redacted]"
	}
	return fmt.Errorf("%w %q in %s; %s", ErrUnknownProvider, id, where, fix)
}

// Lookup returns the workspace's provider with this id, or else the embedded catalog's.
// The folder need not be a workspace.
func (w Workspace) Lookup(id string) (providers.Provider, error) {
	if providers.ValidateID(id) == nil {
		if m, err := w.readProvider(id); err == nil {
			return m.Provider, nil
		} else if !errors.Is(err, fs.ErrNotExist) {
			return providers.Provider{}, err
		}
	}
	// A misnamed file must not be passed over for the embedded provider.
	known, err := w.IDs()
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return providers.Provider{}, err
	}
	if p, found := providers.Lookup(id); found {
		return p, nil
	}
	return providers.Provider{}, UnknownID(id,
		append(known, ShippedIDs()...), w.CatalogDir()+" or the embedded catalog")
}

// Catalog returns every provider that Lookup finds, sorted by id.
func (w Workspace) Catalog() ([]providers.Provider, error) {
	ids, err := w.IDs()
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	all := slices.DeleteFunc(providers.Catalog(), func(p providers.Provider) bool { return slices.Contains(ids, p.ID) })
	for _, id := range ids {
		m, err := w.readProvider(id)
		if err != nil {
			return nil, err
		}
		all = append(all, m.Provider)
	}
	slices.SortFunc(all, func(a, b providers.Provider) int { return strings.Compare(a.ID, b.ID) })
	return all, nil
}

// Providers returns the providers that Lookup finds for these ids, or the whole Catalog if there are none.
func (w Workspace) Providers(ids ...string) (chosen []providers.Provider, err error) {
	if len(ids) == 0 {
		return w.Catalog()
	}
	for _, id := range ids {
		p, err := w.Lookup(id)
		if err != nil {
			return nil, err
		}
		chosen = append(chosen, p)
	}
	return chosen, nil
}

// ShippedIDs lists the built-in catalog's providers.
func ShippedIDs() []string {
	var ids []string
	for _, p := range providers.Catalog() {
		ids = append(ids, p.ID)
	}
	return ids
}
