// Package report holds the audit's results as plain values, and renders them.
// In every rendering, what a server said stays text.
package report

import (
	"fmt"
	"slices"

	"github.com/probeaudit/probeaudit/providers"
)

// Schema is the version of every JSON document that probeaudit prints. Fields may be added within a version.
const Schema = 1

// A Report is the result of one audit, recording or drift run.
type Report struct {
	Schema  int    `json:"schema"`
	Command string `json:"command"`
	Version string `json:"version"`
	// Providers are sorted by id.
	Providers []Provider `json:"providers"`
	Document  Document   `json:"document,omitzero"`
}

// A Document is the state of VALIDATION.md after a run.
type Document struct {
	Path  string        `json:"path"`
	State DocumentState `json:"state"`
	// Fix is the command that brings a stale document up to date.
	Fix string `json:"fix,omitempty"`
	// Differences are those between an adopted document's hand-written rows and the evidence.
	Differences []string `json:"differences,omitempty"`
}

// A DocumentState says what became of VALIDATION.md.
type DocumentState string

// The states of a document.
const (
	DocumentCurrent DocumentState = "current"
	DocumentWritten DocumentState = "written"
	DocumentStale   DocumentState = "stale"
)

// A Confidence says whether a good key has shown that a probe passes it.
type Confidence string

// The confidences.
const (
	Confirmed  Confidence = "confirmed"
	BadKeyOnly Confidence = "bad-key-only"
)

// Evidence is the weakest origin among a provider's answers: simulated, imported or live.
type Evidence string

// Simulated is the kind of evidence that every report singles out.
const Simulated Evidence = "simulated"

// A Drift says how fresh answers bear on a provider's policy.
type Drift string

// The kinds of drift, from the worst to the best.
const (
	DriftUnsafe       Drift = "unsafe"       // the policy calls a bad key valid
	DriftChanged      Drift = "changed"      // the policy no longer matches the evidence
	DriftInconclusive Drift = "inconclusive" // an outage or a rejected good key hid the answer
	DriftNone         Drift = "none"
)

// A Derivation is what the evidence says about a provider.
type Derivation struct {
	Verdict    providers.Verdict    `json:"verdict"`
	Probe      providers.Probe      `json:"probe,omitempty"`
	Classifier providers.Classifier `json:"classifier,omitempty"`
	Refusal    int                  `json:"refusal,omitempty"`
	Confidence Confidence           `json:"confidence,omitempty"`
	Reason     providers.Reason     `json:"reason,omitempty"`
	// Steps are the decisions that led to the verdict.
	Steps []string `json:"steps,omitempty"`
}

// AsPolicy returns the policy that says the same.
func (d Derivation) AsPolicy() providers.Policy {
	return providers.Policy{Verdict: d.Verdict, Probe: d.Probe, Classifier: d.Classifier, Refusal: d.Refusal}
}

func (d Derivation) String() string {
	if d.Reason != "" {
		return fmt.Sprintf("%s: %s", d.Verdict, d.Reason)
	}
	return d.AsPolicy().String()
}

// Summary gives the verdict with its confidence.
func (d Derivation) Summary() string {
	if d.Confidence == "" {
		return d.String()
	}
	return fmt.Sprintf("%s (%s)", d, d.Confidence)
}

// A Provider is one provider's result.
type Provider struct {
	ID string `json:"id"`
	Derivation
	Evidence Evidence `json:"evidence,omitempty"`
	// Recorded is the date of the oldest bad-key answer that the verdict rests on.
	Recorded      string           `json:"recorded,omitempty"`
	Policy        providers.Policy `json:"policy"`
	MatchesPolicy bool             `json:"matches_policy"`
	// Accepted is set when this run rewrote the policy.
	Accepted bool     `json:"accepted,omitempty"`
	Drift    Drift    `json:"drift,omitempty"`
	Changes  []Change `json:"changes,omitempty"`
	// Skipped says why a live run sent nothing.
	Skipped   string `json:"skipped,omitempty"`
	KeySource string `json:"key_source,omitempty"`
	// Findings fail the run. Warnings do not.
	Findings []Remark `json:"findings,omitempty"`
	Warnings []Remark `json:"warnings,omitempty"`
	Answers  []Answer `json:"answers,omitempty"`
	// Facts is the provider's file.
	Facts providers.Provider `json:"-"`
}

