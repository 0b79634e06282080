package checklist

import (
	"fmt"
	"slices"
	"strings"

	"github.com/probeaudit/probeaudit/cassettes"
	"github.com/probeaudit/probeaudit/internal/core"
	"github.com/probeaudit/probeaudit/internal/values"
	"github.com/probeaudit/probeaudit/providers"
)

// A Run is one live audit of a provider: what was known at its start, and what has been answered since.
type Run struct {
	Provider providers.Provider
	// OnRecord is the provider's cassette, or nil.
	OnRecord *cassettes.Cassette
	// Stored is the cassette on disk. If it is for another type or base URL, it is no evidence, but its memory counts.
	Stored *cassettes.Cassette
	HasKey bool
	// Afresh makes the run's own answers the only evidence, so that none is confirmed or borrowed.
	Afresh bool
	// Force forgets what good keys have shown, so the key may go again to a route that served it a completion.
	Force bool
	// OnlyWatches is set if the run looks for changes, and not for a better check than the cassette has found.
	OnlyWatches bool
	// Answers are in the order in which they were asked for, repeats included.
	Answers []cassettes.Exchange
	// Elsewhere is what the run found at another address, once a route was gone from this one.
	Elsewhere Elsewhere
}

// A Request is a probe to send with one credential.
type Request struct {
	Probe      providers.Probe
	Credential values.Credential
	// Repeat is set if it confirms an answer, and so should follow a pause.
	Repeat bool
}

// Next returns the requests to send now, all at once. The run is over when there are none.
func (r Run) Next() []Request {
	if r.hasTimedOut() {
		return nil
	}
	if repeats := r.repeats(); len(repeats) > 0 {
		return repeats
	}
	probes := r.probes()
	if len(probes) == 0 {
		return nil
	}
	if len(r.Answers) == 0 && r.maySendGoodKey(probes[0]) {
		return r.unsent(probes[0], values.Good) // It goes first, since the bad keys could lock the caller out.
	}
	wanted := r.nextInSequence()
	for _, probe := range checklistProbes(r.Provider) {
		wanted = append(wanted, r.unsent(probe, values.Junk)...)
	}
	if probe := r.Provider.Policy.Probe; probe != "" {
		wanted = append(wanted, r.nextFor(probe)...)
	}
	var next []Request
	for _, request := range wanted {
		if !slices.ContainsFunc(next, request.mustFollow) {
			next = append(next, request)
		}
	}
	return next
}

// hasTimedOut reports whether the provider has left a request unanswered. It is then sent nothing more, so that a
// silent host costs one time-out.
func (r Run) hasTimedOut() bool { return slices.ContainsFunc(r.Answers, isTimeout) }

func isTimeout(e cassettes.Exchange) bool { return e.Answer.Failure == core.FailureTimeout }

// mustFollow reports whether a request is the same as another, or the junk key on the other form of its POST route.
func (request Request) mustFollow(other Request) bool {
	bothJunk := request.Credential == values.Junk && other.Credential == values.Junk
	return request == other || bothJunk && sameRoute(request.Probe, other.Probe)
}

func sameRoute(a, b providers.Probe) bool { return a.Method() == b.Method() && a.Path() == b.Path() }

// checklistProbes returns the type's model list and chat route, which always get the junk key.
func checklistProbes(p providers.Provider) []providers.Probe {
	p.Probes = nil
	return slices.DeleteFunc(p.Candidates(), func(probe providers.Probe) bool {
		return !probe.IsPost() && !strings.HasSuffix(probe.Path(), "/models")
	})
}

// candidates returns the provider's candidates, with the +model forms that the run has cause to try.
func (r Run) candidates() []providers.Probe { return candidates(r.Provider, r.wantsModelForm) }

// probes returns every probe that the run may send: the candidates, and the policy's own.
func (r Run) probes() []providers.Probe {
	probes := r.candidates()
	if probe := r.Provider.Policy.Probe; probe != "" && !slices.Contains(probes, probe) {
		probes = append(probes, probe)
	}
	return probes
}

// nextInSequence takes the candidates one at a time, until one qualifies or a bad key's answer is transient.
func (r Run) nextInSequence() []Request {
	var known *cassettes.Cassette
	for _, probe := range r.candidates() {
		isOutage := func(e cassettes.Exchange) bool {
			return e.Probe == probe && e.Credential.IsBadKey() && transient(e.Reading)
		}
		if slices.ContainsFunc(r.firstAnswers(), isOutage) {
			return nil
		}
		if next := r.nextFor(probe); len(next) > 0 {
			return next
		}
		if known == nil {
			known = r.combine(r.firstAnswers())
		}
		if trialOf(known, probe).endsTheSearch() {
			return nil
		}
	}
	return nil
}

