package values

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/probeaudit/probeaudit/internal/core"
	"github.com/probeaudit/probeaudit/providers"
)

// A Confidence says whether a good key has shown that a probe passes it.
type Confidence string

// The confidences.
const (
	Confirmed  Confidence = "confirmed"
	BadKeyOnly Confidence = "bad-key-only"
)

// A Derivation is what the evidence says about a provider.
type Derivation struct {
	Verdict    providers.Verdict    `json:"verdict"`
	Probe      providers.Probe      `json:"probe,omitempty"`
	Classifier providers.Classifier `json:"classifier,omitempty"`
	Refusal    int                  `json:"refusal,omitempty"`
	Confidence Confidence           `json:"confidence,omitempty"`
	Reason     core.Reason          `json:"reason,omitempty"`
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

// An Assessment is a provider's policy, held against the verdict that its evidence gives.
type Assessment struct {
	ID    string
	Facts providers.Provider
	Derivation
	Policy        providers.Policy
	MatchesPolicy bool
	// RejectsBadKey is set if a check by the policy, replayed on the evidence, calls a bad key invalid.
	RejectsBadKey bool
	// Evidence is the weakest origin among the answers, and Recorded the date of those that the verdict rests on.
	Evidence Origin
	Recorded string
	// Basis is set if the evidence is simulated, and Source says whose report the stand-in played.
	Basis   Basis
	Source  string
	Answers []Answer
}

// AnswersTo returns the answers to one probe.
func (a Assessment) AnswersTo(probe providers.Probe) []Answer {
	return slices.DeleteFunc(slices.Clone(a.Answers), func(answer Answer) bool { return answer.Probe != probe })
}

// IsConfirmed reports whether the provider itself has let a good key through the probe. A stand-in confirms nothing.
func (a Assessment) IsConfirmed() bool {
	return a.Confidence == Confirmed && a.Evidence != Simulated
}

var basisWords = map[Basis]string{
	BasisRecorded: "recorded elsewhere",
	BasisStated:   "stated by a source",
}

// Worth says how far a probe can be trusted: its confidence, or what it rests on if it is simulated.
func (a Assessment) Worth() string {
	if a.Evidence == Simulated {
		return cmp.Or(basisWords[a.Basis], string(BasisAssumed))
	}
	return string(a.Confidence)
}

// IsBlank reports whether there is nothing to tell about a provider: no evidence, no policy and no note.
func (a Assessment) IsBlank() bool {
	hasNoPolicy := a.Policy == providers.Policy{Verdict: providers.VerdictUnsupported}
	return a.Evidence == "" && hasNoPolicy && a.MatchesPolicy && a.Facts.Note == "" && a.Facts.Retired == ""
}

// MostBlankRows is how many blank providers get a row each. More share one.
const MostBlankRows = 10

// Dated gives the origin and date of the evidence.
func (a Assessment) Dated() string {
	if a.Evidence == "" {
		return "none"
	}
	return string(a.Evidence) + ", " + a.Recorded
}

// PolicyToShow returns the policy if the evidence bears it out, and else the derived verdict.
func (a Assessment) PolicyToShow() providers.Policy {
	if a.MatchesPolicy {
		return a.Policy
	}
	return a.AsPolicy()
}

// Described puts PolicyToShow into words, with the prefixes of a prefix check.
func (a Assessment) Described() string {
	if a.PolicyToShow().Verdict == providers.VerdictPrefix {
		return "prefix " + strings.Join(a.Facts.Prefixes(), " or ")
	}
	return a.PolicyToShow().String()
}
