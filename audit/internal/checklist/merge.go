package checklist

import (
	"slices"
	"time"

	"github.com/probeaudit/probeaudit/cassettes"
	"github.com/probeaudit/probeaudit/providers"
)

// A MergedRun is the evidence after a live run, and what was found on the way.
type MergedRun struct {
	Run
	// Merged is what the cassette is to hold.
	Merged *cassettes.Cassette
	// Outage, if set, says why Merged is the cassette as it was.
	Outage Outage
	// keyRejected is set when the good key was rejected wherever bad keys are: it has expired, or is wrong.
	keyRejected bool
}

// An Outage is a kind of run whose answers must not replace evidence.
type Outage string

// The outages.
const (
	NoAPI      Outage = "no API"     // every route is missing, redirected or a web page
	Wall       Outage = "wall"       // a candidate newly gives one 403 to everybody, and no good key has passed it
	Unanswered Outage = "unanswered" // the provider did not answer, and the cassette is simulated
)

// Merge combines a finished run's answers with those on record, so that a flake, an outage or a missing key loses
// nothing.
func Merge(r Run) MergedRun {
	m := MergedRun{Run: r}
	if r.Afresh {
		m.Merged = r.Fresh()
		return m
	}
	passed, refused, flaked := r.goodKeyAtGates()
	m.keyRejected = refused && !passed
	keyCounts := passed || !refused && !flaked
	// An answer that the merged evidence would not have led to was asked for only because of some mishap.
	needed := r.neededProbes(r.combine(r.firstAnswers(), keyCounts))
	m.Merged = r.combine(slices.DeleteFunc(r.firstAnswers(), func(e cassettes.Exchange) bool {
		onChecklist := e.Credential == providers.Junk && slices.Contains(checklistProbes(r.Provider), e.Probe)
		return !onChecklist && !isCompletion(e) && !slices.Contains(needed, e.Probe)
	}), keyCounts)

	m.Outage = m.outage()
	if m.Outage != "" {
		m.Merged = r.OnRecord
	} else if SameAnswers(r.OnRecord, m.Merged) {
		m.Merged = r.OnRecord.Renewed(r.Provider, m.Merged.Exchanges())
	}
	return m
}

