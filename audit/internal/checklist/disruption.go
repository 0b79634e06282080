package checklist

import (
	"cmp"
	"slices"
	"strings"

	"github.com/probeaudit/probeaudit/cassettes"
	"github.com/probeaudit/probeaudit/internal/core"
	"github.com/probeaudit/probeaudit/internal/values"
	"github.com/probeaudit/probeaudit/providers"
)

// A Disruption is a kind of run whose answers must not replace evidence.
type Disruption string

// The disruptions. Only the last is an outage, which passes by itself.
const (
	Moved        Disruption = "moved"         // the check's route is gone, and the API answers with or without /v1
	NoAPI        Disruption = "no API"        // every route is missing, redirected or a web page
	WrongAddress Disruption = "wrong address" // the same, at an address that has a policy and has never answered
	Wall         Disruption = "wall"          // a candidate that no good key has passed newly gives all one 403
	Unanswered   Disruption = "unanswered"    // the provider did not answer, and there is no real answer to carry over
)

func (m MergedRun) disruption() Disruption {
	switch {
	case m.hasTimedOut() && len(m.Answers) == 1: // The good key goes first, and alone.
		return Unanswered
	case m.checkHasMoved():
		return Moved
	case m.OnRecord == nil && m.Provider.Policy.Probe != "" && hasNoAPI(m.Answers):
		return WrongAddress
	case m.OnRecord == nil:
		return ""
	case answersAsAPI(m.OnRecord.Exchanges()) && hasNoAPI(m.Answers):
		return NoAPI
	case m.hitNewWall():
		return Wall
	case m.OnRecord.Origin() == values.Simulated:
		reason := Derive(m.Provider, m.Merged).Reason
		if IsTransient(reason) && reason != Derive(m.Provider, m.OnRecord).Reason {
			return Unanswered
		}
	}
	return ""
}

func answersAsAPI(exchanges []cassettes.Exchange) bool {
	return slices.ContainsFunc(exchanges, func(e cassettes.Exchange) bool {
		return !transient(e.Reading) && !isNoAPI(e)
	})
}

func isNoAPI(e cassettes.Exchange) bool {
	return e.Reading.FindsNoAPI() || e.Reading.Signal == core.Unexpected
}

func hasNoAPI(exchanges []cassettes.Exchange) bool {
	return !answersAsAPI(exchanges) && slices.ContainsFunc(exchanges, isNoAPI)
}

// NeedsAddress reports whether there are answers, and all say that the provider's address is dead, has moved, or has
// no API. A pinned provider never needs one, since its owner has settled its policy.
func NeedsAddress(p providers.Provider, exchanges []cassettes.Exchange) bool {
	findsSomething := func(e cassettes.Exchange) bool {
		return !isNoAPI(e) && e.Reading.Signal != core.Unreachable
	}
	return p.Policy.Pinned == "" && len(exchanges) > 0 && !slices.ContainsFunc(exchanges, findsSomething)
}

// WouldLoseEvidence reports whether fresh answers are a disruption, and those on record are not.
func WouldLoseEvidence(p providers.Provider, onRecord, fresh *cassettes.Cassette) bool {
	isDisrupted := IsTransient(Derive(p, fresh).Reason) || hasNoAPI(fresh.Exchanges())
	return isDisrupted && answersAsAPI(onRecord.Exchanges())
}

func (m MergedRun) hitNewWall() bool {
	for _, t := range trials(m.Provider, m.Merged) {
		if t.endsTheSearch() {
			return t.isWalled() && !trialOf(m.baseline(), t.probe).isWalled()
		}
	}
	return false
}

// RestsOnDisruption reports whether a verdict comes from a disruption that this very run met, and so must not be
// accepted.
func (m MergedRun) RestsOnDisruption(derived values.Derivation) bool {
	if m.Disruption != "" {
		return true
	}
	if !IsTransient(derived.Reason) {
		return false
	}
	for _, t := range trials(m.Provider, m.Merged) {
		if _, stops := t.firstBad(transient); stops {
			return slices.ContainsFunc(t.bad, m.newlyTransient)
		}
	}
	return m.hitNewWall()
}

// IsStillDown reports whether the provider gave no verdict today either, and its cassette says the same.
func (m MergedRun) IsStillDown() bool {
	return m.Provider.Policy.Probe == "" && IsTransient(Derive(m.Provider, m.Merged).Reason)
}

// Move returns the address that the provider redirects to, if it names one. base is the base URL that would lead
// there, or "" if the address does not end in the route that was asked for.
func (r Run) Move() (target, base string) {
	for _, e := range r.steadyAnswers() {
		if e.RedirectsTo == "" {
			continue
		}
		route, _, _ := strings.Cut(e.Probe.Path(), "?")
		if rest, found := strings.CutSuffix(e.RedirectsTo, route); found {
			if base, err := core.CleanBaseURL(rest); err == nil && !strings.Contains(base, "[redacted]") {
				return e.RedirectsTo, base
			}
		}
		target = cmp.Or(target, e.RedirectsTo)
	}
	return target, ""
}
