package audit

import (
	"fmt"
	"slices"

	"github.com/probeaudit/probeaudit/cassettes"
	"github.com/probeaudit/probeaudit/providers"
	"github.com/probeaudit/probeaudit/report"
)

// drift returns the first kind of drift that holds, and says why.
func (m merging) drift(assessed report.Provider) (report.Drift, report.Remark) {
	p, derived := assessed.Facts, assessed.Derivation
	policy := p.Policy.Effective()
	if policy.Verdict == providers.VerdictProbe {
		passes := func(r providers.Reading) bool { return policy.Classifier.Classify(r) == providers.Valid }
		if e, found := trialOf(m.fresh, policy.Probe).firstBad(passes); found {
			return report.DriftUnsafe, report.Remark{Text: fmt.Sprintf("The policy (%s) calls a bad key valid: %s got %s. The evidence now says %s.",
				policy, e.Credential, answerOf(e), derived)}
		}
	}
	outage := m.broughtReason(p, derived)
	if !assessed.MatchesPolicy && !outage {
		return report.DriftChanged, report.Remark{Text: mismatch(p, derived)}
	}
	for _, e := range m.fresh.Exchanges() {
		watched := policy.Probe == "" || e.Probe == policy.Probe || outage
		if watched && e.Credential != providers.None && m.newlyTransient(e) {
			return report.DriftInconclusive, report.Remark{
				Text: fmt.Sprintf("Could not tell: on %s, %s got %s.", e.Probe, e.Credential, answerOf(e)), Message: e.Reading.Message,
			}
		}
	}
	switch {
	case m.simulationStays:
		return report.DriftInconclusive, report.Remark{Text: "Could not tell: the provider did not answer, so its simulated cassette stays."}
	case m.keyRejected:
		return report.DriftInconclusive, report.Remark{Text: "Could not tell: the good key was rejected wherever bad keys are. Check that it is still current."}
	}
	return report.DriftNone, report.Remark{}
}

func (m merging) newlyTransient(e cassettes.Exchange) bool {
	before, found := m.old.Replay(e.Probe, e.Credential)
	return transient(e.Reading) && (!found || !transient(before.Reading))
}

// broughtReason reports whether the verdict rests on a transient answer that this very run brought.
func (m merging) broughtReason(p providers.Provider, derived report.Derivation) bool {
	if m.simulationStays {
		return true
	}
	if transientReason(derived.Reason) {
		for _, t := range trials(p, m.merged) {
			if _, stops := t.firstBad(transient); stops {
				return slices.ContainsFunc(t.bad, m.newlyTransient)
			}
		}
	}
	return false
}

// changes lists the fresh answers whose reading is not the one on record.
func (m merging) changes(policy providers.Policy) []report.Change {
	var changes []report.Change
	for _, now := range m.fresh.Exchanges() {
		if before, found := m.old.Replay(now.Probe, now.Credential); found && !before.Same(now) {
			changes = append(changes, report.Change{Before: answerOf(before), After: answerOf(now), Effect: m.effect(policy, before, now)})
		}
	}
	return changes
}

// effect says what a changed answer does to users' keys under the policy.
func (m merging) effect(policy providers.Policy, before, now cassettes.Exchange) string {
	switch {
	case now.Credential == providers.Good && m.keyRejected:
		return "None shown: our own key no longer works."
	case policy.Probe != now.Probe:
		return "No effect: the policy does not send this probe."
	case now.Credential == providers.None:
		return "No effect: a check always sends a key."
	}
	whose := "Bad keys"
	if now.Credential == providers.Good {
		whose = "Good keys"
	}
	was, is := policy.Classifier.Classify(before.Reading), policy.Classifier.Classify(now.Reading)
	switch {
	case was == is:
		return fmt.Sprintf("%s are still %s.", whose, is)
	case transient(now.Reading):
		return fmt.Sprintf("%s are %s while this lasts.", whose, is)
	case is == providers.Valid && now.Credential.IsBadKey():
		return "Bad keys now pass as valid; with the control, every key is unverified."
	}
	return fmt.Sprintf("%s were %s and are now %s.", whose, was, is)
}
