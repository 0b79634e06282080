package audit

import (
	"bytes"
	"context"
	"errors"
	"io/fs"
	"os"
	"slices"

	"github.com/probeaudit/probeaudit/audit/internal/workspace"
	"github.com/probeaudit/probeaudit/audit/internal/yamledit"
	"github.com/probeaudit/probeaudit/cassettes"
	"github.com/probeaudit/probeaudit/providers"
	"github.com/probeaudit/probeaudit/report"
)

// An Upgraded tells how a workspace differs from the embedded catalog.
type Upgraded struct {
	Schema      int          `json:"schema"`
	Differences []Difference `json:"differences"`
	// New are the catalog's providers that the workspace does not have.
	New []string `json:"new"`
	// Upgraded are the providers that took the catalog's facts.
	Upgraded []string `json:"upgraded"`
	// Notes say which providers keep an address of their own.
	Notes []Note `json:"notes,omitempty"`
}

// A Difference is one field of a provider, in the workspace and in the catalog.
type Difference struct {
	ID        string `json:"id"`
	Field     string `json:"field"`
	Workspace string `json:"workspace"`
	Catalog   string `json:"catalog"`
	// Kept is set if an upgrade does not take the catalog's value.
	Kept bool `json:"kept,omitempty"`
}

// IsDue reports whether an upgrade would still change a provider.
func (u Upgraded) IsDue() bool {
	isDue := func(d Difference) bool { return !d.Kept && !slices.Contains(u.Upgraded, d.ID) }
	return slices.ContainsFunc(u.Differences, isDue)
}

func (u *Upgraded) add(plan upgradePlan) {
	u.Differences = append(u.Differences, plan.differences...)
	if plan.keepsOwnAddress {
		u.Notes = append(u.Notes, Note{plan.provider.ID, "its address is your own, so it keeps its type, base_url, " +
			"auth, headers, key variables, cassette and policy"})
	}
}

func newUpgrade() Upgraded {
	return Upgraded{Schema: report.Schema, Differences: []Difference{}, New: []string{}, Upgraded: []string{}}
}

// CompareWithCatalog tells what Upgrade would do for every provider. It writes nothing.
func CompareWithCatalog(w Workspace) (Upgraded, error) {
	u := newUpgrade()
	s, err := w.ReadEvidence()
	if err != nil {
		return u, err
	}
	for _, shipped := range providers.Catalog() {
		if m := s.Find(shipped.ID); m != nil {
			u.add(planUpgrade(w, m, shipped))
		} else {
			u.New = append(u.New, shipped.ID)
		}
	}
	return u, nil
}

// Upgrade gives these providers the catalog's facts, or adds them, and regenerates the document. It keeps comments,
// names, notes, headers, auth, key variables, the entries of lists, pins, retirements and real evidence, and a policy
// that such evidence bears out, with the facts that it rests on. A provider at an address of the user's own keeps all
// that says which key goes there.
// With no ids it upgrades every provider that both have.
func Upgrade(ctx context.Context, w Workspace, ids []string) (Upgraded, error) {
	u := newUpgrade()
	if len(ids) > 0 {
		var err error
		if ids, err = workspace.ShippedIDs(ids...); err != nil {
			return u, err
		}
	}
	err := w.Update(ctx, w.Read, func(s *workspace.Snapshot) (err error) {
		if len(ids) == 0 {
			ids, _ = workspace.ShippedIDs() // With no names there is none to refuse.
			ids = slices.DeleteFunc(ids, func(id string) bool { return s.Find(id) == nil })
		}
		for _, id := range ids {
			shipped, _ := providers.Lookup(id)
			if m := s.Find(id); m == nil {
				err = copyShipped(w, id)
			} else {
				plan := planUpgrade(w, m, shipped)
				u.add(plan)
				err = applyUpgrade(w, m, plan)
			}
			if err != nil {
				return err
			}
			u.Upgraded = append(u.Upgraded, id)
		}
		if s, err = w.Read(); err == nil {
			_, err = w.Regenerate(s, true)
		}
		return errors.Join(err, w.WriteSchema())
	})
	return u, err
}

// An upgradePlan is what one provider becomes.
type upgradePlan struct {
	provider providers.Provider
	// If replacesCassette is set, the simulated one gives way to cassette, which may be none.
	replacesCassette bool
	cassette         []byte
	differences      []Difference
	keepsOwnAddress  bool
}

func planUpgrade(w Workspace, m *workspace.Member, shipped providers.Provider) (plan upgradePlan) {
	own := m.Provider
	plan.provider = withAdditionsOf(own, shipped)
	plan.keepsOwnAddress = hasOwnAddress(m, shipped)
	switch {
	case plan.keepsOwnAddress:
		plan.provider = withPolicyOf(own, withServerOf(own, plan.provider), m.Evidence)
	case hasOwnAccess(m, shipped) || plan.provider.Validate() != nil: // A header may be where the catalog puts the key.
		plan.provider = withPolicyOf(own, withAccessOf(own, plan.provider), m.Evidence)
	case m.HasRealAnswers():
		plan.provider = withRealEvidence(own, plan.provider, m.Evidence)
	default:
		plan.cassette, _ = fs.ReadFile(
			cassettes.Shipped(),
			"recordings/"+own.ID+workspace.Extension,
		) // It may have none.
		onDisk, _ := os.ReadFile(
			w.CassettePath(own.ID),
		) // So may the workspace.
		plan.replacesCassette = !bytes.Equal(unformatted(onDisk), unformatted(plan.cassette))
		plan.provider = withKeylessPolicyOf(own, plan.provider, plan.cassette)
	}
	if own.Retired != "" || plan.keepsOwnAddress {
		plan.provider.Retired = own.Retired
	}
	if own.Policy.Pinned != "" {
		plan.provider.Policy = own.Policy
	}
	shown, _ := own.WithoutLiteralSecrets()
	taken := yamledit.Differences(own, plan.provider)
	for _, d := range yamledit.Differences(shown, shipped) {
		isTaken := slices.ContainsFunc(taken, func(t yamledit.Difference) bool { return t.Field == d.Field })
		plan.differences = append(plan.differences, Difference{own.ID, d.Field, d.Before, d.After, !isTaken})
	}
	if plan.replacesCassette {
		other := "another"
		if plan.cassette == nil {
			other = ""
		}
		origin := string(m.Stored.Origin())
		plan.differences = append(plan.differences, Difference{own.ID, "cassette", origin, other, false})
	}
	return plan
}

// unformatted returns a cassette as probeaudit writes it, since a formatter may have been at the file.
func unformatted(file []byte) []byte {
	if c, err := cassettes.Parse("", file); err == nil {
		return c.Marshal()
	}
	return file
}

// applyUpgrade writes the cassette first: a policy with no evidence would fail the audit.
func applyUpgrade(w Workspace, m *workspace.Member, plan upgradePlan) (err error) {
	switch path := w.CassettePath(m.Provider.ID); {
	case !plan.replacesCassette:
	case plan.cassette == nil:
		err = os.Remove(path)
	default:
		err = w.WriteCassette(m.Provider.ID, plan.cassette)
	}
	if err != nil {
		return err
	}
	return w.SaveProvider(m, plan.provider)
}
