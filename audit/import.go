package audit

import (
	"context"
	"os"
	"slices"

	"github.com/probeaudit/probeaudit/audit/internal/checklist"
	"github.com/probeaudit/probeaudit/audit/internal/workspace"
	"github.com/probeaudit/probeaudit/cassettes"
	"github.com/probeaudit/probeaudit/internal/textfile"
	"github.com/probeaudit/probeaudit/internal/values"
	"github.com/probeaudit/probeaudit/providers"
	"github.com/probeaudit/probeaudit/report"
)

// Importing says what Import does.
type Importing struct {
	ID, Path   string
	Credential values.Credential // the kind of key that the file's requests were sent with
	Probe      providers.Probe   // needed for curl's output
}

// Imported is the result of Import: what was taken and skipped, and the provider's audit afterwards.
type Imported struct {
	report.Report
	Taken   []values.Answer  `json:"imported"`
	Skipped []cassettes.Skip `json:"skipped"`
	// ReplacedSimulated is set when the cassette's simulated answers were dropped.
	ReplacedSimulated bool `json:"replaced_simulated,omitempty"`
}

// Import adds the answers in another tool's recording to a provider's cassette. They replace any recorded outage
// and, if a bad key's answer is among them, all simulated ones. A newer answer on record stays. If nothing can be
// taken, nothing is written.
func Import(ctx context.Context, w Workspace, options Importing) (result Imported, err error) {
	data, err := textfile.Read(options.Path, cassettes.MaxImportSize)
	if err != nil {
		return result, err
	}
	info, err := os.Stat(options.Path)
	if err != nil {
		return result, err
	}
	err = w.Update(ctx, w.Read, func(s *workspace.Snapshot) error {
		members, err := w.Choose(s, []string{options.ID})
		if err != nil {
			return err
		}
		m := members[0]
		if err := refuseRetired(w, m.Provider); err != nil {
			return err
		}
		offered, skipped, err := cassettes.Import{
			Provider:   m.Provider,
			Credential: options.Credential,
			Probe:      options.Probe,
			Date:       info.ModTime(),
			Secrets:    m.Provider.SecretsFrom(os.Getenv),
		}.Read(options.Path, data)
		if err != nil {
			return err
		}
		result = Imported{Taken: []values.Answer{}, Skipped: append([]cassettes.Skip{}, skipped...)}
		if exchanges := result.absorb(m.Evidence, offered); len(result.Taken) > 0 {
			merged := checklist.Remember(m.Provider, checklist.MemoryOf(m.Provider, m.Stored), exchanges)
			wasSimulated := m.Stored.Origin() == values.Simulated
			result.ReplacedSimulated = wasSimulated && merged.Origin() != values.Simulated
			if err := w.SaveCassette(m, merged); err != nil {
				return err
			}
		}
		result.Report, err = replayAll(w, s, Auditing{IDs: []string{options.ID}, Check: len(result.Taken) == 0})
		result.Command = "import"
		return err
	})
	return result, err
}

// absorb returns the exchanges that the cassette is to hold, and notes what became of those offered.
func (r *Imported) absorb(old *cassettes.Cassette, offered []cassettes.Exchange) []cassettes.Exchange {
	// Only a bad key's answer can take the place of the simulated ones, since every verdict rests on those.
	hasBadKey := slices.ContainsFunc(offered, func(e cassettes.Exchange) bool { return e.Credential.IsBadKey() })
	// An outage on record is often why the evidence has to come from elsewhere, and would keep it from counting.
	kept := slices.DeleteFunc(old.Exchanges(), func(e cassettes.Exchange) bool {
		return e.Origin == values.Simulated && hasBadKey || e.Reading.Signal.Transient()
	})
	for _, e := range offered {
		skip := func(reason string) {
			r.Skipped = append(r.Skipped, cassettes.Skip{Request: string(e.Probe), Reason: reason})
		}
		sameRequest := func(k cassettes.Exchange) bool { return k.Probe == e.Probe && k.Credential == e.Credential }
		switch i := slices.IndexFunc(kept, sameRequest); {
		case i < 0:
			kept = append(kept, e)
		case e.Reading.Signal.Transient():
			skip("its answer is an outage, and the cassette has a better one")
			continue
		case kept[i].Recorded.After(e.Recorded) && kept[i].Origin != values.Simulated:
			skip("the cassette has a newer answer")
			continue
		default:
			kept[i] = e
		}
		r.Taken = append(r.Taken, checklist.AnswerOf(e))
	}
	return kept
}
