package audit

import (
	"slices"

	"github.com/probeaudit/probeaudit/cassettes"
	"github.com/probeaudit/probeaudit/providers"
)

// A merging is the evidence after a live run, and what was found on the way.
type merging struct {
	old, fresh, merged *cassettes.Cassette
	// keyRejected is set when the good key was rejected wherever bad keys are: it has expired, or is wrong.
	keyRejected bool
	// simulationStays is set when an outage kept the fresh answers from replacing simulated ones.
	simulationStays bool
}

// merge combines fresh answers with those on record, so that one flake or a missing key loses nothing.
func merge(p providers.Provider, old, fresh *cassettes.Cassette) merging {
	m := merging{old: old, fresh: fresh}
	kept := old
	if old.Origin() == cassettes.Simulated {
		kept = nil // Nothing made up may pass into live evidence.
	}
	var exchanges []cassettes.Exchange
	var probes []providers.Probe
	for _, e := range fresh.Exchanges() {
		if before, found := kept.Replay(e.Probe, e.Credential); found && transient(e.Reading) && !transient(before.Reading) {
			e = before
		}
		if e.Credential != providers.Good {
			exchanges, probes = append(exchanges, e), append(probes, e.Probe)
		}
	}
	steady := cassettes.New(p, exchanges)
	probes = slices.Compact(probes)
	m.keyRejected = rejectedThroughout(probes, kept, steady, fresh)
	for _, probe := range probes {
		if e, found := m.goodAnswer(probe, kept, steady); found {
			exchanges = append(exchanges, e)
		}
	}
	m.merged = cassettes.New(p, exchanges)
	if old.Origin() == cassettes.Simulated {
		if reason := derive(p, m.merged).Reason; transientReason(reason) && reason != derive(p, old).Reason {
			m.merged, m.simulationStays = old, true
		}
	}
	return m
}

// goodAnswer chooses the good key's answer to one probe, if any is to be kept.
func (m merging) goodAnswer(probe providers.Probe, kept, steady *cassettes.Cassette) (cassettes.Exchange, bool) {
	now, answered := m.fresh.Replay(probe, providers.Good)
	before, onRecord := kept.Replay(probe, providers.Good)
	flaked := answered && transient(now.Reading)
	useless := !answered || flaked || m.keyRejected
	switch {
	case onRecord && flaked && !transient(before.Reading):
		return before, true
	case onRecord && (useless || now.Reading.Signal == providers.NoCredit) && sameBadSignals(probe, kept, steady):
		return before, true
	}
	return now, !useless
}

func sameBadSignals(probe providers.Probe, a, b *cassettes.Cassette) bool {
	return !slices.ContainsFunc(trialOf(a, probe).bad, func(e cassettes.Exchange) bool {
		other, found := b.Replay(probe, e.Credential)
		return found && other.Reading.Signal != e.Reading.Signal
	})
}

// rejectedThroughout reports whether the fresh good key was rejected on every probe that rejects bad keys.
// A transient answer says nothing either way.
func rejectedThroughout(probes []providers.Probe, kept, steady, fresh *cassettes.Cassette) bool {
	rejections := 0
	for _, probe := range probes {
		good, found := fresh.Replay(probe, providers.Good)
		if !found || transient(good.Reading) {
			continue
		}
		isRejection := rejected
		if before := trialOf(kept, probe); !probe.IsPost() && before.good != nil && before.qualifies(providers.ClassifyGoogleModels) {
			// A good key has shown that a bare 400 is how this probe says no.
			isRejection = func(r providers.Reading) bool { return providers.ClassifyGoogleModels.Classify(r) == providers.Invalid }
		}
		if trialOf(steady, probe).everyBad(isRejection) {
			if !isRejection(good.Reading) {
				return false
			}
			rejections++
		}
	}
	return rejections > 0
}

// sameAnswers reports whether two cassettes hold the same answers from the same origins, whatever their wording and dates.
func sameAnswers(a, b *cassettes.Cassette) bool {
	return slices.EqualFunc(a.Exchanges(), b.Exchanges(), func(x, y cassettes.Exchange) bool {
		return x.Probe == y.Probe && x.Credential == y.Credential && x.Origin == y.Origin && x.Same(y)
	})
}
