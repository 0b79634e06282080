package report

import (
	"fmt"
	"slices"

	"github.com/probeaudit/probeaudit/internal/values"
	"github.com/probeaudit/probeaudit/providers"
)

// Schema is the version of every JSON document that probeaudit prints. Fields may be added within a version.
const Schema = values.Schema

// A Report is the result of one audit, recording or drift run.
type Report struct {
	Schema  int    `json:"schema"`
	Command string `json:"command"`
	Version string `json:"version"`
	// Providers are sorted by id.
	Providers []Provider `json:"providers"`
	Document  Document   `json:"document,omitzero"`
	// Notes are sentences about what else the run did.
	Notes []string `json:"notes,omitempty"`
	// Next is the command to run after reading the report, if one deals with several findings or explains the worst.
	Next *Next `json:"next,omitempty"`
	// EveryRow is how to ask for the rows that a long report leaves out on a terminal. "" means the binary's flag.
	EveryRow string `json:"-"`
}

// A Next is one command for some of the providers.
type Next struct {
	Providers []string `json:"providers"`
	Command   string   `json:"command"`
}

// A Document is the state of VALIDATION.md after a run.
type Document struct {
	Path  string        `json:"path"`
	State DocumentState `json:"state"`
	// Fix is the command that brings a stale document up to date.
	Fix string `json:"fix,omitempty"`
	// Differences are those between an adopted document's hand-written rows and the evidence.
	Differences []string `json:"differences,omitempty"`
	// Exports are the states of the files that the settings regenerate with the document.
	Exports []Document `json:"exports,omitempty"`
}

// withExports returns the document, if the run looked at it, and then its exports.
func (d Document) withExports() []Document {
	if d.State == "" {
		return nil
	}
	return append([]Document{d}, d.Exports...)
}

// Stale returns those of the document and its exports that are stale.
func (d Document) Stale() []Document {
	return slices.DeleteFunc(d.withExports(), func(file Document) bool { return file.State != DocumentStale })
}

func (d Document) sentence() string {
	switch d.State {
	case DocumentStale:
		return values.Remark{Text: d.Path + " is stale.", Fix: d.Fix}.String()
	case DocumentWritten:
		return "Wrote " + d.Path + "."
	default:
		return d.Path + " is up to date."
	}
}

// A DocumentState says what became of VALIDATION.md.
type DocumentState string

// The states of a document.
const (
	DocumentCurrent DocumentState = "current"
	DocumentWritten DocumentState = "written"
	DocumentStale   DocumentState = "stale"
)

// A Provider is one provider's result.
type Provider struct {
	ID string `json:"id"`
	values.Derivation
	Evidence values.Origin `json:"evidence,omitempty"`
	// Basis says what simulated evidence rests on. Confidence then tells only what the stand-in did.
	Basis values.Basis `json:"basis,omitempty"`
	// Source says who reported the answers that the stand-in played, and when they were measured.
	Source string `json:"source,omitempty"`
	// Recorded is the date of the oldest bad-key answer that the verdict rests on.
	Recorded      string           `json:"recorded,omitempty"`
	Policy        providers.Policy `json:"policy"`
	MatchesPolicy bool             `json:"matches_policy"`
	// RejectsBadKey is set if a check by the policy, replayed on the evidence, calls a bad key invalid.
	RejectsBadKey bool `json:"rejects_bad_key,omitempty"`
	// Accepted is set when this run rewrote the policy.
	Accepted bool `json:"accepted,omitempty"`
	// New is set if the provider had no policy, and the evidence gives it its first.
	New bool `json:"new,omitempty"`
	// WasUnsafe is set if the policy that this run replaced called a bad key valid.
	WasUnsafe bool `json:"was_unsafe,omitempty"`
	// NoAPI is set if no API answers at the provider's address. RedirectsTo is where it sent this run, if anywhere.
	NoAPI       bool   `json:"no_api,omitempty"`
	RedirectsTo string `json:"redirects_to,omitempty"`
	// Move, if set, is the finding or the warning that routes now answer with /v1 added or taken off.
	Move *values.Remark `json:"-"`
	// NewPolicy is what a refresh put in the place of Policy.
	NewPolicy *providers.Policy `json:"new_policy,omitempty"`
	// WasConfirmed is set if a good key had passed the probe of the policy that a refresh replaced.
	WasConfirmed bool `json:"-"`
	// ToConfirm is the command that tries a good key on the probe of NewPolicy, if none has passed it.
	ToConfirm string `json:"-"`
	// Held is set if a refresh could not tell about the provider, and so left its evidence as it was.
	Held bool `json:"held,omitempty"`
	// Attention says why a refresh needs a person for the provider.
	Attention string `json:"attention,omitempty"`
	// After is what the workspace says of the provider once a refresh has saved what it could.
	After   *values.Assessment `json:"-"`
	Drift   values.Drift       `json:"drift,omitempty"`
	Changes []values.Change    `json:"changes,omitempty"`
	// Skipped says why a live run sent nothing.
	Skipped   string `json:"skipped,omitempty"`
	KeySource string `json:"key_source,omitempty"`
	// Findings fail the run. Warnings do not.
	Findings []values.Remark `json:"findings,omitempty"`
	Warnings []values.Remark `json:"warnings,omitempty"`
	Answers  []values.Answer `json:"answers,omitempty"`
	// Facts is the provider's file.
	Facts providers.Provider `json:"-"`
}

