package checklist

import (
	"fmt"

	"github.com/probeaudit/probeaudit/cassettes"
	"github.com/probeaudit/probeaudit/providers"
	"github.com/probeaudit/probeaudit/report/values"
)

// Changes lists the answers that stand and differ from those on record, with what each does under the policy.
func (m Merging) Changes() (changes []values.Change) {
	for _, now := range m.standingAnswers() {
		if before, found := m.OnRecord.Replay(now.Probe, now.Credential); found && !before.Same(now) {
			change := values.Change{Before: AnswerOf(before), After: AnswerOf(now)}
			change.Effect, change.NoEffect = m.effect(before, now)
			changes = append(changes, change)
		}
	}
	return changes
}

// effect says what a changed answer does to users' keys under the policy.
func (m Merging) effect(before, now cassettes.Exchange) (effect string, none bool) {
	policy := m.Provider.Policy
	switch {
	case now.Credential == providers.Good && m.keyRejected:
		return "None shown: our own key no longer works.", false
	case policy.Probe != now.Probe:
		return "No effect: the policy does not send this probe.", true
	case now.Credential == providers.None:
		return "No effect: a check always sends a key.", true
	}
	whose := "Bad keys"
	if now.Credential == providers.Good {
		whose = "Good keys"
	}
	was, is := policy.Classifier.Classify(before.Reading), policy.Classifier.Classify(now.Reading)
	if now.Credential.IsBadKey() && is == providers.Invalid && m.badKeysBecameUnverified(policy) {
		is = providers.Unverified
	}
	switch {
	case was == is:
		return fmt.Sprintf("%s are still %s.", whose, is), true
	case transient(now.Reading):
		return fmt.Sprintf("%s are %s while this lasts.", whose, is), false
	case is == providers.Valid && now.Credential.IsBadKey():
		return "Bad keys now pass as valid; with the control, every key is unverified.", false
	}
	return fmt.Sprintf("%s were %s and are now %s.", whose, was, is), false
}
