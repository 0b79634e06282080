package audit

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"time"

	"github.com/probeaudit/probeaudit/audit/internal/checklist"
	"github.com/probeaudit/probeaudit/providers"
	"github.com/probeaudit/probeaudit/providers/userfile"
	"github.com/probeaudit/probeaudit/report"
)

// Drifting says what Drift does.
type Drifting struct {
	Live
	IDs []string // the providers to probe; none means all
	// Out, if set, is a folder that gets the fresh cassettes as they came, unmerged.
	Out string
	// MaxAge, if not 0, fails a provider that is inconclusive and whose last answer on record is older.
	MaxAge time.Duration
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
			options.Out, w.hint(remedyRecord))
	}
	compare := func(m *member, run checklist.Run) (report.Provider, error) {
		return w.compare(m, checklist.Merge(run), options)
	}
	results, err := w.run(ctx, options.Live, members, mission{plan: checklist.Run.Next, conclude: compare})
	if results == nil && err != nil {
		return report.Report{}, err
	}
	return w.finish(newReport("drift", results), options.remedy(), len(options.IDs) == 0), err
}

// remedy is the command that saves what such a run has found.
func (d Drifting) remedy() remedy {
	if d.Keys != nil {
		return remedyAcceptKeys
	}
	return remedyRecordAccept
}

// compare returns how one provider's run bears on its policy.
func (w Workspace) compare(m *member, merged checklist.MergedRun, options Drifting) (report.Provider, error) {
	result := w.withDrift(assess(m.provider, merged.Merged), merged, options.remedy())
	if result.Drift == report.DriftInconclusive {
		result.Findings = append(result.Findings, tooLongSilent(merged.SilentSince(), options.MaxAge)...)
	}
	if options.Out == "" || len(merged.Answers) == 0 {
		return result, nil
	}
	return result, userfile.Write(filepath.Join(options.Out, result.ID+extension), merged.Fresh().Marshal(), fileMode)
}

func tooLongSilent(since time.Time, maxAge time.Duration) []report.Remark {
	if maxAge == 0 || since.IsZero() || time.Since(since) <= maxAge {
		return nil
	}
	text := "Its last answer on record is from " + since.UTC().Format(time.DateOnly) + ", which is older than allowed."
	return []report.Remark{{Text: text}}
}

// withDrift adds to a result what a live run found: the changes, which answers are carried over, and the kind of
// drift, with a finding or a warning that explains it.
func (w Workspace) withDrift(result report.Provider, m checklist.MergedRun, fix remedy) report.Provider {
	result.Changes = m.Changes()
	for i, answer := range result.Answers {
		result.Answers[i].CarriedOver = m.IsCarriedOver(answer.Probe, answer.Credential)
	}
	var why report.Remark
	result.Drift, why = m.Drift(result.Assessment())
	why.IsResult = result.Drift != report.DriftUnsafe
	result.NoAPI = result.NoAPI || checklist.NeedsAddress(m.Provider, m.Answers)
	target, base := m.Move()
	if result.NoAPI {
		result.RedirectsTo = target
	}
	switch result.Drift {
	case report.DriftUnsafe, report.DriftChanged:
		if remedy, isDifferent := remedyOfOutage[m.Outage]; isDifferent {
			fix = remedy
		}
		if base != "" && (m.Outage == checklist.NoAPI || m.Outage == checklist.WrongAddress) {
			fix = remedyMove(base)
		}
		if m.Outage != checklist.WrongAddress || base != "" {
			why.Fix = w.hint(fix, result.ID)
		}
		result.Findings = append(result.Findings, why)
	case report.DriftInconclusive:
		result.Warnings = append(result.Warnings, why)
	case report.DriftNone:
		result = w.withPendingChange(result, m.Merged)
	}
	if result.NoAPI && !result.Failed() {
		result.Warnings = append(result.Warnings, w.addressToDo(result, base))
	}
	return w.withRejectedGoodKey(result, m)
}

// addressToDo says what to do about an address at which no API answers. base is the one that it redirects to, or "".
func (w Workspace) addressToDo(result report.Provider, base string) report.Remark {
	if base != "" {
		text := "It redirects to " + result.RedirectsTo +
			". Keys will go there, so take it only if it is the provider's."
		return report.Remark{Text: text, Fix: w.hint(remedyMove(base), result.ID), IsResult: true}
	}
	text := fmt.Sprintf("No API answered at its address. If that lasts, correct base_url in %s, "+
		"or add `retired:` and a date there.", w.providerPath(result.ID))
	return report.Remark{Text: text, IsResult: true}
}

// withRejectedGoodKey says how to get back a probe that is ruled out by what a good key once got.
func (w Workspace) withRejectedGoodKey(result report.Provider, m checklist.MergedRun) report.Provider {
	probes := checklist.RejectedGoodKey(m.Provider, m.Merged)
	isNew := !slices.Equal(probes, checklist.RejectedGoodKey(m.Provider, m.OnRecord))
	if len(probes) > 0 && (isNew || result.Verdict != providers.VerdictProbe) {
		text := fmt.Sprintf("%s has rejected a good key, so no check will use it until it accepts one. "+
			"Record with a key that works, or with `record --force` to forget the rejection.", probes[0])
		result.Warnings = append(result.Warnings, report.Remark{Text: text, Fix: w.hint(remedyAcceptKeys, result.ID)})
	}
	return result
}

var remedyOfOutage = map[checklist.Outage]remedy{
	checklist.NoAPI:      remedyForce,
	checklist.Wall:       remedyAcceptKeys,
	checklist.Unanswered: remedyRecordAccept,
}
