package checklist

// This file finds routes that have left the provider's address for the one with /v1 added or taken off.

import (
	"fmt"
	"slices"
	"strings"

	"github.com/probeaudit/probeaudit/cassettes"
	"github.com/probeaudit/probeaudit/internal/core"
	"github.com/probeaudit/probeaudit/internal/values"
	"github.com/probeaudit/probeaudit/providers"
)

// Elsewhere is the result of asking for lost routes at another address.
type Elsewhere struct {
	// BaseURL is where Probe answers now, as a provider file would spell it. Both are "" if nothing was found.
	BaseURL string
	Probe   providers.Probe
	// Answers are the junk key's at that address. They are no evidence about this one, and are never saved.
	Answers []cassettes.Exchange
}

// LookElsewhere asks another base URL for the routes that a finished run has found gone, until one answers. ask sends
// the junk key there. If no route is gone, nothing is asked.
func (r Run) LookElsewhere(baseURL string, ask func(providers.Probe) cassettes.Exchange) (found Elsewhere) {
	isBelow := strings.HasPrefix(baseURL, r.Provider.BaseURL)
	for _, probe := range r.lostRoutes() {
		e := ask(probe)
		found.Answers = append(found.Answers, e)
		isThere := r.showsRoute(e, isBelow)
		if !isThere && rejected(e.Reading) {
			// A login gate rejects any path. The rejection is the route's own if a made-up path gets none.
			e = ask(MadeUpBeside(probe))
			found.Answers = append(found.Answers, e)
			isThere = e.Reading.FindsNoAPI()
		}
		if isThere {
			found.BaseURL, found.Probe = baseURL, probe
		}
		if isThere || transient(e.Reading) {
			break
		}
	}
	return found
}

// lostRoutes returns the gone routes that are worth asking for: the policy's probe, the model list and the chat route.
func (r Run) lostRoutes() (lost []providers.Probe) {
	if r.Afresh || r.hasTimedOut() {
		return nil
	}
	for _, probe := range r.probes() {
		matters := probe == r.Provider.Policy.Probe || slices.Contains(checklistProbes(r.Provider), probe)
		if matters && !probe.IsAtRoot() && r.isGone(probe) && !r.hasServedCompletion(probe) {
			lost = append(lost, probe)
		}
	}
	if _, redirect := r.Move(); redirect != "" && hasNoAPI(r.Answers) {
		return nil // The provider has said where it went.
	}
	return lost
}

// isGone reports whether a route is on record as answering, and the run has confirmed that it no longer does.
func (r Run) isGone(probe providers.Probe) bool {
	before, isOnRecord := r.OnRecord.Find(probe, values.Junk)
	junk := r.answersTo(probe, values.Junk)
	if !isOnRecord || transient(before.Reading) || isNoAPI(before) || len(junk) == 0 {
		return false
	}
	// A simulated answer brings no repeats, so the other bad callers' answers stand in for them.
	answers := slices.Concat(junk, r.answersTo(probe, values.Decoy), r.answersTo(probe, values.None))
	findsAPI := func(e cassettes.Exchange) bool { return !e.Reading.FindsNoAPI() }
	return len(answers) > repeatsNeeded && !slices.ContainsFunc(answers[:repeatsNeeded+1], findsAPI)
}

// showsRoute reports whether an answer alone shows that a route is at the other address. A rejection does so only below
// the old address, and only if it names keys or is the one that the route used to give.
func (r Run) showsRoute(e cassettes.Exchange, isBelow bool) bool {
	if rejected(e.Reading) {
		before, _ := r.OnRecord.Find(e.Probe, values.Junk)
		return isBelow && (e.Reading.Grounds == core.GroundsStated || before.Same(e))
	}
	return slices.Contains([]core.Signal{core.OK, core.BodyRejected, core.ModelError}, e.Reading.Signal)
}

// MadeUpBeside returns a probe like the given one, for a route that no provider has.
func MadeUpBeside(probe providers.Probe) providers.Probe {
	path, _, _ := strings.Cut(probe.Path(), "?")
	return providers.Probe(probe.Method() + " " + path[:strings.LastIndex(path, "/")] + "/probeaudit-no-such-route")
}

// checkHasMoved reports whether the API answers elsewhere, and the policy has no probe left at this address.
func (r Run) checkHasMoved() bool {
	probe := r.Provider.Policy.Probe
	return r.Elsewhere.BaseURL != "" && (probe == "" || r.isGone(probe))
}

// WhereItAnswers tells of the address that LookElsewhere found.
func (r Run) WhereItAnswers() string {
	where := fmt.Sprintf("%s now: %s is there, and is gone from the old address.",
		r.Elsewhere.BaseURL, r.Elsewhere.Probe)
	if r.checkHasMoved() {
		return "The API answers at " + where + " The cassette and the policy stay until you take the new one."
	}
	return fmt.Sprintf("Part of the API answers at %s The check's %s has not moved, "+
		"so take the new one only if that route is there too.", where, r.Provider.Policy.Probe)
}
