package checklist

// This file is the second rule of the scheduled job: one key's trouble is no evidence about all keys.
// The job's own key may have expired, run out of credit, or be waiting for new terms to be accepted.

import (
	"slices"

	"github.com/probeaudit/probeaudit/cassettes"
	"github.com/probeaudit/probeaudit/internal/core"
	"github.com/probeaudit/probeaudit/internal/values"
	"github.com/probeaudit/probeaudit/providers"
)

// A keyFate says what became of the good key at the gates, which are the probes that reject bad keys.
type keyFate struct {
	// accepted is set if some gate showed that the key works.
	accepted bool
	// passed is set if some gate gave it any answer but a rejection or an outage.
	passed bool
	// rejected and missed are set if some gate rejected it, and if an outage or a flake kept it from one.
	rejected, missed bool
	// gotTheUsual is set if some gate gave it the answer that a good key is on record as getting there, and that answer
	// neither accepts nor rejects a key. An example is a 404 about the model.
	gotTheUsual bool
	// setbacks are its answers at the other gates that did not accept it.
	setbacks []cassettes.Exchange
	// hasNewSetback is set if one of those is not on record.
	hasNewSetback bool
}

// isInTrouble reports whether the key was accepted at no gate, and had a setback. A rejection that is on record is the
// route's own, and no trouble, if another gate knows the key as it always did.
func (k keyFate) isInTrouble() bool {
	return !k.accepted && (k.hasNewSetback || len(k.setbacks) > 0 && !k.gotTheUsual)
}

// mayBeWrong reports whether the key was rejected wherever bad keys are.
func (k keyFate) mayBeWrong() bool { return k.rejected && !k.passed }

func (r Run) fateOfKey() (k keyFate) {
	known := r.combine(withoutGoodKey(r.firstAnswers()))
	for _, probe := range r.probes() {
		answers := r.answersTo(probe, values.Good)
		if len(answers) == 0 {
			// An outage may have ended the run before the key came to this gate.
			k.missed = k.missed || trialOf(known, probe).everyBad(rejected)
			continue
		}
		good := answers[0]
		isRejection := r.rejectionAt(probe)
		if !trialOf(known, probe).everyBad(isRejection) {
			continue
		}
		switch {
		case r.steadinessOf(good) != steady:
		case transient(good.Reading):
			k.missed = true
		case isRejection(good.Reading):
			k.rejected = true
		default:
			k.passed = true
		}
		before, found := r.baseline().Find(probe, values.Good)
		isOnRecord := found && (before.Same(good) || r.steadinessOf(good) == flake)
		switch {
		case r.isAccepted(good):
			k.accepted = true
		case isOnRecord && !isRejection(before.Reading):
			k.gotTheUsual = true
		default:
			k.setbacks = append(k.setbacks, good)
			k.hasNewSetback = k.hasNewSetback || !isOnRecord
		}
	}
	return k
}

// rejectionAt returns the test for a probe's rejections. A bare 400 is one only where a good key has shown it to be.
func (r Run) rejectionAt(probe providers.Probe) func(core.Reading) bool {
	if before := trialOf(r.baseline(), probe); before.good != nil && before.qualifies(providers.ClassifyGoogleModels) {
		return func(reading core.Reading) bool { return isRejectionAt(probe, reading) }
	}
	return trialOf(r.Fresh(), probe).isRejection
}

// isAccepted reports whether the good key's first answer to a probe shows that the key works.
func (r Run) isAccepted(good cassettes.Exchange) bool {
	switch r.steadinessOf(good) {
	case flake:
		good, _ = r.OnRecord.Find(good.Probe, values.Good)
	case unsteady, awaitsRepeat:
		return false
	case steady:
	}
	policy := r.Provider.Policy
	return good.IsCompletion() || isAcceptanceAt(good.Probe, good.Reading) ||
		good.Probe == policy.Probe && policy.Classifier.Classify(good.Reading) == providers.Valid
}

func withoutGoodKey(answers []cassettes.Exchange) []cassettes.Exchange {
	return slices.DeleteFunc(answers, func(e cassettes.Exchange) bool {
		return e.Credential == values.Good && !e.IsCompletion()
	})
}

// answersThatCount returns the run's first answers, without those to a key that passed no gate, since it may just be
// wrong. Its rejection still counts on a probe that would otherwise become the policy.
func (r Run) answersThatCount(k keyFate) []cassettes.Exchange {
	if k.passed || !k.rejected && !k.missed {
		return r.firstAnswers()
	}
	answers := withoutGoodKey(r.firstAnswers())
	for _, good := range k.setbacks { // They are in the order of the candidates.
		if rejected(good.Reading) && wouldAdopt(r.Provider, r.combine(answers)) == good.Probe {
			answers = append(answers, good)
		}
	}
	return answers
}

// wouldAdopt returns the probe that would take the place of a provider's policy on some evidence, or "".
func wouldAdopt(p providers.Provider, c *cassettes.Cassette) providers.Probe {
	if a := Assess(p, c); !a.MatchesPolicy && a.Probe != p.Policy.Probe {
		return a.Probe
	}
	return ""
}
