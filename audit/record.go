package audit

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"time"

	"github.com/probeaudit/probeaudit/audit/internal/checklist"
	"github.com/probeaudit/probeaudit/cassettes"
	"github.com/probeaudit/probeaudit/providers/userfile"
	"github.com/probeaudit/probeaudit/report"
)

// Recording says what Record does.
type Recording struct {
	Live
	IDs []string // the providers to probe; none means all
	// Accept rewrites the policies that do not match, but not from an outage that this run brought.
	Accept bool
	// Refresh renews the dates of what was answered, if the evidence is at least RefreshAfter old.
	Refresh      bool
	RefreshAfter time.Duration
	// Force skips the merge, to accept a lasting failure.
	Force bool
}

// Record probes providers, merges their answers into the cassettes, and regenerates the document.
// A cassette whose answers are the same is left alone. After an interrupt or a failed write, the providers
// that were done are kept, and the error comes with their report.
func (w Workspace) Record(ctx context.Context, options Recording) (r report.Report, err error) {
	err = w.update(ctx, w.read, func(s *snapshot) error {
		members, err := w.choose(s, options.IDs)
		if err != nil {
			return err
		}
		results, runErr := options.run(
			ctx,
			members,
			func(m *member, fresh *cassettes.Cassette) (report.Provider, error) {
				return w.keep(m, fresh, options)
			},
		)
		if results == nil && runErr != nil {
			return runErr
		}
		r = newReport("record", results)
		r.Document, err = w.regenerate(s, true)
		return errors.Join(runErr, err)
	})
	return r, err
}

// keep saves one provider's merged answers, and its policy if that is to be accepted.
func (w Workspace) keep(m *member, fresh *cassettes.Cassette, options Recording) (report.Provider, error) {
	before := m.provider
	merging := checklist.Merge(before, m.evidence, fresh)
	if options.Force {
		merging.Merged, merging.SimulationStays = fresh, false
	}
	due := options.Refresh && time.Since(checklist.RecordedAt(m.evidence, "")) >= options.RefreshAfter
	if fresh != nil && !merging.SimulationStays && (due || !checklist.SameAnswers(m.evidence, merging.Merged)) {
		if err := w.saveCassette(m, merging.Merged); err != nil {
			result := assess(before, m.evidence)
			result.Skipped = "its cassette could not be written"
			return result, err
		}
	}
	result := assess(before, m.evidence)
	var err error
	if options.Accept && checklist.HasVerdictToAccept(m.provider, m.evidence) &&
		(options.Force || !merging.RestsOnNewOutage(before, result.Derivation)) {
		result, err = w.accept(m, result)
	}
	result.Changes = merging.Changes(before.Policy)
	if result.Accepted && options.Force {
		result.Drift = report.DriftNone // The failure itself was accepted.
		return result, err
	}
	return w.withDrift(result, merging, remedyAccept), err
}

// withDrift adds the kind of drift to a result, with a finding or a warning that explains it.
func (w Workspace) withDrift(result report.Provider, m checklist.Merging, fix remedy) report.Provider {
	var why report.Remark
	result.Drift, why = m.Drift(result.Facts, result.Derivation, result.MatchesPolicy)
	switch result.Drift {
	case report.DriftUnsafe, report.DriftChanged:
		if m.SimulationStays {
			fix = remedyRecordAccept
		}
		why.Fix = w.hint(fix, result.ID)
		result.Findings = append(result.Findings, why)
	case report.DriftInconclusive:
		result.Warnings = append(result.Warnings, why)
	case report.DriftNone:
		result = w.withPendingChange(result, m.Merged)
	}
	return result
}

// Drifting says what Drift does.
type Drifting struct {
	Live
	IDs []string // the providers to probe; none means all
	// Out, if set, is a folder that gets the fresh cassettes as they came, unmerged.
	Out string
}

// Drift probes providers and reports how their answers bear on the policies. It writes nothing into the workspace.
func (w Workspace) Drift(ctx context.Context, options Drifting) (report.Report, error) {
	s, err := w.readEvidence()
	if err != nil {
		return report.Report{}, err
	}
	members, err := w.choose(s, options.IDs)
	if err != nil {
		return report.Report{}, err
	}
	if options.Out != "" && w.Owns(filepath.Join(options.Out, "any"+extension)) {
		return report.Report{}, fmt.Errorf(
			"%s is the workspace's own folder, which drift never writes to; name another, or run `%s`",
			options.Out, w.hint(remedyRecord, ""))
	}
	fix := remedyRecordAccept
	if options.Keys != nil {
		fix = remedyAcceptKeys
	}
	results, err := options.run(ctx, members, func(m *member, fresh *cassettes.Cassette) (report.Provider, error) {
		merging := checklist.Merge(m.provider, m.evidence, fresh)
		result := assess(m.provider, merging.Merged)
		result.Changes = merging.Changes(m.provider.Policy)
		var err error
		if options.Out != "" && fresh != nil {
			err = userfile.Write(filepath.Join(options.Out, result.ID+extension), fresh.Marshal(), fileMode)
		}
		return w.withDrift(result, merging, fix), err
	})
	if results == nil && err != nil {
		return report.Report{}, err
	}
	return newReport("drift", results), err
}
