package audit

import (
	"context"
	"fmt"
	"io/fs"
	"slices"
	"strings"
	"time"

	"github.com/probeaudit/probeaudit/audit/internal/checklist"
	"github.com/probeaudit/probeaudit/audit/internal/workspace"
	"github.com/probeaudit/probeaudit/cassettes"
	"github.com/probeaudit/probeaudit/internal/values"
	"github.com/probeaudit/probeaudit/internal/version"
	"github.com/probeaudit/probeaudit/providers"
	"github.com/probeaudit/probeaudit/report"
)

// Auditing says what an audit of the recorded evidence does.
type Auditing struct {
	IDs []string // the providers to report on; none means all
	// Check writes nothing, and reports a stale document.
	Check bool
	// Accept writes the derived verdicts into the policies that do not match.
	Accept bool
	// Adopt puts generated tables in the place of a document's hand-written ones.
	Adopt bool

	// MaxAge, if not 0, fails evidence that is older.
	MaxAge time.Duration
	// RequireLive fails simulated evidence.
	RequireLive bool
	// RequireConfirmed fails a probe that no good key has confirmed.
	RequireConfirmed bool
}

// Audit replays the cassettes, derives the verdicts, compares them with the policies, and regenerates the
// document from every provider. It opens no socket.
func Audit(ctx context.Context, w Workspace, options Auditing) (r report.Report, err error) {
	read := w.Read
	var differences []string
	if options.Adopt {
		read = func() (s *workspace.Snapshot, err error) {
			if s, err = w.ReadEvidence(); err == nil {
				differences, err = w.AdoptDocument(s)
			}
			return s, err
		}
	}
	run := func(s *workspace.Snapshot) error {
		r, err = replayAll(w, s, options)
		r.Document.Differences = differences
		if err == nil && options.Adopt && !options.Check {
			r.Notes, err = w.RememberDocument()
		}
		return err
	}
	if !options.Check {
		err = w.Update(ctx, read, run)
		return r, err
	}
	s, err := read()
	if err == nil {
		err = run(s)
	}
	if options.Adopt && r.Document.Fix != "" {
		r.Document.Fix = w.Hint(workspace.RemedyAdopt)
	}
	return r, err
}

// Results returns what the evidence says about the given providers, or all. It does not look at the document.
func Results(w Workspace, ids ...string) ([]report.Provider, error) {
	s, err := w.ReadEvidence()
	if err != nil {
		return nil, err
	}
	return judgeAll(w, s, Auditing{IDs: ids, Check: true})
}

// ShippedResults is Results for the embedded catalog, and needs no workspace.
func ShippedResults(ids ...string) (results []report.Provider, err error) {
	if ids, err = workspace.ShippedIDs(ids...); err != nil {
		return nil, err
	}
	for _, id := range ids {
		p, _ := providers.Lookup(id)
		var c *cassettes.Cassette
		name := "recordings/" + id + workspace.Extension
		if file, missing := fs.ReadFile(cassettes.Shipped(), name); missing == nil {
			if c, err = cassettes.Parse(name, file); err != nil {
				return nil, err
			}
		}
		results = append(results, assess(p, c.For(p)))
	}
	return results, nil
}

func replayAll(w Workspace, s *workspace.Snapshot, options Auditing) (report.Report, error) {
	results, err := judgeAll(w, s, options)
	if err != nil {
		return report.Report{}, err
	}
	r := finish(w, newReport("audit", results), workspace.RemedyAccept, len(options.IDs) == 0)
	r.Document, err = w.Regenerate(s, !options.Check)
	return r, err
}

func judgeAll(w Workspace, s *workspace.Snapshot, options Auditing) ([]report.Provider, error) {
	members, err := w.Choose(s, options.IDs)
	if err != nil {
		return nil, err
	}
	var results []report.Provider
	for _, m := range members {
		result := assess(m.Provider, m.Evidence)
		mayAccept := options.Accept && !options.Check && !checklist.LacksEvidence(m.Provider, m.Evidence)
		if mayAccept && checklist.HasVerdictToAccept(m.Provider, m.Evidence) {
			if result, err = acceptVerdict(w, m, result); err != nil {
				return nil, err
			}
		}
		if !result.MatchesPolicy {
			fix := workspace.RemedyAccept
			if checklist.LacksEvidence(m.Provider, m.Evidence) || result.Reason == checklist.NoEvidence ||
				checklist.IsTransient(result.Reason) {
				fix = workspace.RemedyRecord
			}
			text := checklist.Mismatch(m.Provider, result.Derivation)
			result.Findings = append(result.Findings,
				values.Remark{Text: text, Fix: w.Hint(fix, result.ID), IsResult: result.New})
		}
		if result.NoAPI {
			result.Warnings = append(result.Warnings, addressToDo(w, result, ""))
		}
		result = withPendingChange(w, result, m.Evidence)
		if _, variables := m.Provider.WithoutLiteralSecrets(); len(variables) > 0 {
			text := fmt.Sprintf("%s spells out a secret. Exports and explain show ${%s} in its place: "+
				"set that variable, and write it into the file.",
				w.ProviderPath(result.ID), strings.Join(variables, "}, ${"))
			result.Warnings = append(result.Warnings, values.Remark{Text: text})
		}
		result.Findings = append(result.Findings, shortcomings(w, m, result, options)...)
		results = append(results, result)
	}
	return results, nil
}

