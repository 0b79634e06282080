package checklist

// Nobody watches the scheduled job, so it makes a promise: after a refresh, no key gets a wrong outcome that it did not
// get before, and no check's probe pays for a completion that it did not pay for before. Three rules keep it:
//
//  1. A cassette remembers what a good key has shown. See memory.go.
//  2. One key's trouble is no evidence about all keys. See ownkey.go, and whyHold below.
//  3. No news, no change. See disruption.go, and policyAfter below.

import (
	"fmt"
	"net/http"
	"slices"

	"github.com/probeaudit/probeaudit/cassettes"
	"github.com/probeaudit/probeaudit/internal/core"
	"github.com/probeaudit/probeaudit/internal/values"
	"github.com/probeaudit/probeaudit/providers"
)

// A Hold is the reason why the scheduled job takes nothing from a run.
type Hold int

// The holds.
const (
	NotHeld Hold = iota
	HeldForKey
	HeldForDisruption
)

// A Refresh is what the scheduled job saves for one provider.
type Refresh struct {
	// MergedRun has the cassette to save as its Merged.
	MergedRun
	Policy providers.Policy
	Hold   Hold
}

// ForScheduledJob returns what may be saved of a run that nobody watches.
func (m MergedRun) ForScheduledJob() Refresh {
	r := Refresh{MergedRun: m, Policy: m.Provider.Policy, Hold: m.whyHold()}
	switch {
	case r.Hold == NotHeld:
		r.Policy = policyAfter(m.Provider, m.Merged)
	case m.policyDoesHarm():
		// A hold never keeps such a policy. With no other probe's answers, the evidence gives no probe at all.
		r.Merged = m.onlyOwnProbe()
		r.Policy = Derive(m.Provider, r.Merged).AsPolicy()
	default:
		r.Merged = m.withNewDatesOnly()
	}
	return r
}

// policyDoesHarm reports whether the policy lets a bad key in, or makes a good one pay for a completion.
func (m MergedRun) policyDoesHarm() bool {
	policy := m.Provider.Policy
	return slices.ContainsFunc(m.steadyAnswers(), letInBy(policy)) ||
		hasCompletion(m.Answers, policy.Probe, values.Good)
}

// policyAfter keeps a policy that the audit accepts on the evidence, even if a new recording might choose another.
func policyAfter(p providers.Provider, c *cassettes.Cassette) providers.Policy {
	if Assess(p, c).MatchesPolicy || LacksEvidence(p, c) {
		return p.Policy
	}
	return Derive(p, c).AsPolicy()
}

func (m MergedRun) whyHold() Hold {
	now := Assess(m.Provider, m.Merged)
	hasSomethingToLose := m.OnRecord != nil || !now.MatchesPolicy
	switch {
	case hasSomethingToLose && m.RestsOnDisruption(now.Derivation):
		return HeldForDisruption
	case m.key.isInTrouble():
		return HeldForKey
	case m.wouldAdoptUntried():
		return HeldForDisruption
	}
	return NotHeld
}

// wouldAdoptUntried reports whether a probe is to be adopted on old answers, since a flake kept today's from it.
func (m MergedRun) wouldAdoptUntried() bool {
	probe := wouldAdopt(m.Provider, m.Merged)
	return probe != "" && (!m.isClear(probe, values.Junk) || m.HasKey && !m.isClear(probe, values.Good))
}

// onlyOwnProbe returns the new answers to the policy's probe, and all that good keys have shown.
func (m MergedRun) onlyOwnProbe() *cassettes.Cassette {
	// A key that was not accepted shows nothing, but where it keeps a probe from being adopted.
	distrusted := m.key
	distrusted.passed, distrusted.missed = distrusted.accepted, true
	all := m.combine(m.answersThatCount(distrusted))
	isOther := func(e cassettes.Exchange) bool { return e.Probe != m.Provider.Policy.Probe }
	return Remember(m.Provider, all, slices.DeleteFunc(all.Exchanges(), isOther))
}

// withNewDatesOnly returns the cassette on record. If the bad keys' answers are the same, they get today's date.
func (m MergedRun) withNewDatesOnly() *cassettes.Cassette {
	kept := m.unchanged()
	var again []cassettes.Exchange
	for _, e := range m.firstAnswers() {
		before, isOnRecord := m.OnRecord.Find(e.Probe, e.Credential)
		switch {
		case !isOnRecord || e.Credential == values.Good:
		case before.Same(e) && before.Origin == e.Origin:
			again = append(again, e)
		case e.Credential.IsBadKey():
			return kept
		}
	}
	if len(again) == 0 {
		return kept
	}
	return kept.Renewed(m.Provider, overlaid(kept.Exchanges(), again...))
}

// KeyTrouble says what the good key got at the gates that did not accept it.
func (m MergedRun) KeyTrouble() (parts []string) {
	for _, e := range m.key.setbacks {
		parts = append(parts, fmt.Sprintf("%s on %s", AnswerOf(e), e.Probe))
	}
	return parts
}

// LacksEvidence reports whether a provider's policy has a probe, and no bad key's answer is on record to judge it by.
// That is no news about the provider, so it is no reason to give the probe up.
func LacksEvidence(p providers.Provider, c *cassettes.Cassette) bool {
	return p.Policy.Verdict == providers.VerdictProbe && len(trials(p, c)) == 0
}

// KeyFails reports whether the good key was accepted at no gate, and was rejected or fared worse than it did.
func (m MergedRun) KeyFails() bool {
	return m.key.isInTrouble() && m.Disruption != Wall && slices.ContainsFunc(m.key.setbacks, m.isKeysFault)
}

// KeyIsRejected reports whether the good key was rejected wherever bad keys are.
func (m MergedRun) KeyIsRejected() bool { return m.key.mayBeWrong() }

// isKeysFault reports whether a setback may be laid to the key. An outage may not. Nor may a missing model or route,
// unless a good key has been accepted there before.
func (m MergedRun) isKeysFault(setback cassettes.Exchange) bool {
	if transient(setback.Reading) || m.steadinessOf(setback) != steady {
		return false
	}
	if signal := setback.Reading.Signal; signal != core.ModelError && signal != core.NotFound {
		return true
	}
	return slices.ContainsFunc(memoriesIn(m.OnRecord), func(shown cassettes.Memory) bool {
		return shown.Probe == setback.Probe && kindOf(shown) == keyAccepted
	})
}

// HasMoved reports whether the provider's API has left its address. A maintenance page, or a redirect to one, is no
// move.
func (m MergedRun) HasMoved() bool {
	isPassing := func(e cassettes.Exchange) bool {
		forGood := []int{
			http.StatusMovedPermanently,
			http.StatusPermanentRedirect,
			http.StatusNotFound,
			http.StatusGone,
		}
		return !slices.Contains(forGood, e.Reading.Status)
	}
	_, base := m.Move()
	hadAPI := m.Disruption == NoAPI || m.Disruption == WrongAddress
	isGone := hadAPI && !slices.ContainsFunc(m.Answers, isPassing) && len(m.steadyAnswers()) > 0
	return NeedsAddress(m.Provider, m.Answers) && (base != "" || isGone)
}
