package audit

import (
	"context"
	"fmt"
	"io/fs"
	"slices"
	"strings"
	"time"

	"github.com/probeaudit/probeaudit/audit/internal/checklist"
	"github.com/probeaudit/probeaudit/cassettes"
	"github.com/probeaudit/probeaudit/providers"
	"github.com/probeaudit/probeaudit/providers/userfile"
	"github.com/probeaudit/probeaudit/report"
)

// Replay says what an audit of the recorded evidence does.
type Replay struct {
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
func (w Workspace) Audit(ctx context.Context, options Replay) (r report.Report, err error) {
	read := w.read
	var differences []string
	if options.Adopt {
		read = func() (s *snapshot, err error) {
			if s, err = w.readEvidence(); err == nil {
				differences, err = w.adoptDocument(s)
			}
			return s, err
		}
	}
	run := func(s *snapshot) error {
		r, err = w.replay(s, options)
		r.Document.Differences = differences
		if err == nil && options.Adopt && !options.Check {
			r.Notes, err = w.rememberDocument()
		}
		return err
	}
	if !options.Check {
		err = w.update(ctx, read, run)
		return r, err
	}
	s, err := read()
	if err == nil {
		err = run(s)
	}
	if options.Adopt && r.Document.Fix != "" {
		r.Document.Fix = w.hint(remedyAdopt)
	}
	return r, err
}

func (w Workspace) adoptDocument(s *snapshot) (differences []string, err error) {
	if s.exports, err = w.readExports(); err != nil {
		return nil, err
	}
	if s.written, err = userfile.Read(w.documentPath(), maxDocumentSize); err == nil {
		s.document, differences, err = report.Adopt(w.documentPath(), s.written, s.assess())
	}
	return differences, err
}

// Results returns what the evidence says about the given providers, or all. It does not look at the document.
func (w Workspace) Results(ids ...string) ([]report.Provider, error) {
	s, err := w.readEvidence()
	if err != nil {
		return nil, err
	}
	return w.judge(s, Replay{IDs: ids, Check: true})
}

// ShippedResults is Results for the embedded catalog, and needs no workspace.
func ShippedResults(ids ...string) (results []report.Provider, err error) {
	if len(ids) == 0 {
		ids = shippedIDs()
	}
	for _, id := range slices.Compact(slices.Sorted(slices.Values(ids))) {
		p, found := providers.Lookup(id)
		if !found {
			return nil, unknownID(id, shippedIDs(), "the embedded catalog")
		}
		var c *cassettes.Cassette
		name := "recordings/" + id + extension
		if file, missing := fs.ReadFile(cassettes.Shipped(), name); missing == nil {
			if c, err = cassettes.Parse(name, file); err != nil {
				return nil, err
			}
		}
		results = append(results, assess(p, c.For(p)))
	}
	return results, nil
}

// Evidence returns the given providers, or all, with the cassettes that speak for them.
func (w Workspace) Evidence(ids ...string) ([]cassettes.Player, error) {
	s, err := w.readEvidence()
	if err != nil {
		return nil, err
	}
	members, err := w.choose(s, ids)
	var players []cassettes.Player
	for _, m := range members {
		players = append(players, cassettes.Player{Provider: m.provider, Cassette: m.evidence})
	}
	return players, err
}

func (w Workspace) replay(s *snapshot, options Replay) (report.Report, error) {
	results, err := w.judge(s, options)
	if err != nil {
		return report.Report{}, err
	}
	r := w.finish(newReport("audit", results), remedyAccept, len(options.IDs) == 0)
	r.Document, err = w.regenerate(s, !options.Check)
	return r, err
}

func (w Workspace) judge(s *snapshot, options Replay) ([]report.Provider, error) {
	members, err := w.choose(s, options.IDs)
	if err != nil {
		return nil, err
	}
	var results []report.Provider
	for _, m := range members {
		result := assess(m.provider, m.evidence)
		mayAccept := options.Accept && !options.Check && !checklist.LacksEvidence(m.provider, m.evidence)
		if mayAccept && checklist.HasVerdictToAccept(m.provider, m.evidence) {
			if result, err = w.accept(m, result); err != nil {
				return nil, err
			}
		}
		if !result.MatchesPolicy {
			fix := remedyAccept
			if checklist.LacksEvidence(m.provider, m.evidence) || result.Reason == checklist.NoEvidence ||
				checklist.IsTransient(result.Reason) {
				fix = remedyRecord
			}
			text := checklist.Mismatch(m.provider, result.Derivation)
			result.Findings = append(result.Findings,
				report.Remark{Text: text, Fix: w.hint(fix, result.ID), IsResult: result.New})
		}
		if result.NoAPI {
			result.Warnings = append(result.Warnings, w.addressToDo(result, ""))
		}
		result = w.withPendingChange(result, m.evidence)
		if _, variables := m.provider.WithoutLiteralSecrets(); len(variables) > 0 {
			text := fmt.Sprintf("%s spells out a secret. Exports and explain show ${%s} in its place: "+
				"set that variable, and write it into the file.",
				w.providerPath(result.ID), strings.Join(variables, "}, ${"))
			result.Warnings = append(result.Warnings, report.Remark{Text: text})
		}
		result.Findings = append(result.Findings, w.shortcomings(m, result, options)...)
		results = append(results, result)
	}
	return results, nil
}

// withPendingChange warns of what --accept would change in a policy that matches.
func (w Workspace) withPendingChange(result report.Provider, c *cassettes.Cassette) report.Provider {
	if change := checklist.PendingChange(result.Facts, c); change != "" && result.MatchesPolicy {
		result.Warnings = append(result.Warnings, report.Remark{Text: change, Fix: w.hint(remedyAccept, result.ID)})
	}
	return result
}

// accept makes the derived verdict a member's policy.
func (w Workspace) accept(m *member, result report.Provider) (report.Provider, error) {
	p := m.provider
	p.Policy = checklist.Derive(p, m.evidence).AsPolicy()
	if err := w.saveProvider(m, p); err != nil {
		return result, err
	}
	accepted := assess(m.provider, m.evidence)
	if m.provider.Policy != p.Policy {
		return accepted, nil // A person has saved another policy meanwhile.
	}
	accepted.Accepted, accepted.New = true, result.New
	accepted.Warnings = []report.Remark{policyChange(result.Policy, p.Policy)}
	accepted.Warnings[0].IsResult = true
	return accepted, nil
}

func policyChange(from, to providers.Policy) report.Remark {
	now := checklist.WithRefusal(to.String(), to.Refusal)
	return report.Remark{Text: fmt.Sprintf("The policy was %s, and is now %s.", from, now)}
}

// shortcomings are the ways in which the evidence falls short of what the options demand.
func (w Workspace) shortcomings(m *member, result report.Provider, options Replay) []report.Remark {
	var findings []report.Remark
	add := func(fix remedy, text string) {
		findings = append(findings, report.Remark{Text: text, Fix: w.hint(fix, result.ID)})
	}
	tooOld := func(recorded time.Time) bool { return options.MaxAge > 0 && time.Since(recorded) > options.MaxAge }
	if m.evidence != nil && tooOld(checklist.RecordedAt(m.evidence, result.Probe)) {
		add(remedyRefresh, "The evidence is from "+result.Recorded+", which is older than allowed.")
	}
	if options.RequireLive && result.Evidence == providers.Simulated {
		add(remedyRecord, "The evidence is simulated.")
	}
	if options.RequireConfirmed && result.Verdict == providers.VerdictProbe && result.Policy.Pinned == "" &&
		!result.Assessment().IsConfirmed() {
		add(remedyConfirm, "No good key has confirmed the probe.")
	}
	return findings
}

func newReport(command string, results []report.Provider) report.Report {
	return report.Report{
		Schema:    report.Schema,
		Command:   command,
		Version:   providers.Version(),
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
