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

// Sync reads a catwalk provider list or a models.dev api.json, and adds the providers that the workspace lacks,
// with no policy. It never changes a provider file that exists. name is what errors call the data.
func Sync(ctx context.Context, w Workspace, name string, data []byte, dryRun bool) (result Synced, err error) {
	list, err := listing.Parse(name, data)
	if err != nil {
		return result, err
	}
	var additions []providers.Provider
	var seen sightings
	compare := func(s *workspace.Snapshot) (err error) {
		if seen, err = readSightings(w); err == nil {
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
		if err := saveSightings(w, seen); err != nil || len(additions) == 0 {
			return err
		}
		for _, p := range additions {
			m := &workspace.Member{Provider: p}
			if _, err := w.ReadCassette(m); err != nil {
				return err
			}
			s.Add(m)
		}
		for _, p := range additions {
			if err := w.SaveProvider(s.Find(p.ID), p); err != nil {
				return err
			}
		}
		if _, err := w.Regenerate(s, true); err != nil {
			return err
		}
		return w.SaveSchema()
	})
	return result, err
}

// addressOf is the same for two ways of writing one API's address. It is "" if there is none, or it holds a variable.
func addressOf(p providers.Provider) string {
	if strings.Contains(p.BaseURL, "$") {
		return ""
	}
	return strings.TrimSuffix(strings.TrimRight(strings.ToLower(p.BaseURL), "/"), "/v1")
}

func sameAddressAs(p providers.Provider) func(providers.Provider) bool {
	return func(other providers.Provider) bool { return addressOf(p) != "" && addressOf(p) == addressOf(other) }
}

func compareListing(s *workspace.Snapshot, listed []providers.Provider) (r Synced, additions []providers.Provider) {
	r = Synced{Schema: report.Schema, Added: []string{}, Changed: []Move{}, Notes: []Note{}}
	var ours []providers.Provider
	for _, m := range s.Members {
		ours = append(ours, m.Provider)
	}
	known := append(providers.Catalog(), ours...)
	for _, p := range listed {
		headers := slices.Sorted(maps.Keys(p.Headers))
		p.Headers = nil
		twin := slices.IndexFunc(additions, sameAddressAs(p))
		switch m, flaw := cmp.Or(s.Find(p.ID), s.Find(listing.KnownAs(p.ID))), flawOf(p); {
		case slices.ContainsFunc(ours, sameAddressAs(p)):
		case m != nil:
			if flaw == "" && p.BaseURL != "" {
				r.Changed = append(r.Changed,
					Move{m.Provider.ID, strings.TrimRight(m.Provider.BaseURL, "/"), p.BaseURL})
			}
		case flaw != "":
			r.Notes = append(r.Notes, Note{p.ID, "left out: " + flaw})
		case slices.Contains(r.Added, p.ID):
			r.Notes = append(r.Notes, Note{p.ID, "it is listed twice, and the first was taken"})
		case twin >= 0:
			r.Notes = append(r.Notes, Note{p.ID, "left out: it has the address of " + additions[twin].ID})
		default:
			if flaw := flawOfVariable(p, known); flaw != "" {
				r.Notes = append(r.Notes, Note{p.ID, "added without key.env: " + flaw})
				p.Key.Env = ""
			}
			if len(headers) > 0 {
				r.Notes = append(r.Notes, Note{p.ID, "added without the headers " + strings.Join(headers, ", ") +
					", since a list's headers mostly name its own product; add any that the provider needs"})
			}
			r.Added, additions = append(r.Added, p.ID), append(additions, p)
		}
	}
	return r, additions
}

func flawOfVariable(p providers.Provider, known []providers.Provider) string {
	if owner := ownerOfVariable(p, known); owner != "" {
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

// ownerOfVariable returns a known provider at another host whose key variable p claims, or "".
func ownerOfVariable(p providers.Provider, known []providers.Provider) (owner string) {
	for _, other := range known {
		if p.Key.Env != "" && (other.Key.Env == p.Key.Env || slices.Contains(other.Key.OtherEnvs, p.Key.Env)) {
			if hostOf(other) == hostOf(p) {
				return ""
			}
			owner = other.ID
		}
	}
	return owner
}
