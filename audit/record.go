package audit

import (
	"context"
	"errors"
	"time"

	"github.com/probeaudit/probeaudit/audit/internal/checklist"
	"github.com/probeaudit/probeaudit/audit/internal/workspace"
	"github.com/probeaudit/probeaudit/internal/values"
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
func Record(ctx context.Context, w Workspace, options Recording) (r report.Report, err error) {
	err = w.Update(ctx, w.Read, func(s *workspace.Snapshot) error {
		members, err := w.Choose(s, options.IDs)
		if err != nil {
			return err
		}
		keep := func(m *workspace.Member, run checklist.Run) (report.Provider, error) {
			return keepRun(w, m, run, options)
		}
		steps := liveSteps{plan: checklist.Run.Next, force: options.Force, conclude: keep}
		steps.giveKey = workspace.RemedyTypeKey
		if options.Accept {
			steps.giveKey = workspace.RemedyTypeKeyAccept
		}
		results, runErr := probeAll(ctx, w, options.Live, members, steps)
		if results == nil && runErr != nil {
			return runErr
		}
		r = finish(w, newReport("record", results), workspace.RemedyAccept, len(options.IDs) == 0)
		r.Document, err = w.RegenerateAfterWaiting(s)
		return errors.Join(runErr, err)
	})
	return r, err
}

// keepRun saves one provider's merged answers, and its policy if that is to be accepted.
func keepRun(w Workspace, m *workspace.Member, run checklist.Run, options Recording) (report.Provider, error) {
	merged := checklist.Merge(run)
	if err := saveNews(w, m, merged, options); err != nil {
		result := assess(m.Provider, m.Evidence)
		result.Skipped = "its cassette could not be written"
		return result, err
	}
	result := assess(m.Provider, m.Evidence)
	var err error
	mayAccept := run.Force ||
		!merged.RestsOnDisruption(result.Derivation) && !checklist.LacksEvidence(m.Provider, m.Evidence)
	if options.Accept && mayAccept && checklist.HasVerdictToAccept(m.Provider, m.Evidence) {
		drift, why := merged.Drift(result.Assessment())
		if result, err = acceptVerdict(w, m, result); result.Accepted && drift == values.DriftUnsafe {
			result.WasUnsafe, result.Warnings = true, []values.Remark{why, {Text: "That is its policy now."}}
		}
	}
	if result.Accepted && run.Force {
		result.Changes, result.Drift = merged.Changes(), values.DriftNone // The failure itself was accepted.
		return result, err
	}
	return withDrift(w, result, merged, workspace.RemedyAccept), err
}

// saveNews writes the merged cassette if it says something new, or if its dates are due to be renewed.
func saveNews(w Workspace, m *workspace.Member, merged checklist.MergedRun, options Recording) error {
	isDue := options.Refresh && time.Since(merged.OldestRenewable()) >= options.RefreshAfter
	isUntouched := len(merged.Answers) == 0 || merged.Merged == m.Evidence
	if isUntouched || !isDue && checklist.SameAnswers(m.Evidence, merged.Merged) {
		return nil
	}
	return w.SaveCassette(m, merged.Merged)
}
