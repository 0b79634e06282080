package checklist

import (
	"slices"

	"github.com/probeaudit/probeaudit/cassettes"
	"github.com/probeaudit/probeaudit/providers"
)

// A Merging is the evidence after a live run, and what was found on the way.
type Merging struct {
	// Merged is what the cassette is to hold.
	Merged     *cassettes.Cassette
	old, fresh *cassettes.Cassette
	// keyRejected is set when the good key was rejected wherever bad keys are: it has expired, or is wrong.
	keyRejected bool
	// keyUnproven is set when it got through none of those gates, be that by rejection or by an outage.
	keyUnproven bool
	// SimulationStays is set when an outage kept the fresh answers from replacing simulated ones.
	SimulationStays bool
}

// Merge combines fresh answers with those on record, so that one flake or a missing key loses nothing.
func Merge(p providers.Provider, old, fresh *cassettes.Cassette) Merging {
	m := Merging{old: old, fresh: fresh}
	kept := old
	if old.Origin() == providers.Simulated {
		kept = nil // Nothing made up may pass into live evidence.
	}
	var exchanges []cassettes.Exchange
	var probes []providers.Probe
	for _, e := range fresh.Exchanges() {
		probes = append(probes, e.Probe)
		switch before, found := kept.Replay(e.Probe, e.Credential); {
		case e.Credential == providers.Good:
		case transient(e.Reading) && found && !transient(before.Reading):
			exchanges = append(exchanges, before)
		case transient(e.Reading) && !found && kept.Origin() == providers.Imported:
			// Imported evidence has gaps, and is for a provider that is out of reach from here. An outage in a gap
			// would end its verdict.
		default:
			exchanges = append(exchanges, e)
		}
	}
	steady := cassettes.New(p, exchanges)
	probes = slices.Compact(probes)
	passed, refused, flaked := m.goodKeyAtGates(probes, kept, steady)
	m.keyRejected, m.keyUnproven = refused && !passed, (refused || flaked) && !passed
	for _, probe := range probes {
		if e, found := m.goodAnswer(probe, kept, steady); found {
			exchanges = append(exchanges, e)
		}
	}
	m.Merged = cassettes.New(p, exchanges)
	if SameAnswers(old, m.Merged) {
		m.Merged = old.Renewed(p, exchanges)
	}
	if old.Origin() == providers.Simulated {
		if reason := Derive(p, m.Merged).Reason; IsTransient(reason) && reason != Derive(p, old).Reason {
			m.Merged, m.SimulationStays = old, true
		}
	}
	return m
}

// goodAnswer chooses the good key's answer to one probe, if any is to be kept.
func (m Merging) goodAnswer(probe providers.Probe, kept, steady *cassettes.Cassette) (cassettes.Exchange, bool) {
	now, answered := m.fresh.Replay(probe, providers.Good)
	before, onRecord := kept.Replay(probe, providers.Good)
	flaked := answered && transient(now.Reading)
	useless := !answered || flaked || m.keyUnproven
	switch {
	case onRecord && flaked && !transient(before.Reading):
		return before, true
	case onRecord && (useless || now.Reading.Signal == providers.NoCredit) && sameBadAnswers(probe, kept, steady):
		return before, true
	}
	return now, !useless
}

func sameBadAnswers(probe providers.Probe, a, b *cassettes.Cassette) bool {
	return !slices.ContainsFunc(trialOf(a, probe).bad, func(e cassettes.Exchange) bool {
		other, found := b.Replay(probe, e.Credential)
		return found && !other.Same(e)
	})
}

// goodKeyAtGates says what became of the fresh good key on the probes that reject bad keys: whether it passed any,
// was refused by any, and got a transient answer from any.
func (m Merging) goodKeyAtGates(
	probes []providers.Probe,
	kept, steady *cassettes.Cassette,
) (passed, refused, flaked bool) {
	for _, probe := range probes {
		isRejection := rejected
		before := trialOf(kept, probe)
		if !probe.IsPost() && before.good != nil && before.qualifies(providers.ClassifyGoogleModels) {
			// A good key has shown that a bare 400 is how this probe says no.
			isRejection = func(r providers.Reading) bool {
				return providers.ClassifyGoogleModels.Classify(r) == providers.Invalid
			}
		}
		switch good, sent := m.fresh.Replay(probe, providers.Good); {
		case !sent || !trialOf(steady, probe).everyBad(isRejection):
		case transient(good.Reading):
			flaked = true
		case isRejection(good.Reading):
			refused = true
		default:
			passed = true
		}
	}
	return passed, refused, flaked
}

// SameAnswers reports whether two cassettes hold the same answers from the same origins, whatever their wording and
// dates.
func SameAnswers(a, b *cassettes.Cassette) bool {
	return slices.EqualFunc(a.Exchanges(), b.Exchanges(), func(x, y cassettes.Exchange) bool {
		return x.Probe == y.Probe && x.Credential == y.Credential && x.Origin == y.Origin && x.Same(y)
	})
}
