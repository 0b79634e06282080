package checklist

import (
	"slices"

	"github.com/probeaudit/probeaudit/cassettes"
	"github.com/probeaudit/probeaudit/internal/values"
	"github.com/probeaudit/probeaudit/providers"
)

// repeatsNeeded is how often an answer that differs from the cassette's is asked for again.
const repeatsNeeded = 2

// A steadiness says whether the repeats of an answer bore it out.
type steadiness int

const (
	steady steadiness = iota // it is the cassette's, or new, or transient, or both repeats agreed with it
	awaitsRepeat
	flake    // both repeats agreed with the cassette
	unsteady // the repeats agreed with neither
)

// baseline returns the answers that fresh ones are held against.
func (r Run) baseline() *cassettes.Cassette {
	if r.Afresh {
		return nil
	}
	if r.OnRecord.Origin() == values.Simulated {
		return cassettes.New(r.Provider, RealAnswers(r.OnRecord))
	}
	return r.OnRecord
}

// RealAnswers returns a cassette's exchanges without the simulated ones, since nothing made up may pass into live
// evidence.
func RealAnswers(c *cassettes.Cassette) []cassettes.Exchange {
	return slices.DeleteFunc(c.Exchanges(), func(e cassettes.Exchange) bool { return e.Origin == values.Simulated })
}

func (r Run) steadinessOf(first cassettes.Exchange) steadiness {
	before, onRecord := r.baseline().Find(first.Probe, first.Credential)
	if !onRecord || before.Same(first) || transient(first.Reading) || first.IsCompletion() {
		return steady
	}
	repeats := r.answersTo(first.Probe, first.Credential)[1:]
	allAgreeWith := func(e cassettes.Exchange) bool {
		return !slices.ContainsFunc(repeats, func(repeat cassettes.Exchange) bool { return !e.Same(repeat) })
	}
	switch {
	case len(repeats) < repeatsNeeded && (r.mayRunInference(first) || r.hasTimedOut()):
		return unsteady
	case len(repeats) < repeatsNeeded:
		return awaitsRepeat
	case allAgreeWith(first):
		return steady
	case allAgreeWith(before):
		return flake
	}
	return unsteady
}

// isClear reports whether the run got an answer to a request that is no outage, and whose repeats agree either way.
func (r Run) isClear(probe providers.Probe, credential values.Credential) bool {
	answers := r.answersTo(probe, credential)
	return len(answers) > 0 && !transient(answers[0].Reading) && r.steadinessOf(answers[0]) != unsteady
}

// mayRunInference reports whether asking again might be served with a completion.
func (r Run) mayRunInference(e cassettes.Exchange) bool {
	return hasCompletion(r.Answers, e.Probe, e.Credential) || hasCompletion(r.Answers, e.Probe, values.Junk)
}

func (r Run) repeats() (requests []Request) {
	for _, e := range r.firstAnswers() {
		if r.steadinessOf(e) == awaitsRepeat {
			requests = append(requests, Request{Probe: e.Probe, Credential: e.Credential, Repeat: true})
		}
	}
	return requests
}

// steadyAnswers leaves out the answers that their repeats did not bear out.
func (r Run) steadyAnswers() []cassettes.Exchange {
	return slices.DeleteFunc(r.firstAnswers(), func(e cassettes.Exchange) bool { return r.steadinessOf(e) != steady })
}