// The credentials go to a route in these steps. A POST may run inference, so the junk key tries it alone.
var (
	stepsOfGet  = [][]values.Credential{{values.Good}, {values.None, values.Junk, values.Decoy}}
	stepsOfPost = [][]values.Credential{{values.Junk}, {values.None, values.Decoy}, {values.Good}}
)

// nextFor returns the first step that a probe has not had.
func (r Run) nextFor(probe providers.Probe) []Request {
	steps := stepsOfGet
	if probe.IsPost() {
		steps = stepsOfPost
	}
	for _, step := range steps {
		if step[0] == values.Good && !r.maySendGoodKey(probe) {
			continue
		}
		if next := r.unsent(probe, step...); len(next) > 0 {
			return next
		}
	}
	return nil
}

// unsent returns the requests that have no answer yet. A route that served the junk key a completion gets none.
func (r Run) unsent(probe providers.Probe, credentials ...values.Credential) (requests []Request) {
	if hasCompletion(r.Answers, probe, values.Junk) {
		return nil
	}
	for _, credential := range credentials {
		if len(r.answersTo(probe, credential)) == 0 {
			requests = append(requests, Request{Probe: probe, Credential: credential})
		}
	}
	return requests
}

func (r Run) maySendGoodKey(probe providers.Probe) bool {
	paidBefore := remembered(r.memory(), probe) == keyServedCompletion
	return r.HasKey && !paidBefore && !hasCompletion(r.Answers, probe, values.Good)
}

func hasCompletion(exchanges []cassettes.Exchange, probe providers.Probe, credential values.Credential) bool {
	return slices.ContainsFunc(exchanges, func(e cassettes.Exchange) bool {
		return e.IsCompletion() && e.Credential == credential && sameRoute(e.Probe, probe)
	})
}

// Completions returns a warning for each answer of the run that cost tokens.
func (r Run) Completions() (warnings []values.Remark) {
	for _, e := range slices.Concat(r.Answers, r.Elsewhere.Answers) {
		if e.IsCompletion() {
			text := fmt.Sprintf("%s accepted the malformed body from the credential %s, so tokens were spent.",
				e.Probe, e.Credential)
			warnings = append(warnings, values.Remark{Text: text})
		}
	}
	return warnings
}

// Sweep is Next for a stand-in, which nothing can harm: every credential goes to every probe.
func (r Run) Sweep() (next []Request) {
	for _, probe := range r.probes() {
		next = append(next, r.unsent(probe, values.Credentials()...)...)
	}
	return slices.DeleteFunc(next,
		func(request Request) bool { return request.Credential == values.Good && !r.HasKey })
}

// Fresh returns the run's answers as they first came.
func (r Run) Fresh() *cassettes.Cassette {
	if len(r.Answers) == 0 {
		return nil
	}
	return cassettes.New(r.Provider, r.firstAnswers())
}

// FreshWithMemory is Fresh with what good keys have shown in earlier runs.
func (r Run) FreshWithMemory() *cassettes.Cassette {
	if len(r.Answers) == 0 {
		return nil
	}
	return Remember(r.Provider, r.memory(), r.firstAnswers())
}

// memory returns the cassette whose memories still count.
func (r Run) memory() *cassettes.Cassette {
	switch {
	case r.Force:
		return nil
	case r.OnRecord != nil:
		return r.OnRecord
	}
	return MemoryOf(r.Provider, r.Stored)
}

// firstAnswers returns the answers without their repeats. A repeat in which the good key paid for a completion takes
// the first answer's place, since that must never be forgotten.
func (r Run) firstAnswers() (first []cassettes.Exchange) {
	for _, e := range r.Answers {
		if i := slices.IndexFunc(first, sameRequestAs(e)); i < 0 {
			first = append(first, e)
		} else if e.Credential == values.Good && e.IsCompletion() {
			first[i] = e
		}
	}
	return first
}

func (r Run) answersTo(probe providers.Probe, credential values.Credential) (answers []cassettes.Exchange) {
	for _, e := range r.Answers {
		if e.Probe == probe && e.Credential == credential {
			answers = append(answers, e)
		}
	}
	return answers
}

func sameRequestAs(e cassettes.Exchange) func(cassettes.Exchange) bool {
	return func(other cassettes.Exchange) bool { return other.Probe == e.Probe && other.Credential == e.Credential }
}
