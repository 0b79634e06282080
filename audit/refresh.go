package audit

import (
	"bytes"
	"context"
	"fmt"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/probeaudit/probeaudit/audit/internal/checklist"
	"github.com/probeaudit/probeaudit/audit/internal/workspace"
	"github.com/probeaudit/probeaudit/internal/values"
	"github.com/probeaudit/probeaudit/providers"
	"github.com/probeaudit/probeaudit/report"
)

// Refreshing says what Refresh does.
type Refreshing struct {
	Drifting
	// RefreshAfter is the age from which the dates of unchanged answers are renewed.
	RefreshAfter time.Duration
	// MaxInconclusive is the percentage of the probed providers that may be inconclusive. With more, and no finding,
	// the run is blind and refreshes nothing.
	MaxInconclusive int
}

// Refresh is the scheduled job. It probes once, reports as Drift does, and saves the answers and the policies that they
// call for. It holds a provider, and saves nothing new of it, during an outage or while the good key is in trouble.
// The result describes what it changed, for a commit and a pull request.
func Refresh(ctx context.Context, w Workspace, options Refreshing) (r report.Refresh, err error) {
	err = w.Update(ctx, w.Read, func(s *workspace.Snapshot) error {
		members, err := w.Choose(s, options.IDs)
		if err != nil {
			return err
		}
		var mutex sync.Mutex
		decisions := map[*workspace.Member]checklist.Refresh{}
		compare := func(m *workspace.Member, run checklist.Run) (report.Provider, error) {
			merged := checklist.Merge(run)
			decision := merged.ForScheduledJob()
			mutex.Lock()
			decisions[m] = decision
			mutex.Unlock()
			result, err := compareRun(w, m, merged, options.Drifting)
			result = withHold(w, result, decision)
			result.Attention = attentionFor(w, result, decision, options.MaxAge)
			if result.Move != nil {
				result.Attention = strings.TrimSpace(
					result.Move.Text + " Run `" + result.Move.Fix + "`. " + result.Attention)
			}
			return result, err
		}
		steps := liveSteps{plan: checklist.Run.Next, onlyWatches: true, concludesLast: true, conclude: compare}
		results, err := probeAll(ctx, w, options.Live, members, steps)
		if err == nil {
			noteSkipped(members, results, options.Drifting)
		}
		if results != nil || err == nil {
			r.Report = newReport("refresh", results)
		}
		defer noteStates(w, &r, members)
		r.Blind = err != nil || !r.Failed() && r.IsInconclusive(options.MaxInconclusive)
		if r.Blind {
			return err
		}
		before := w.Contents(s)
		err = saveDecisions(w, &r, members, decisions, Recording{Refresh: true, RefreshAfter: options.RefreshAfter})
		if err == nil {
			r.Document, err = w.RegenerateAfterWaiting(s)
		}
		if err == nil {
			r.Patch, err = w.Patch(before, w.Contents(s))
		}
		r.Blind = err != nil
		return err
	})
	return r, err
}

// noteSkipped calls a person for each provider that the job has skipped for too long.
func noteSkipped(members []*workspace.Member, results []report.Provider, options Drifting) {
	options.failLongSkipped(members, results)
	for i, result := range results {
		if why := options.tooLongSkipped(members[i], result); why != "" {
			results[i].Attention = why
		}
	}
}

// noteStates gives each result what the workspace says of its provider now, which is what the reports describe.
func noteStates(w Workspace, r *report.Refresh, members []*workspace.Member) {
	for i := range r.Providers {
		result, after := &r.Providers[i], checklist.Assess(members[i].Provider, members[i].Evidence)
		result.After = &after
		if result.NewPolicy != nil && after.Verdict == providers.VerdictProbe && !after.IsConfirmed() {
			result.ToConfirm = w.Hint(workspace.RemedyConfirm, result.ID)
		}
	}
}

// attentionFor says why a provider that was probed needs a person, or "" if the job can see to it.
func attentionFor(w Workspace, result report.Provider, decision checklist.Refresh, maxAge time.Duration) string {
	keyFails := "The job's key fails there: it got " + strings.Join(decision.KeyTrouble(), " and ") + ". "
	isSilent := result.Held && tooLongSilent(decision.MergedRun, maxAge) != ""
	switch target, _ := decision.Move(); {
	case decision.KeyFails() && decision.KeyIsRejected():
		return keyFails + "Replace the key."
	case decision.KeyFails():
		return keyFails + "Mend or replace the key. If it is in order, run `" +
			w.Hint(workspace.RemedyAcceptKeys, result.ID) + "`."
	case decision.Disruption == checklist.Moved:
		return "" // The result's Move says it all.
	case decision.HasMoved() && target != "":
		return "It has moved, and redirects to " + target + ". Correct its base_url."
	case decision.HasMoved():
		return "It has moved, since no route is found at its address. Correct its base_url, or mark it as retired."
	case result.Drift == values.DriftUnsafe && decision.Policy == decision.Provider.Policy:
		return "Its check has let a bad key in, and the answers are too unsteady to replace it. " +
			"If that lasts, pin its policy as unsupported."
	case isSilent && decision.OnRecord == nil:
		return "It gives no clear answer, and has none on record."
	case isSilent:
		return "It has given no clear answer since " + decision.SilentSince().UTC().Format(time.DateOnly) + "."
	}
	return ""
}

