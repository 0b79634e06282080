package workspace

import (
	"errors"
	"fmt"
	"io/fs"
	"math"
	"os"
	"slices"
	"strings"

	"github.com/agnivade/levenshtein"

	"github.com/probeaudit/probeaudit/internal/core"
	"github.com/probeaudit/probeaudit/providers"
)

// ErrUnknownProvider is wrapped by the error for an id that names no provider.
var ErrUnknownProvider = errors.New("unknown provider")

// unknownID is the error for an id that is none of the known providers'. It names the nearest.
func unknownID(id string, known []providers.Provider, where string) error {
	fix, best := "add it with `probeaudit onboard`", math.MaxInt
	for _, p := range known {
		for _, name := range p.IDs() {
			if distance := levenshtein.ComputeDistance(strings.ToLower(id), name); distance < best {
				best, fix = distance, "did you mean "+p.ID+"? If not, add it with `probeaudit onboard`"
			}
		}
	}
	if core.MayBeKey(id) {
		id = core.Redacted
	}
	return fmt.Errorf("%w %q in %s; %s", ErrUnknownProvider, id, where, fix)
}

// ownID returns the id of the one provider that a name means, by id or else by alias.
func ownID(name string, known []providers.Provider, where string) (string, error) {
	var owners []string
	for _, p := range known {
		if p.ID == name {
			return name, nil
		}
	}
	for _, p := range known {
		if slices.Contains(p.IDs(), name) {
			owners = append(owners, p.ID)
		}
	}
	switch len(owners) {
	case 0:
		return "", unknownID(name, known, where)
	case 1:
		return owners[0], nil
	}
	return "", fmt.Errorf("%s is an alias of %s; use an id, or keep the alias in one file of %s",
		name, strings.Join(owners, " and of "), where)
}

// OwnIDs returns the ids of the providers that some names mean, sorted. The error names each that is not known.
func OwnIDs(names []string, known []providers.Provider, where string) ([]string, error) {
	ids, errs := make([]string, len(names)), make([]error, len(names))
	for i, name := range names {
		ids[i], errs[i] = ownID(name, known, where)
	}
	slices.Sort(ids)
	return slices.Compact(ids), errors.Join(errs...)
}

// ShippedIDs is OwnIDs for the built-in catalog. With no names it lists all of that.
func ShippedIDs(names ...string) (ids []string, err error) {
	catalog := providers.Catalog()
	if len(names) > 0 {
		return OwnIDs(names, catalog, "the embedded catalog")
	}
	for _, p := range catalog {
		ids = append(ids, p.ID)
	}
	return ids, nil
}

// Lookup returns the workspace's provider with this id, or else the embedded catalog's, or else the one with this
// alias. The folder need not be a workspace.
func (w Workspace) Lookup(id string) (providers.Provider, error) {
	if providers.ValidateID(id) == nil && !w.isSomebodyElses() {
		if m, err := w.readProvider(id); err == nil {
			return m.Provider, nil
		} else if !errors.Is(err, fs.ErrNotExist) {
			return providers.Provider{}, err
		}
	}
	// A misnamed file must not be passed over for the embedded provider.
	if _, err := w.IDs(); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return providers.Provider{}, err
	}
	if p, found := providers.Lookup(id); found && p.ID == id {
		return p.Beside(w.has), nil
	}
	known, err := w.Catalog()
	if err == nil {
		id, err = ownID(id, known, w.CatalogDir()+" or the embedded catalog")
	}
	if err != nil {
		return providers.Provider{}, err
	}
	return w.Lookup(id)
}

func (w Workspace) has(id string) bool {
	_, err := os.Stat(w.ProviderPath(id))
	return err == nil
}

// Catalog returns every provider that Lookup finds, sorted by id.
func (w Workspace) Catalog() ([]providers.Provider, error) {
	ids, err := w.IDs()
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	all := slices.DeleteFunc(providers.Catalog(), func(p providers.Provider) bool { return slices.Contains(ids, p.ID) })
	for i, p := range all {
		all[i] = p.Beside(w.has)
	}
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
