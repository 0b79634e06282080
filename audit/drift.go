package audit

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"time"

	"github.com/probeaudit/probeaudit/audit/internal/checklist"
	"github.com/probeaudit/probeaudit/audit/internal/workspace"
	"github.com/probeaudit/probeaudit/internal/values"
	"github.com/probeaudit/probeaudit/providers"
	"github.com/probeaudit/probeaudit/report"
)

// Drifting says what Drift does.
type Drifting struct {
	Live
	IDs []string // the providers to probe; none means all
	// Out, if set, is a folder that gets the fresh cassettes as they came, unmerged.
	Out string
	// MaxAge, if not 0, fails a provider that is inconclusive or skipped, and whose last answer on record is older.
	MaxAge time.Duration
}

// Drift probes providers and reports how their answers bear on the policies. It writes nothing into the workspace.
func Drift(ctx context.Context, w Workspace, options Drifting) (report.Report, error) {
	s, err := w.ReadEvidence()
	if err != nil {
		return report.Report{}, err
	}
	members, err := w.Choose(s, options.IDs)
	if err != nil {
		return report.Report{}, err
	}
	if options.Out != "" && w.Owns(filepath.Join(options.Out, "any"+workspace.Extension)) {
		return report.Report{}, fmt.Errorf(
			"%s is the workspace's own folder, which drift never writes to; name another, or run `%s`",
			options.Out, w.Hint(workspace.RemedyRecord))
	}
	compare := func(m *workspace.Member, run checklist.Run) (report.Provider, error) {
		return compareRun(w, m, checklist.Merge(run), options)
	}
	steps := liveSteps{plan: checklist.Run.Next, onlyWatches: true, conclude: compare}
	results, err := probeAll(ctx, w, options.Live, members, steps)
	if results == nil && err != nil {
		return report.Report{}, err
	}
	if err == nil {
		options.failLongSkipped(members, results)
	}
	return finish(w, newReport("drift", results), options.remedy(), len(options.IDs) == 0), err
}

// remedy is the command that saves what such a run has found.
func (d Drifting) remedy() workspace.Remedy {
	if d.Keys != nil {
		return workspace.RemedyAcceptKeys
	}
	return workspace.RemedyRecordAccept
}

// compareRun returns how one provider's run bears on its policy.
func compareRun(
	w Workspace,
	m *workspace.Member,
	merged checklist.MergedRun,
	options Drifting,
) (report.Provider, error) {
	result := withDrift(w, assess(m.Provider, merged.Merged), merged, options.remedy())
	if why := tooLongSilent(merged, options.MaxAge); why != "" && result.Drift == values.DriftInconclusive {
		result.Findings = append(result.Findings, values.Remark{Text: why})
	}
	if options.Out == "" || len(merged.Answers) == 0 {
		return result, nil
	}
	path := filepath.Join(options.Out, result.ID+workspace.Extension)
	return result, Workspace{Dir: options.Out}.Write(path, merged.Fresh().Marshal(), nil)
}

// withDrift adds to a result what a live run found: the changes, which answers are carried over, and the kind of
// drift, with a finding or a warning that explains it.
func withDrift(w Workspace, result report.Provider, m checklist.MergedRun, fix workspace.Remedy) report.Provider {
	result.Changes = m.Changes()
	for i, answer := range result.Answers {
		result.Answers[i].CarriedOver = m.IsCarriedOver(answer.Probe, answer.Credential)
	}
	var why values.Remark
	result.Drift, why = m.Drift(result.Assessment())
	why.IsResult = result.Drift != values.DriftUnsafe
	result.NoAPI = result.NoAPI || checklist.NeedsAddress(m.Provider, m.Answers)
	target, base := m.Move()
	if result.NoAPI {
		result.RedirectsTo = target
	}
	switch result.Drift {
	case values.DriftUnsafe, values.DriftChanged:
		if remedy, isDifferent := remedyOfDisruption[m.Disruption]; isDifferent {
			fix = remedy
		}
		if base != "" && (m.Disruption == checklist.NoAPI || m.Disruption == checklist.WrongAddress) {
			fix = workspace.RemedyMove(base)
		}
		if m.Disruption != checklist.WrongAddress || base != "" {
			why.Fix = w.Hint(fix, result.ID)
		}
		result.Findings = append(result.Findings, why)
	case values.DriftInconclusive:
		result.Warnings = append(result.Warnings, why)
	case values.DriftNone:
		result = withPendingChange(w, result, m.Merged)
	}
	if result.NoAPI && !result.Failed() {
		result.Warnings = append(result.Warnings, addressToDo(w, result, base))
	}
	return withMove(w, withRejectedGoodKey(w, result, m), m)
}

// addressToDo says what to do about an address at which no API answers. base is the one that it redirects to, or "".
func addressToDo(w Workspace, result report.Provider, base string) values.Remark {
	if base != "" {
		text := "It redirects to " + result.RedirectsTo +
			". Keys will go there, so take it only if it is the provider's."
		return values.Remark{Text: text, Fix: w.Hint(workspace.RemedyMove(base), result.ID), IsResult: true}
	}
	text := fmt.Sprintf("No API answered at its address. If that lasts, correct base_url in %s, "+
		"or add `retired:` and a date there.", w.ProviderPath(result.ID))
	return values.Remark{Text: text, IsResult: true}
}

// withRejectedGoodKey says how to get back a probe that is ruled out by what a good key once got.
func withRejectedGoodKey(w Workspace, result report.Provider, m checklist.MergedRun) report.Provider {
	probes := checklist.RejectedGoodKey(m.Provider, m.Merged)
	isNew := !slices.Equal(probes, checklist.RejectedGoodKey(m.Provider, m.OnRecord))
	if len(probes) > 0 && (isNew || result.Verdict != providers.VerdictProbe) {
		text := fmt.Sprintf("%s has rejected a good key, so no check will use it until it accepts one. "+
			"Record with a key that works, or with `record --force` to forget the rejection.", probes[0])
		result.Warnings = append(
			result.Warnings,
			values.Remark{Text: text, Fix: w.Hint(workspace.RemedyAcceptKeys, result.ID)},
		)
	}
	return result
}

var remedyOfDisruption = map[checklist.Disruption]workspace.Remedy{
	checklist.NoAPI:      workspace.RemedyForce,
	checklist.Wall:       workspace.RemedyAcceptKeys,
	checklist.Unanswered: workspace.RemedyRecordAccept,
}
