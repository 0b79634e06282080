package audit

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"net/url"
	"slices"
	"strings"

	"github.com/probeaudit/probeaudit/audit/internal/listing"
	"github.com/probeaudit/probeaudit/audit/internal/workspace"
	"github.com/probeaudit/probeaudit/internal/core"
	"github.com/probeaudit/probeaudit/providers"
	"github.com/probeaudit/probeaudit/report"
)

// Synced is the result of Sync.
type Synced struct {
	Schema int      `json:"schema"`
	DryRun bool     `json:"dry_run"`
	Added  []string `json:"added"`
	// Unchecked are those of them that the catalog does not have, and that so have no policy.
	Unchecked []string `json:"unchecked,omitempty"`
	// Changed are the providers whose base URL is another in the list. Their files are not touched.
	Changed []Move `json:"changed"`
	// Vanished are the workspace's providers that an earlier sync saw in that project's list, and this one does not.
	Vanished []string `json:"vanished"`
	Notes    []Note   `json:"notes"`
}

// A Move is a provider's base URL in the workspace and in the list.
type Move struct {
	ID   string `json:"id"`
	From string `json:"from"`
	To   string `json:"to"`
}

// A Note says why a listed provider, or one of its facts, was left out.
type Note struct {
	ID   string `json:"id"`
	Text string `json:"text"`
}

// Sync reads a catwalk provider list or a models.dev api.json, and adds the providers that the workspace lacks:
// from the built-in catalog, or else with no policy. It never changes a provider file that exists. name is what errors
// call the data.
func Sync(ctx context.Context, w Workspace, name string, data []byte, dryRun bool) (result Synced, err error) {
	list, err := listing.Parse(name, data)
	if err != nil {
		return result, err
	}
	var additions []addition
	var seen listedProviders
	compare := func(s *workspace.Snapshot) (err error) {
		if seen, err = readListed(w); err == nil {
			result, additions = compareListing(s, list.Providers)
			result.Vanished, result.DryRun = seen.update(list, s, result.Added), dryRun
		}
		return err
	}
	if dryRun {
		s, err := w.ReadOrEmpty()
		if err == nil {
			err = compare(s)
		}
		return result, err
	}
	err = w.Create(ctx, func(s *workspace.Snapshot) error {
		if err := compare(s); err != nil {
			return err
		}
		if err := saveListed(w, seen); err != nil {
			return err
		}
		if len(additions) > 0 {
			if err = saveAdditions(w, additions); err == nil {
				s, err = w.Read()
			}
		}
		if err != nil || len(s.Members) == 0 {
			return err
		}
		// These are due even with nothing to add, if the last run failed at them.
		if _, err := w.Regenerate(s, true); err != nil {
			return err
		}
		return w.SaveSchema()
	})
	return result, err
}

func saveAdditions(w Workspace, additions []addition) error {
	members := make([]*workspace.Member, len(additions))
	for i, a := range additions {
		members[i] = &workspace.Member{Provider: a.Provider}
		if _, err := w.ReadCassette(members[i]); err != nil { // A deleted provider file may have left one behind.
			return err
		}
	}
	for i, a := range additions {
		var err error
		if a.isShipped {
			err = copyShipped(w, a.ID)
		} else {
			err = w.SaveProvider(members[i], a.Provider)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// An addition is a provider that a sync adds. One of the catalog's comes with its file and its cassette.
type addition struct {
	providers.Provider
	isShipped bool
}

// shippedAs returns the catalog's provider that a listed one is: by id or alias at the same address, or else by address
// alone. Anything may run at a loopback address, so that tells nothing.
func shippedAs(p providers.Provider, catalog index) *providers.Provider {
	if named := catalog.named(p.ID); named != nil && addressOf(*named) == addressOf(p) {
		return named
	}
	if core.IsLoopback(p.BaseURL) {
		return nil
	}
	return catalog.at(p)
}

func compareListing(s *workspace.Snapshot, listed []providers.Provider) (r Synced, additions []addition) {
	r = Synced{Schema: report.Schema, Added: []string{}, Changed: []Move{}, Notes: []Note{}}
	builtIn := providers.Catalog()
	ours, catalog, added := newIndex(s.Providers()), newIndex(builtIn), newIndex(nil)
	known := newIndex(slices.Concat(builtIn, s.Providers()))
	add := func(p providers.Provider, isShipped bool) {
		added.add(p)
		r.Added, additions = append(r.Added, p.ID), append(additions, addition{p, isShipped})
	}
	note := func(id, text string) { r.Notes = append(r.Notes, Note{id, text}) }
	// The catalog's go first, so that no newcomer takes one of their ids.
	listed = slices.DeleteFunc(slices.Clone(listed), func(p providers.Provider) bool {
		shipped := shippedAs(p, catalog)
		if shipped == nil || ours.at(p) != nil || ours.hasID(shipped.ID) {
			return false
		}
		if !added.hasID(shipped.ID) {
			add(*shipped, true)
		}
		if !slices.Contains(shipped.IDs(), p.ID) {
			note(p.ID, "it is the catalog's "+shipped.ID+", so check its keys by that id")
		}
		return true
	})
	for _, p := range listed {
		headers := slices.Sorted(maps.Keys(p.Headers))
		p.Headers = nil
		own := ours.named(p.ID)
		if shipped := shippedAs(p, catalog); shipped != nil {
			own = cmp.Or(ours.byID[shipped.ID], own)
		}
		switch flaw := flawOf(p); {
		case ours.at(p) != nil:
		case own != nil:
			if flaw == "" && p.BaseURL != "" {
				r.Changed = append(r.Changed, Move{own.ID, strings.TrimRight(own.BaseURL, "/"), p.BaseURL})
			}
		case flaw != "":
			note(p.ID, "left out: "+flaw)
		case added.hasID(p.ID):
			note(p.ID, "it is listed twice, and the first was taken")
		case added.at(p) != nil:
			note(p.ID, "left out: it has the address of "+added.at(p).ID)
		default:
			if flaw := flawOfVariable(p, known); flaw != "" {
				note(p.ID, "added without key.env: "+flaw)
				p.Key.Env = ""
			}
			if len(headers) > 0 {
				note(p.ID, "added without the headers "+strings.Join(headers, ", ")+
					", since a list's headers mostly name its own product; add any that the provider needs")
			}
			add(p, false)
			r.Unchecked = append(r.Unchecked, p.ID)
		}
	}
	slices.Sort(r.Added)
	return r, additions
}

func flawOfVariable(p providers.Provider, known index) string {
	if owner := known.ownerOfVariable(p); owner != "" {
		return fmt.Sprintf("%s holds the key of %s, which must not go to another host unasked", p.Key.Env, owner)
	}
	return listing.FlawOfVariable(p.Key.Env)
}

// flawOf says why a listed provider cannot be audited as it stands, or "".
func flawOf(p providers.Provider) string {
	if listing.FlawOfVariable(p.Key.Env) != "" {
		p.Key.Env = "" // It is added without one.
	}
	switch err := p.Validate(); {
	case strings.ContainsAny(p.BaseURL, "${}<>"):
		return "its address is a template"
	case p.BaseURL == "" && p.HasAPI():
		return "the list gives no address"
	case core.IsLoopback(p.BaseURL) || hostOf(p) == "0.0.0.0":
		return "its address is loopback"
	case err != nil:
		problem, _, _ := strings.Cut(err.Error(), "; ")
		return problem
	}
	return ""
}

func hostOf(p providers.Provider) string {
	if address, err := url.Parse(p.BaseURL); err == nil {
		return address.Hostname()
	}
	return ""
}
