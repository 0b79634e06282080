package checklist

import (
	"fmt"
	"slices"

	"github.com/probeaudit/probeaudit/cassettes"
	"github.com/probeaudit/probeaudit/providers"
	"github.com/probeaudit/probeaudit/report/values"
)

// Drift returns the first kind of drift that holds, and says why.
func (m Merging) Drift(
	p providers.Provider,
	derived values.Derivation,
	matchesPolicy bool,
) (values.Drift, values.Remark) {
	policy := p.Policy.Effective()
	if policy.Verdict == providers.VerdictProbe {
		passes := func(r providers.Reading) bool { return policy.Classifier.Classify(r) == providers.Valid }
		if e, found := trialOf(m.fresh, policy.Probe).firstBad(passes); found {
			return values.DriftUnsafe, values.Remark{
				Text: fmt.Sprintf("The policy (%s) calls a bad key valid: %s got %s. The evidence now says %s.",
					policy, e.Credential, AnswerOf(e), derived),
			}
		}
	}
	outage := m.RestsOnNewOutage(p, derived)
	if !matchesPolicy && !outage {
		return values.DriftChanged, values.Remark{Text: Mismatch(p, derived)}
	}
	for _, e := range m.fresh.Exchanges() {
		watched := policy.Probe == "" || e.Probe == policy.Probe || outage
		if watched && e.Credential != providers.None && m.newlyTransient(e) {
			return values.DriftInconclusive, values.Remark{
				Text: fmt.Sprintf("Could not tell: on %s, %s got %s.",
					e.Probe, e.Credential, AnswerOf(e)),
				Message: e.Reading.Message,
			}
		}
	}
	switch {
	case m.SimulationStays:
		return values.DriftInconclusive, values.Remark{
			Text: "Could not tell: the provider did not answer, so its simulated cassette stays.",
		}
	case m.keyRejected:
		return values.DriftInconclusive, values.Remark{
			Text: "Could not tell: the good key was rejected wherever bad keys are. Check that it is still current.",
		}
	}
	return values.DriftNone, values.Remark{}
}

func (m Merging) newlyTransient(e cassettes.Exchange) bool {
	before, found := m.old.Replay(e.Probe, e.Credential)
	return transient(e.Reading) && (!found || !transient(before.Reading))
}

// RestsOnNewOutage reports whether the verdict rests on a transient answer that this very run brought.
func (m Merging) RestsOnNewOutage(p providers.Provider, derived values.Derivation) bool {
	if m.SimulationStays {
		return true
	}
	if IsTransient(derived.Reason) {
		for _, t := range trials(p, m.Merged) {
			if _, stops := t.firstBad(transient); stops {
				return slices.ContainsFunc(t.bad, m.newlyTransient)
			}
		}
	}
	return false
}

// Changes lists the fresh answers whose reading is not the one on record.
func (m Merging) Changes(policy providers.Policy) []values.Change {
	var changes []values.Change
	for _, now := range m.fresh.Exchanges() {
		if before, found := m.old.Replay(now.Probe, now.Credential); found && !before.Same(now) {
			changes = append(changes,
				values.Change{Before: AnswerOf(before), After: AnswerOf(now), Effect: m.effect(policy, before, now)})
		}
	}
	return changes
}

// effect says what a changed answer does to users' keys under the policy.
func (m Merging) effect(policy providers.Policy, before, now cassettes.Exchange) string {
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