// withHold marks a provider about which the run could not tell, and says what its key got if that is why.
func withHold(w Workspace, result report.Provider, decision checklist.Refresh) report.Provider {
	result.Held = decision.Hold != checklist.NotHeld || result.Drift == values.DriftInconclusive ||
		decision.IsStillDown()
	if decision.Hold != checklist.HeldForKey {
		return result
	}
	saved := "so nothing was saved"
	if decision.Policy != decision.Provider.Policy {
		saved = "so nothing was saved but the end of the unsafe policy"
	}
	result.Warnings = slices.Insert(result.Warnings, 0, values.Remark{
		Text: fmt.Sprintf("Held: the job's own key got %s. That may be this one key's trouble, %s. "+
			"Look at the key first. If it is in order, the command takes the change.",
			strings.Join(decision.KeyTrouble(), " and "), saved),
		Fix: w.Hint(workspace.RemedyAcceptKeys, result.ID),
	})
	return result
}

// saveDecisions writes what was decided, and notes what that changed. The members are in the order of the results.
func saveDecisions(
	w Workspace,
	r *report.Refresh,
	members []*workspace.Member,
	decisions map[*workspace.Member]checklist.Refresh,
	how Recording,
) error {
	root, _ := w.RepositoryRoot()
	for i, m := range members {
		decision, wasProbed := decisions[m]
		if !wasProbed && m.Provider.Retired == "" || r.Providers[i].Held {
			path, err := workspace.RelativeTo(root, w.ProviderPath(m.Provider.ID))
			if err != nil {
				return err
			}
			r.Unknown = append(r.Unknown, path)
		}
		if wasProbed {
			if err := saveDecision(w, r, &r.Providers[i], m, decision, how); err != nil {
				return err
			}
		}
	}
	return nil
}

func saveDecision(
	w Workspace,
	r *report.Refresh,
	result *report.Provider,
	m *workspace.Member,
	decision checklist.Refresh,
	how Recording,
) error {
	before, p := m.Evidence, m.Provider
	old := checklist.Assess(p, before)
	isNew := decision.Merged != nil && (before == nil || !bytes.Equal(before.Marshal(), decision.Merged.Marshal()))
	if isNew {
		if err := saveNews(w, m, decision.MergedRun, how); err != nil {
			return err
		}
	}
	switch {
	case decision.Policy != p.Policy:
		p.Policy = decision.Policy
		if err := w.SaveProvider(m, p); err != nil || m.Provider.Policy != p.Policy {
			return err // With no error, a person has saved another policy meanwhile.
		}
		result.Accepted, result.NewPolicy = true, &p.Policy
		result.WasUnsafe = result.Drift == values.DriftUnsafe
		result.WasConfirmed = old.IsConfirmed() && old.Probe == old.Policy.Probe
		result.Warnings = append(result.Warnings, policyChange(result.Policy, p.Policy))
		if result.WasUnsafe || result.Drift == values.DriftChanged {
			result.Findings[0].Text = decision.WhyReplaced()
		}
	case !checklist.SameAnswers(before, m.Evidence):
		r.Rerecorded = append(r.Rerecorded, result.ID)
	case before != m.Evidence:
		r.Renewed = append(r.Renewed, result.ID)
	}
	dropSpentAdvice(w, result)
	return nil
}

// dropSpentAdvice takes from a result the commands that would only save what the job has just saved.
func dropSpentAdvice(w Workspace, result *report.Provider) {
	accepts := []string{w.Hint(workspace.RemedyRecordAccept, result.ID), w.Hint(workspace.RemedyAcceptKeys, result.ID)}
	drop := func(remarks []values.Remark) {
		for i, remark := range remarks {
			if slices.Contains(accepts, remark.Fix) {
				remarks[i].Fix = ""
			}
		}
	}
	if !result.Held || result.Accepted {
		drop(result.Findings)
	}
	if !result.Held && result.Accepted {
		drop(result.Warnings)
	}
}
