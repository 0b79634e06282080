package audit

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"io/fs"
	"os"
	"slices"

	"github.com/probeaudit/probeaudit/audit/internal/checklist"
	"github.com/probeaudit/probeaudit/audit/internal/yamledit"
	"github.com/probeaudit/probeaudit/cassettes"
	"github.com/probeaudit/probeaudit/providers"
	"github.com/probeaudit/probeaudit/providers/userfile"
	"github.com/probeaudit/probeaudit/report"
)

// An Upgrade tells how a workspace differs from the embedded catalog.
type Upgrade struct {
	Schema      int          `json:"schema"`
	Differences []Difference `json:"differences"`
	// New are the catalog's providers that the workspace does not have.
	New []string `json:"new"`
	// Upgraded are the providers that took the catalog's facts.
	Upgraded []string `json:"upgraded"`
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
func (u Upgrade) IsDue() bool {
	isDue := func(d Difference) bool { return !d.Kept && !slices.Contains(u.Upgraded, d.ID) }
	return slices.ContainsFunc(u.Differences, isDue)
}

func newUpgrade() Upgrade {
	return Upgrade{Schema: report.Schema, Differences: []Difference{}, New: []string{}, Upgraded: []string{}}
}

// CompareWithCatalog tells what Upgrade would do for every provider. It writes nothing.
func (w Workspace) CompareWithCatalog() (Upgrade, error) {
	u := newUpgrade()
	s, err := w.readEvidence()
	if err != nil {
		return u, err
	}
	for _, shipped := range providers.Catalog() {
		if m := s.find(shipped.ID); m != nil {
			u.Differences = append(u.Differences, w.planUpgrade(m, shipped).differences...)
		} else {
			u.New = append(u.New, shipped.ID)
		}
	}
	return u, nil
}

// Upgrade gives these providers the catalog's facts, or adds them, and regenerates the document. It keeps comments,
// notes, pins and real evidence, and a policy that such evidence bears out, with the facts that it rests on.
func (w Workspace) Upgrade(ctx context.Context, ids []string) (Upgrade, error) {
	u := newUpgrade()
	for _, id := range ids {
		if _, found := providers.Lookup(id); !found {
			return u, unknownID(id, shippedIDs(), "the embedded catalog")
		}
	}
	err := w.update(ctx, w.read, func(s *snapshot) (err error) {
		for _, id := range slices.Compact(slices.Sorted(slices.Values(ids))) {
			shipped, _ := providers.Lookup(id)
			if m := s.find(id); m == nil {
				err = w.copyShipped(id)
			} else {
				plan := w.planUpgrade(m, shipped)
				u.Differences = append(u.Differences, plan.differences...)
				err = w.applyUpgrade(m, plan)
			}
			if err != nil {
				return err
			}
			u.Upgraded = append(u.Upgraded, id)
		}
		if s, err = w.read(); err == nil {
			_, err = w.regenerate(s, true)
		}
		return errors.Join(err, w.writeSchema())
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
}

func (w Workspace) planUpgrade(m *member, shipped providers.Provider) (plan upgradePlan) {
	own := m.provider
	plan.provider = shipped
	plan.provider.Note = cmp.Or(own.Note, shipped.Note)
	if m.origin == "" || m.origin == providers.Simulated {
		plan.cassette, _ = fs.ReadFile(cassettes.Shipped(), "recordings/"+own.ID+extension) // It may have none.
		onDisk, _ := os.ReadFile(w.cassettePath(own.ID))                                    // So may the workspace.
		plan.replacesCassette = !bytes.Equal(unformatted(onDisk), unformatted(plan.cassette))
	} else {
		plan.provider = withRealEvidence(own, plan.provider, m.evidence)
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
		plan.differences = append(plan.differences, Difference{own.ID, "cassette", string(m.origin), other, false})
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

// withRealEvidence returns the upgraded provider with what its real evidence needs in order to count, and a policy
// that the evidence bears out.
func withRealEvidence(own, upgraded providers.Provider, evidence *cassettes.Cassette) providers.Provider {
	isBorneOut := func(p providers.Provider) bool {
		return p.Validate() == nil && checklist.Assess(p, evidence.For(p)).MatchesPolicy
	}
	hadKeyElsewhere := len(evidence.For(upgraded).Exchanges()) < len(evidence.Exchanges())
	if hadKeyElsewhere {
		upgraded.Type, upgraded.BaseURL, upgraded.Auth, upgraded.Headers = own.Type, own.BaseURL, own.Auth, own.Headers
	}
	withOwnPolicy := upgraded
	withOwnPolicy.Policy = own.Policy
	withOwnProbes := withOwnPolicy
	withOwnProbes.Probes, withOwnProbes.Model, withOwnProbes.Keyless = own.Probes, own.Model, own.Keyless
	choices := []providers.Provider{withOwnPolicy, withOwnProbes, upgraded}
	if own.Policy == (providers.Policy{}) {
		choices = []providers.Provider{upgraded}
	}
	if i := slices.IndexFunc(choices, isBorneOut); i >= 0 {
		return choices[i]
	}
	return withOwnProbes // The audit goes on reporting the mismatch, and --accept settles it.
}

// applyUpgrade writes the cassette first: a policy with no evidence would fail the audit.
func (w Workspace) applyUpgrade(m *member, plan upgradePlan) (err error) {
	switch path := w.cassettePath(m.provider.ID); {
	case !plan.replacesCassette:
	case plan.cassette == nil:
		err = os.Remove(path)
	default:
		err = userfile.Write(path, plan.cassette, fileMode)
	}
	if err != nil {
		return err
	}
	return w.saveProvider(m, plan.provider)
}