// ProviderOf returns the result that holds an assessment, and as yet no finding.
func ProviderOf(a values.Assessment) Provider {
	return Provider{
		ID: a.ID, Facts: a.Facts, Derivation: a.Derivation, Policy: a.Policy, MatchesPolicy: a.MatchesPolicy,
		Evidence: a.Evidence, Recorded: a.Recorded, Basis: a.Basis, Source: a.Source, Answers: a.Answers,
		RejectsBadKey: a.RejectsBadKey,
	}
}

// Assessment returns the part of the result that the evidence alone gives.
func (p Provider) Assessment() values.Assessment {
	return values.Assessment{
		ID: p.ID, Facts: p.Facts, Derivation: p.Derivation, Policy: p.Policy, MatchesPolicy: p.MatchesPolicy,
		Evidence: p.Evidence, Recorded: p.Recorded, Basis: p.Basis, Source: p.Source, Answers: p.Answers,
		RejectsBadKey: p.RejectsBadKey,
	}
}

// saved is Assessment, but after a refresh it goes by what that saved.
func (p Provider) saved() values.Assessment {
	if p.After != nil {
		return *p.After
	}
	return p.Assessment()
}

// asSaved returns the result with the policy and the verdict that a refresh has left. The answers stay the run's.
func (p Provider) asSaved() Provider {
	a := p.saved()
	p.Policy, p.Derivation, p.MatchesPolicy, p.RejectsBadKey = a.Policy, a.Derivation, a.MatchesPolicy, a.RejectsBadKey
	p.Evidence, p.Recorded, p.Basis, p.Source = a.Evidence, a.Recorded, a.Basis, a.Source
	return p
}

// Assessments returns what the evidence says about each provider, without the run's findings.
func Assessments(results []Provider) []values.Assessment {
	all := make([]values.Assessment, len(results))
	for i, p := range results {
		all[i] = p.Assessment()
	}
	return all
}

// AnswersTo returns the answers to one probe.
func (p Provider) AnswersTo(probe providers.Probe) []values.Answer {
	return p.Assessment().AnswersTo(probe)
}

// Probes returns the probes that have an answer, in order.
func (p Provider) Probes() []providers.Probe {
	var probes []providers.Probe
	for _, a := range p.Answers {
		probes = append(probes, a.Probe)
	}
	return slices.Compact(probes)
}

// Summary gives the verdict with its confidence, or with its basis if it is simulated.
func (p Provider) Summary() string {
	if p.Evidence == values.Simulated {
		return fmt.Sprintf("%s (simulated, %s)", p.Derivation, p.Assessment().Worth())
	}
	return p.Derivation.Summary()
}

// Failed reports whether the provider has a finding.
func (p Provider) Failed() bool { return len(p.Findings) > 0 }

// The results that are no kind of drift.
const (
	resultWasUnsafe = "was unsafe"
	resultMismatch  = "mismatch"
	resultFailed    = "failed"
	resultToDo      = "to do"
	resultNew       = "new"
	resultSkipped   = "skipped"
	resultAccepted  = "accepted"
	resultOK        = "ok"
)

// The results, from the worst to the best.
var results = []string{
	string(values.DriftUnsafe), resultWasUnsafe, string(values.DriftChanged), resultMismatch, resultFailed, resultToDo,
	string(values.DriftInconclusive), resultNew, resultSkipped, resultAccepted, resultOK,
}

// Result sums the provider up in a word or two.
func (p Provider) Result() string {
	switch {
	case p.Skipped != "" && p.Failed():
		return resultFailed
	case p.Skipped != "":
		return resultSkipped
	case p.Drift == values.DriftUnsafe && p.NewPolicy == nil:
		return string(values.DriftUnsafe)
	case p.WasUnsafe:
		return resultWasUnsafe
	case p.Drift == values.DriftInconclusive && p.Failed():
		return resultFailed
	case p.NoAPI:
		return resultToDo
	case p.New:
		return resultNew
	case p.Drift != "" && p.Drift != values.DriftNone:
		return string(p.Drift)
	case p.Failed() && !p.MatchesPolicy:
		return resultMismatch
	case p.Failed():
		return resultFailed
	case p.Accepted:
		return resultAccepted
	}
	return resultOK
}

// Failed reports whether the run has a finding.
func (r Report) Failed() bool {
	return len(r.Document.Stale()) > 0 || slices.ContainsFunc(r.Providers, Provider.Failed)
}

// Inconclusive returns how many providers were inconclusive, and how many were probed.
func (r Report) Inconclusive() (inconclusive, probed int) {
	return r.count(func(p Provider) bool { return p.Drift == values.DriftInconclusive }),
		r.count(func(p Provider) bool {
			return p.Drift == values.DriftInconclusive || p.Drift != "" && len(p.Answers) > 0
		})
}

// IsInconclusive reports whether more than a percentage of the probed providers were inconclusive.
func (r Report) IsInconclusive(tolerated int) bool {
	inconclusive, probed := r.Inconclusive()
	return inconclusive*100 > probed*tolerated
}