func (m MergedRun) outage() Outage {
	switch {
	case m.OnRecord == nil:
		return ""
	case answersAsAPI(m.OnRecord.Exchanges()) && hasNoAPI(m.Answers):
		return NoAPI
	case m.hitNewWall():
		return Wall
	case m.OnRecord.Origin() == providers.Simulated:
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
	signal := e.Reading.Signal
	return signal == providers.NotFound || signal == providers.Redirected || signal == providers.Unexpected
}

func hasNoAPI(exchanges []cassettes.Exchange) bool {
	return !answersAsAPI(exchanges) && slices.ContainsFunc(exchanges, isNoAPI)
}

// WouldLoseEvidence reports whether fresh answers are an outage, and those on record are not.
func WouldLoseEvidence(p providers.Provider, onRecord, fresh *cassettes.Cassette) bool {
	isOutage := IsTransient(Derive(p, fresh).Reason) || hasNoAPI(fresh.Exchanges())
	return isOutage && answersAsAPI(onRecord.Exchanges())
}

func (m MergedRun) hitNewWall() bool {
	for _, t := range trials(m.Provider, m.Merged) {
		if t.endsTheSearch() {
			return t.isWalled() && !trialOf(m.baseline(), t.probe).isWalled()
		}
	}
	return false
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

// combine lays some of the run's first answers over those on record. The good key's count only if keyCounts is set.
func (r Run) combine(fresh []cassettes.Exchange, keyCounts bool) *cassettes.Cassette {
	if r.Afresh {
		return r.FreshWithCompletions()
	}
	var kept []cassettes.Exchange
	for _, e := range fresh {
		if r.replacesRecord(e) && (keyCounts || e.Credential != providers.Good) {
			kept = append(kept, e)
		}
	}
	probes := r.probes()
	for _, before := range r.baseline().Exchanges() {
		if slices.ContainsFunc(kept, sameRequestAs(before)) || !slices.Contains(probes, before.Probe) {
			continue
		}
		askedAgain := before.Credential != providers.Good && slices.ContainsFunc(fresh, sameRequestAs(before))
		// The record of a completion is what keeps the good key from paying for another.
		paidFor := before.Credential == providers.Good && isCompletion(before)
		if askedAgain || paidFor || !r.gateHasChanged(before.Probe) {
			kept = append(kept, before)
		}
	}
	return cassettes.New(r.Provider, kept)
}

// replacesRecord reports whether a fresh answer says more about the provider than the one on record, if any.
func (r Run) replacesRecord(e cassettes.Exchange) bool {
	before, onRecord := r.baseline().Replay(e.Probe, e.Credential)
	switch {
	case r.standingOf(e) != stands:
		return false
	case e.Credential == providers.Good && e.Reading.Signal == providers.NoCredit:
		return !onRecord || r.gateHasChanged(e.Probe)
	case !transient(e.Reading):
		return true
	case e.Credential == providers.Good:
		return false
	case onRecord:
		return transient(before.Reading)
	}
	// Imported evidence has gaps, and is for a provider that is out of reach from here.
	// An outage in a gap would end its verdict.
	return r.baseline().Origin() != providers.Imported
}

// gateHasChanged reports whether the junk key's answer to a probe is no longer the one on record.
func (r Run) gateHasChanged(probe providers.Probe) bool {
	before, onRecord := r.baseline().Replay(probe, providers.Junk)
	now := r.answersTo(probe, providers.Junk)
	return onRecord && len(now) > 0 && !before.Same(now[0]) && r.replacesRecord(now[0])
}

// goodKeyAtGates says what became of the good key on the probes that reject bad keys: whether it passed any,
// was refused by any, and was kept from any by an outage.
func (r Run) goodKeyAtGates() (passed, refused, flaked bool) {
	known := r.combine(r.firstAnswers(), false)
	for _, probe := range r.probes() {
		answers := r.answersTo(probe, providers.Good)
		if len(answers) == 0 {
			// An outage may have ended the run before the key came to this gate.
			flaked = flaked || trialOf(known, probe).everyBad(rejected)
			continue
		}
		good := answers[0]
		isRejection := rejected
		before := trialOf(r.baseline(), good.Probe)
		if !good.Probe.IsPost() && before.good != nil && before.qualifies(providers.ClassifyGoogleModels) {
			// A good key has shown that a bare 400 is how this probe says no.
			isRejection = func(reading providers.Reading) bool {
				return providers.ClassifyGoogleModels.Classify(reading) == providers.Invalid
			}
		}
		switch {
		case r.standingOf(good) != stands, !trialOf(known, good.Probe).everyBad(isRejection):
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
		return sameRequestAs(x)(y) && x.Origin == y.Origin && x.Same(y)
	})
}

// IsCarriedOver reports whether the merged answer to a request is the cassette's, and did not come in this run.
func (m MergedRun) IsCarriedOver(probe providers.Probe, credential providers.Credential) bool {
	merged, _ := m.Merged.Replay(probe, credential)
	return merged.Origin == providers.Simulated || !slices.ContainsFunc(m.answersTo(probe, credential), merged.Same)
}

// SilentSince returns the date of the oldest answer on the policy's probe that was asked for again and did not come.
// It is zero if there is none.
func (m MergedRun) SilentSince() (since time.Time) {
	for _, e := range m.Merged.Exchanges() {
		wasAsked := len(m.answersTo(e.Probe, e.Credential)) > 0
		if wasAsked && m.isWatched(e) && m.IsCarriedOver(e.Probe, e.Credential) {
			if since.IsZero() || e.Recorded.Before(since) {
				since = e.Recorded
			}
		}
	}
	return since
}

// OldestRenewable returns the date of the oldest bad key's answer on record that this run has got again.
// It is zero if there is none.
func (m MergedRun) OldestRenewable() time.Time {
	renewable := slices.DeleteFunc(m.OnRecord.Exchanges(), func(e cassettes.Exchange) bool {
		return m.IsCarriedOver(e.Probe, e.Credential)
	})
	return RecordedAt(cassettes.New(m.Provider, renewable), "")
}