// withPendingChange warns of what --accept would change in a policy that matches.
func withPendingChange(w Workspace, result report.Provider, c *cassettes.Cassette) report.Provider {
	if change := checklist.PendingChange(result.Facts, c); change != "" && result.MatchesPolicy {
		result.Warnings = append(
			result.Warnings,
			values.Remark{Text: change, Fix: w.Hint(workspace.RemedyAccept, result.ID)},
		)
	}
	return result
}

// acceptVerdict makes the derived verdict a member's policy.
func acceptVerdict(w Workspace, m *workspace.Member, result report.Provider) (report.Provider, error) {
	p := m.Provider
	p.Policy = checklist.Derive(p, m.Evidence).AsPolicy()
	if err := w.SaveProvider(m, p); err != nil {
		return result, err
	}
	accepted := assess(m.Provider, m.Evidence)
	if m.Provider.Policy != p.Policy {
		return accepted, nil // A person has saved another policy meanwhile.
	}
	accepted.Accepted, accepted.New = true, result.New
	accepted.Warnings = []values.Remark{policyChange(result.Policy, p.Policy)}
	accepted.Warnings[0].IsResult = true
	return accepted, nil
}

func policyChange(from, to providers.Policy) values.Remark {
	now := checklist.WithRefusal(to.String(), to.Refusal)
	return values.Remark{Text: fmt.Sprintf("The policy was %s, and is now %s.", from, now)}
}

// shortcomings are the ways in which the evidence falls short of what the options demand.
func shortcomings(w Workspace, m *workspace.Member, result report.Provider, options Auditing) []values.Remark {
	var findings []values.Remark
	add := func(fix workspace.Remedy, text string) {
		findings = append(findings, values.Remark{Text: text, Fix: w.Hint(fix, result.ID)})
	}
	tooOld := func(recorded time.Time) bool { return options.MaxAge > 0 && time.Since(recorded) > options.MaxAge }
	if m.Evidence != nil && tooOld(checklist.RecordedAt(m.Evidence, result.Probe)) {
		add(workspace.RemedyRefresh, "The evidence is from "+result.Recorded+", which is older than allowed.")
	}
	if options.RequireLive && result.Evidence == values.Simulated {
		add(workspace.RemedyRecord, "The evidence is simulated.")
	}
	if options.RequireConfirmed && result.Verdict == providers.VerdictProbe && result.Policy.Pinned == "" &&
		!result.Assessment().IsConfirmed() {
		add(workspace.RemedyConfirm, "No good key has confirmed the probe.")
	}
	return findings
}

func newReport(command string, results []report.Provider) report.Report {
	return report.Report{
		Schema:    report.Schema,
		Command:   command,
		Version:   version.Number(),
		Providers: append([]report.Provider{}, results...),
	}
}

func assess(p providers.Provider, c *cassettes.Cassette) report.Provider {
	result := report.ProviderOf(checklist.Assess(p, c))
	result.Facts, _ = p.WithoutLiteralSecrets()
	result.New = p.Policy == providers.Policy{} && !result.MatchesPolicy
	result.NoAPI = checklist.NeedsAddress(p, c.Exchanges())
	return result
}

// mostNamed is how many providers a command names before it does without, if the run was of them all.
const mostNamed = 5

// finish gives a report the one command that it ends in. That is the remedy, for all the providers whose finding it
// deals with. If there are none, and the run has replaced an unsafe policy, the command shows why.
func finish(w Workspace, r report.Report, fix workspace.Remedy, isOfAll bool) report.Report {
	if w.MakeHints {
		r.EveryRow = "ROWS=1"
	}
	var ids []string
	for _, p := range r.Providers {
		if p.Failed() && p.Findings[0].Fix == w.Hint(fix, p.ID) {
			ids = append(ids, p.ID)
		}
	}
	wasUnsafe := slices.IndexFunc(r.Providers, func(p report.Provider) bool { return p.WasUnsafe })
	switch {
	case len(ids) > mostNamed && isOfAll:
		r.Next = &report.Next{Providers: ids, Command: w.Hint(fix)}
	case len(ids) > 0:
		r.Next = &report.Next{Providers: ids, Command: w.Hint(fix, ids...)}
	case wasUnsafe >= 0:
		id := r.Providers[wasUnsafe].ID
		r.Next = &report.Next{Providers: []string{id}, Command: w.Hint(workspace.RemedyExplain, id)}
	}
	return r
}
