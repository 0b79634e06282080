package checklist

import (
	"fmt"

	"github.com/probeaudit/probeaudit/cassettes"
	"github.com/probeaudit/probeaudit/internal/core"
	"github.com/probeaudit/probeaudit/internal/values"
)

// Changes lists the answers that stand and differ from those on record, with what each does under the policy.
func (m MergedRun) Changes() (changes []values.Change) {
	for _, now := range m.steadyAnswers() {
		if before, found := m.OnRecord.Find(now.Probe, now.Credential); found && !before.Same(now) {
			change := values.Change{Before: AnswerOf(before), After: AnswerOf(now)}
			change.Effect, change.NoEffect = m.effect(before, now)
			changes = append(changes, change)
		}
	}
	return changes
}

// effect says what a changed answer does to users' keys under the policy.
func (m MergedRun) effect(before, now cassettes.Exchange) (effect string, none bool) {
	policy := m.Provider.Policy
	switch {
	case now.Credential == values.Good && m.key.mayBeWrong():
		return "None shown: our own key no longer works.", false
	case now.Credential == values.None && now.Reading.Signal == core.OK:
		return "The route now serves callers with no key. A check always sends one.", false
	case policy.Probe != now.Probe:
		return "No effect: the policy does not send this probe.", true
	case now.Credential == values.None:
		return "No effect: a check always sends a key.", true
	}
	whose := "Bad keys"
	if now.Credential == values.Good {
		whose = "Good keys"
	}
	was, is := outcomeOf(m.Provider, m.OnRecord, now.Credential), outcomeOf(m.Provider, m.today(), now.Credential)
	switch {
	case letInBy(policy)(now) && !letInBy(policy)(before):
		return "Any key is let in, so until the policy changes, every key shows as not verified.", false
	case was == is:
		return fmt.Sprintf("%s are still %s.", whose, is), true
	case transient(now.Reading):
		return fmt.Sprintf("%s are %s while this lasts.", whose, is), false
	}
	return fmt.Sprintf("%s were %s and are now %s.", whose, was, is), false
}

// today returns what a check would meet at the moment: the answers that stand, outages too, over those on record.
func (m MergedRun) today() *cassettes.Cassette {
	return cassettes.New(m.Provider, overlaid(m.OnRecord.Exchanges(), m.steadyAnswers()...))
}
