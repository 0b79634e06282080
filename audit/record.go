package audit

import (
	"context"
	"errors"
	"time"

	"github.com/probeaudit/probeaudit/audit/internal/checklist"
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
	// Force skips the merge, to accept a lasting failure. It also forgets what good keys have shown, so one may go
	// again to a route that served it a completion.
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
		keep := func(m *member, run checklist.Run) (report.Provider, error) { return w.keep(m, run, options) }
		results, runErr := w.run(ctx, options.Live,
			members, mission{plan: checklist.Run.Next, force: options.Force, conclude: keep})
		if results == nil && runErr != nil {
			return runErr
		}
		r = w.finish(newReport("record", results), remedyAccept, len(options.IDs) == 0)
		r.Document, err = w.regenerateAfterWaiting(s)
		return errors.Join(runErr, err)
	})
	return r, err
}

// keep saves one provider's merged answers, and its policy if that is to be accepted.
func (w Workspace) keep(m *member, run checklist.Run, options Recording) (report.Provider, error) {
	merged := checklist.Merge(run)
	if err := w.saveNews(m, merged, options); err != nil {
		result := assess(m.provider, m.evidence)
		result.Skipped = "its cassette could not be written"
		return result, err
	}
	result := assess(m.provider, m.evidence)
	var err error
	mayAccept := run.Force ||
		!merged.RestsOnNewOutage(result.Derivation) && !checklist.LacksEvidence(m.provider, m.evidence)
	if options.Accept && mayAccept && checklist.HasVerdictToAccept(m.provider, m.evidence) {
		drift, why := merged.Drift(result.Assessment())
		if result, err = w.accept(m, result); result.Accepted && drift == report.DriftUnsafe {
			result.WasUnsafe, result.Warnings = true, []report.Remark{why, {Text: "That is its policy now."}}
		}
	}
	if result.Accepted && run.Force {
		result.Changes, result.Drift = merged.Changes(), report.DriftNone // The failure itself was accepted.
		return result, err
	}
	return w.withDrift(result, merged, remedyAccept), err
}

// saveNews writes the merged cassette if it says something new, or if its dates are due to be renewed.
func (w Workspace) saveNews(m *member, merged checklist.MergedRun, options Recording) error {
	isDue := options.Refresh && time.Since(merged.OldestRenewable()) >= options.RefreshAfter
	isUntouched := len(merged.Answers) == 0 || merged.Merged == m.evidence
	if isUntouched || !isDue && checklist.SameAnswers(m.evidence, merged.Merged) {
		return nil
	}
	return w.saveCassette(m, merged.Merged)
}
