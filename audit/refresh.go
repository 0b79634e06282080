package audit

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/probeaudit/probeaudit/audit/internal/checklist"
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
func (w Workspace) Refresh(ctx context.Context, options Refreshing) (r report.Refresh, err error) {
	err = w.update(ctx, w.read, func(s *snapshot) error {
		members, err := w.choose(s, options.IDs)
		if err != nil {
			return err
		}
		var mutex sync.Mutex
		decisions := map[*member]checklist.Refresh{}
		compare := func(m *member, run checklist.Run) (report.Provider, error) {
			merged := checklist.Merge(run)
			decision := merged.ForScheduledJob()
			mutex.Lock()
			decisions[m] = decision
			mutex.Unlock()
			result, err := w.compare(m, merged, options.Drifting)
			return w.withHold(result, decision), err
		}
		task := mission{plan: checklist.Run.Next, concludesLast: true, conclude: compare}
		results, err := w.run(ctx, options.Live, members, task)
		if results != nil || err == nil {
			r.Report = newReport("refresh", results)
		}
		r.Blind = err != nil || !r.Failed() && r.IsInconclusive(options.MaxInconclusive)
		if r.Blind {
			return err
		}
		before := w.contents(s)
		err = w.saveDecisions(&r, members, decisions, Recording{Refresh: true, RefreshAfter: options.RefreshAfter})
		if err == nil {
			r.Document, err = w.regenerateAfterWaiting(s)
		}
		if err == nil {
			r.Patch, err = w.patch(before, w.contents(s))
		}
		r.Blind = err != nil
		return err
	})
	return r, err
}

// withHold marks a provider about which the run could not tell, and says what its key got if that is why.
func (w Workspace) withHold(result report.Provider, decision checklist.Refresh) report.Provider {
	result.Held = decision.Hold != checklist.NotHeld || result.Drift == report.DriftInconclusive ||
		decision.IsStillDown()
	if decision.Hold != checklist.HeldForKey {
		return result
	}
	saved := "so nothing was saved"
	if decision.Policy != decision.Provider.Policy {
		saved = "so nothing was saved but the end of the unsafe policy"
	}
	result.Warnings = slices.Insert(result.Warnings, 0, report.Remark{
		Text: fmt.Sprintf("Held: the job's own key got %s. That may be this one key's trouble, %s. "+
			"Look at the key first. If it is in order, the command takes the change.",
			strings.Join(decision.KeyTrouble(), " and "), saved),
		Fix: w.hint(remedyAcceptKeys, result.ID),
	})
	return result
}

// saveDecisions writes what was decided, and notes what that changed. The members are in the order of the results.
func (w Workspace) saveDecisions(
	r *report.Refresh, members []*member, decisions map[*member]checklist.Refresh, how Recording,
) error {
	root, _ := w.repositoryRoot()
	for i, m := range members {
		decision, wasProbed := decisions[m]
		if !wasProbed && m.provider.Retired == "" || r.Providers[i].Held {
			path, err := relativeTo(root, w.providerPath(m.provider.ID))
			if err != nil {
				return err
			}
			r.Unknown = append(r.Unknown, path)
		}
		if wasProbed {
			if err := w.saveDecision(r, &r.Providers[i], m, decision, how); err != nil {
				return err
			}
		}
	}
	return nil
}

func (w Workspace) saveDecision(
	r *report.Refresh, result *report.Provider, m *member, decision checklist.Refresh, how Recording,
) error {
	before, p := m.evidence, m.provider
	if err := w.saveNews(m, decision.MergedRun, how); err != nil {
		return err
	}
	switch {
	case decision.Policy != p.Policy:
		p.Policy = decision.Policy
		if err := w.saveProvider(m, p); err != nil || m.provider.Policy != p.Policy {
			return err // With no error, a person has saved another policy meanwhile.
		}
		result.Accepted, result.NewPolicy = true, &p.Policy
		result.Warnings = append(result.Warnings, policyChange(result.Policy, p.Policy))
	case !checklist.SameAnswers(before, m.evidence):
		r.Rerecorded = append(r.Rerecorded, result.ID)
	case before != m.evidence:
		r.Renewed = append(r.Renewed, result.ID)
	}
	return nil
}