// A Remark is something that the maintainer should know, and the command that deals with it.
type Remark struct {
	Text string `json:"text"`
	// Message is what the server said, if that matters.
	Message string `json:"message,omitempty"`
	Fix     string `json:"fix,omitempty"`
}

func (r Remark) String() string {
	if r.Fix == "" {
		return r.sentences()
	}
	return r.sentences() + " Run: " + r.Fix
}

func (r Remark) sentences() string {
	if r.Message == "" {
		return r.Text
	}
	return r.Text + " Detail: " + r.Message
}

// An Answer is what one credential got from one probe.
type Answer struct {
	Probe      providers.Probe      `json:"probe"`
	Credential providers.Credential `json:"credential"`
	Status     int                  `json:"status"`
	Signal     providers.Signal     `json:"signal"`
	Doubtful   bool                 `json:"doubtful,omitempty"`
	Message    string               `json:"message,omitempty"`
	Origin     Evidence             `json:"origin"`
	Recorded   string               `json:"recorded"`
	Grounds    providers.Grounds    `json:"grounds,omitempty"`
	// Rule is the id of the rule that read the answer.
	Rule string `json:"rule,omitempty"`
	// LeftOut says what of the answer the cassette could not keep.
	LeftOut string `json:"left_out,omitempty"`
}

// Reading returns the answer as a classifier takes it.
func (a Answer) Reading() providers.Reading {
	return providers.Reading{
		Status: a.Status, Signal: a.Signal, Doubtful: a.Doubtful, Message: a.Message, Grounds: a.Grounds, Rule: a.Rule,
	}
}

// String gives the status and the signal.
func (a Answer) String() string {
	if a.Status == 0 {
		return string(a.Signal)
	}
	return fmt.Sprintf("%d %s", a.Status, a.Signal)
}

// Detailed adds to String the grounds of a rejection, or the doubt.
func (a Answer) Detailed() string {
	switch {
	case a.Grounds != "":
		return fmt.Sprintf("%s, %s", a, a.Grounds)
	case a.Doubtful:
		return a.String() + ", doubtful"
	}
	return a.String()
}

// A Change is an answer whose status, signal, doubt or grounds are not the one on record.
type Change struct {
	Before Answer `json:"before"`
	After  Answer `json:"after"`
	// Effect says what the change does to users' keys under the present policy.
	Effect string `json:"effect"`
}

// AnswersTo returns the answers to one probe.
func (p Provider) AnswersTo(probe providers.Probe) []Answer {
	return slices.DeleteFunc(slices.Clone(p.Answers), func(a Answer) bool { return a.Probe != probe })
}

// Probes returns the probes that have an answer, in order.
func (p Provider) Probes() []providers.Probe {
	var probes []providers.Probe
	for _, a := range p.Answers {
		probes = append(probes, a.Probe)
	}
	return slices.Compact(probes)
}

// Failed reports whether the provider has a finding.
func (p Provider) Failed() bool { return len(p.Findings) > 0 }

// The one-word results, from the worst to the best.
var results = []string{string(DriftUnsafe), string(DriftChanged), "mismatch", "failed", string(DriftInconclusive), "skipped", "accepted", "ok"}

// Result sums the provider up in one word.
func (p Provider) Result() string {
	switch {
	case p.Skipped != "":
		return "skipped"
	case p.Drift != "" && p.Drift != DriftNone:
		return string(p.Drift)
	case p.Failed() && !p.MatchesPolicy:
		return "mismatch"
	case p.Failed():
		return "failed"
	case p.Accepted:
		return "accepted"
	}
	return "ok"
}

// Failed reports whether the run has a finding.
func (r Report) Failed() bool {
	return r.Document.State == DocumentStale || slices.ContainsFunc(r.Providers, Provider.Failed)
}

// Inconclusive returns how many providers were inconclusive, and how many were probed.
func (r Report) Inconclusive() (inconclusive, probed int) {
	return r.count(func(p Provider) bool { return p.Drift == DriftInconclusive }),
		r.count(func(p Provider) bool { return p.Drift == DriftInconclusive || p.Drift != "" && len(p.Answers) > 0 })
}
