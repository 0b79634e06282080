package checklist

import (
	"slices"

	"github.com/probeaudit/probeaudit/cassettes"
	"github.com/probeaudit/probeaudit/internal/core"
	"github.com/probeaudit/probeaudit/internal/values"
	"github.com/probeaudit/probeaudit/providers"
)

// A MergedRun is the evidence after a live run, and what was found on the way.
type MergedRun struct {
	Run
	// Merged is what the cassette is to hold.
	Merged *cassettes.Cassette
	// Disruption, if set, says why Merged is the cassette as it was.
	Disruption Disruption
	// key is what became of the good key.
	key keyFate
}

// Merge combines a finished run's answers with those on record, so that a flake, an outage or a missing key loses
// nothing.
func Merge(r Run) MergedRun {
	m := MergedRun{Run: r}
	if r.Afresh {
		m.Merged = r.Fresh()
		return m
	}
	m.key = r.fateOfKey()
	answers := r.answersThatCount(m.key)
	// An answer that the merged evidence would not have led to was asked for only because of some mishap.
	needed := r.neededProbes(r.combine(answers))
	m.Merged = r.combine(slices.DeleteFunc(answers, func(e cassettes.Exchange) bool {
		onChecklist := e.Credential == values.Junk && slices.Contains(checklistProbes(r.Provider), e.Probe)
		return !onChecklist && !e.IsCompletion() && !slices.Contains(needed, e.Probe)
	}))

	m.Disruption = m.disruption()
	if m.Disruption != "" {
		m.Merged = r.unchanged()
	} else if SameAnswers(r.OnRecord, m.Merged) {
		m.Merged = r.OnRecord.Renewed(r.Provider, m.Merged.Exchanges())
	}
	return m
}

// unchanged returns the cassette on record. Only a completion that this run has paid for is added to what it remembers.
func (r Run) unchanged() *cassettes.Cassette {
	kept := r.OnRecord
	for _, m := range shownBy(r.Fresh()) {
		if kept != nil && m.IsCompletion() {
			kept = kept.Remembering(append(kept.Memories(), m))
		}
	}
	return kept
}

// neededProbes returns the policy's probe, and the candidates up to the one at which the evidence ends the search.
func (r Run) neededProbes(c *cassettes.Cassette) []providers.Probe {
	needed := []providers.Probe{r.Provider.Policy.Probe}
	for _, probe := range r.candidates() {
		needed = append(needed, probe)
		if trialOf(c, probe).endsTheSearch() {
			break
		}
	}
	return needed
}

// combine lays some of the run's first answers over those on record.
func (r Run) combine(fresh []cassettes.Exchange) *cassettes.Cassette {
	if r.Afresh {
		return r.FreshWithMemory()
	}
	probes := r.probes()
	isOutdated := func(before cassettes.Exchange) bool {
		askedAgain := before.Credential != values.Good && slices.ContainsFunc(fresh, sameRequestAs(before))
		paidFor := before.Credential == values.Good && before.IsCompletion()
		return !slices.Contains(probes, before.Probe) || !askedAgain && !paidFor && r.gateHasChanged(before.Probe)
	}
	carried := slices.DeleteFunc(r.baseline().Exchanges(), isOutdated)
	news := slices.DeleteFunc(slices.Clone(fresh), func(e cassettes.Exchange) bool { return !r.replacesRecord(e) })
	return Remember(r.Provider, r.memory(), overlaid(carried, news...))
}

// replacesRecord reports whether a fresh answer says more about the provider than the one on record, if any.
func (r Run) replacesRecord(e cassettes.Exchange) bool {
	before, onRecord := r.baseline().Find(e.Probe, e.Credential)
	isBesideNoJunk := len(r.answersTo(e.Probe, values.Junk)) > 0 && !r.isClear(e.Probe, values.Junk)
	switch {
	case r.steadinessOf(e) != steady:
		return false
	case e.Credential == values.Good && isBesideNoJunk && !e.IsCompletion() && !rejected(e.Reading):
		return false // It would be filed beside a junk answer that it did not come with.
	case e.Credential == values.Good && e.Reading.Signal == core.NoCredit:
		return !onRecord || r.gateHasChanged(e.Probe)
	case !transient(e.Reading):
		return true
	case e.Credential == values.Good:
		return false
	case onRecord:
		return before.Same(e) // One outage never replaces another, and the same one only gets a new date.
	}
	// Imported evidence has gaps, and is for a provider that is out of reach from here.
	// An outage in a gap would end its verdict.
	return r.baseline().Origin() != values.Imported
}

// gateHasChanged reports whether the junk key's answer to a probe is no longer the one on record.
func (r Run) gateHasChanged(probe providers.Probe) bool {
	before, onRecord := r.baseline().Find(probe, values.Junk)
	now := r.answersTo(probe, values.Junk)
	return onRecord && len(now) > 0 && !before.Same(now[0]) && r.replacesRecord(now[0])
}

// SameAnswers reports whether two cassettes hold and remember the same answers from the same origins, whatever their
// wording and dates.
func SameAnswers(a, b *cassettes.Cassette) bool {
	same := func(x, y cassettes.Exchange) bool { return sameRequestAs(x)(y) && x.Origin == y.Origin && x.Same(y) }
	sameMemory := func(x, y cassettes.Memory) bool { return same(x.Exchange, y.Exchange) && x.Junk.SameMeaning(y.Junk) }
	return slices.EqualFunc(a.Exchanges(), b.Exchanges(), same) &&
		slices.EqualFunc(a.Memories(), b.Memories(), sameMemory)
}
