package checklist

// This file is the first rule of the scheduled job: a cassette remembers what a good key has shown.
// Most runs have no key, and without it a reworded rejection would be enough to bring back a probe that fails good
// keys.

import (
	"slices"

	"github.com/probeaudit/probeaudit/cassettes"
	"github.com/probeaudit/probeaudit/internal/core"
	"github.com/probeaudit/probeaudit/internal/values"
	"github.com/probeaudit/probeaudit/providers"
)

// A memoryKind is what a good key's answer has shown about a probe.
type memoryKind int

const (
	notRemembered memoryKind = iota
	// keyAccepted counts whenever the junk key's answer is the one that was seen with it.
	keyAccepted
	// keyRejected counts until a good key is accepted on that probe.
	keyRejected
	// keyServedCompletion always counts, for both forms of the route.
	keyServedCompletion
)

func kindOf(m cassettes.Memory) memoryKind {
	switch {
	case m.Origin == values.Simulated:
		return notRemembered
	case m.IsCompletion():
		return keyServedCompletion
	case rejected(m.Reading), isRejectionAt(m.Probe, m.Junk) && m.Reading.SameMeaning(m.Junk):
		return keyRejected
	case isRejectionAt(m.Probe, m.Junk) && isAcceptanceAt(m.Probe, m.Reading):
		return keyAccepted
	}
	return notRemembered
}

// isRejectionAt and isAcceptanceAt report whether any classifier for a probe, but the last resort, gives that outcome.
func isRejectionAt(probe providers.Probe, r core.Reading) bool {
	return someClassifierSays(providers.Invalid, probe, r)
}

func isAcceptanceAt(probe providers.Probe, r core.Reading) bool {
	return someClassifierSays(providers.Valid, probe, r)
}

func someClassifierSays(outcome providers.Outcome, probe providers.Probe, r core.Reading) bool {
	says := func(c providers.Classifier) bool { return c.Classify(r) == outcome }
	return slices.ContainsFunc(classifiersFor(probe), says)
}

// shownBy returns each good key's exchange in a cassette, as it would be remembered.
func shownBy(c *cassettes.Cassette) (shown []cassettes.Memory) {
	for _, e := range c.Exchanges() {
		if e.Credential == values.Good {
			shown = append(shown, shownAt(c, e.Probe)...)
		}
	}
	return shown
}

// shownAt is shownBy for one probe, so it returns one exchange or none.
func shownAt(c *cassettes.Cassette, probe providers.Probe) []cassettes.Memory {
	good, found := c.Find(probe, values.Good)
	if !found {
		return nil
	}
	junk, _ := c.Find(probe, values.Junk)
	junk.Reading.Message, junk.Reading.Rule = "", ""
	return []cassettes.Memory{{Exchange: good, Junk: junk.Reading}}
}

// memoriesIn returns all that good keys have shown, whether a cassette's exchanges still show it or not.
func memoriesIn(c *cassettes.Cassette) []cassettes.Memory {
	return slices.DeleteFunc(append(c.Memories(), shownBy(c)...),
		func(m cassettes.Memory) bool { return kindOf(m) == notRemembered })
}

// MemoryOf returns what a stored cassette remembers for a provider. The same service may be behind an edited base_url
// or type, so the memories against a probe outlive such an edit. A completion outlives any.
func MemoryOf(p providers.Provider, stored *cassettes.Cassette) *cassettes.Cassette {
	if evidence := stored.For(p); evidence != nil || stored == nil {
		return evidence
	}
	var against []cassettes.Memory
	for _, m := range memoriesIn(stored) {
		if kind := kindOf(m); kind == keyServedCompletion || kind == keyRejected && !stored.IsOf(p) {
			against = append(against, stored.Moved(m, p))
		}
	}
	return cassettes.New(p, nil).Remembering(against)
}

// remembered returns the memory that rules a probe out, if a cassette has one.
func remembered(c *cassettes.Cassette, probe providers.Probe) (found memoryKind) {
	plain := providers.Probe(probe.Method() + " " + probe.Path())
	for _, form := range []providers.Probe{plain, plain.WithModel()} {
		for _, m := range append(c.MemoriesOf(form), shownAt(c, form)...) {
			switch kind := kindOf(m); {
			case kind == keyServedCompletion:
				return kind
			case kind == keyRejected && form == probe:
				found = kind
			}
		}
	}
	return found
}

// Remember returns a cassette of new exchanges that also holds the memories of the one before it. A memory goes back
// among the exchanges when its junk answer is back, and is otherwise kept beside them.
func Remember(p providers.Provider, before *cassettes.Cassette, exchanges []cassettes.Exchange) *cassettes.Cassette {
	now := cassettes.New(p, exchanges)
	var aside []cassettes.Memory
	for _, old := range memoriesIn(before) {
		junk, _ := now.Find(old.Probe, values.Junk)
		isSameGate := junk.Reading.Signal != "" && junk.Reading.SameMeaning(old.Junk)
		switch {
		case isSuperseded(old, now, isSameGate):
		case isSameGate && trialOf(now, old.Probe).good == nil:
			now = cassettes.New(p, overlaid(now.Exchanges(), old.Exchange))
		default:
			aside = append(aside, old)
		}
	}
	return now.Remembering(aside)
}

// isSuperseded reports whether a newer answer to a good key takes the place of a memory.
func isSuperseded(old cassettes.Memory, now *cassettes.Cassette, isSameGate bool) bool {
	for _, newer := range shownAt(now, old.Probe) {
		if !isAboutTheProbe(newer.Reading) {
			continue
		}
		switch kindOf(old) {
		case keyServedCompletion:
			return kindOf(newer) == keyServedCompletion
		case keyRejected:
			return kindOf(newer) != notRemembered
		default:
			return kindOf(newer) != notRemembered || isSameGate
		}
	}
	return false
}

// overlaid returns exchanges in which each of the newer ones takes the place of any for the same request.
func overlaid(exchanges []cassettes.Exchange, newer ...cassettes.Exchange) []cassettes.Exchange {
	isReplaced := func(e cassettes.Exchange) bool { return slices.ContainsFunc(newer, sameRequestAs(e)) }
	return append(slices.DeleteFunc(slices.Clone(exchanges), isReplaced), newer...)
}

// RejectedGoodKey returns the probes that a check could use, had they not rejected a good key.
func RejectedGoodKey(p providers.Provider, c *cassettes.Cassette) (probes []providers.Probe) {
	for _, t := range trials(p, c) {
		if t.ruledOutBy == keyRejected && slices.ContainsFunc(classifiersFor(t.probe), t.stopsBadKeys) {
			probes = append(probes, t.probe)
		}
	}
	return probes
}
