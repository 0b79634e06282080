package checklist

import (
	"fmt"
	"net/http"
	"slices"

	"github.com/probeaudit/probeaudit/cassettes"
	"github.com/probeaudit/probeaudit/internal/core"
	"github.com/probeaudit/probeaudit/internal/values"
	"github.com/probeaudit/probeaudit/providers"
)

// Drift returns the first kind of drift that holds, and says why. now is the assessment of the merged evidence.
func (m MergedRun) Drift(now values.Assessment) (values.Drift, values.Remark) {
	if e, found := m.badKeyLetIn(now.Policy); found {
		text := fmt.Sprintf("The policy (%s) calls a bad key valid: the %s. The evidence now says %s.",
			now.Policy, whoGotWhat(e), now.Derivation)
		return values.DriftUnsafe, values.Remark{Text: text}
	}
	if text := m.whatChanged(now); text != "" {
		return values.DriftChanged, values.Remark{Text: text}
	}
	if why := m.whyUnclear(now); why.Text != "" {
		why.Text = "Could not tell: " + why.Text
		return values.DriftInconclusive, why
	}
	return values.DriftNone, values.Remark{}
}

// WhyReplaced says what was wrong with a policy that has since been replaced.
func (m MergedRun) WhyReplaced() string {
	policy := m.Provider.Policy
	if e, found := m.badKeyLetIn(policy); found {
		return fmt.Sprintf("The old policy called a bad key valid: on %s, the %s.", e.Probe, whoGotWhat(e))
	}
	if policy == (providers.Policy{}) {
		return "It had no policy, and the evidence gave it its first."
	}
	return "The old policy no longer matched the evidence."
}

// badKeyLetIn returns a bad key's answer that shows the policy to be unsafe: one that it calls valid and that stands,
// or came twice with no rejection beside it. Two successes count in any case, since some replicas may have stopped
// checking keys.
func (m MergedRun) badKeyLetIn(policy providers.Policy) (cassettes.Exchange, bool) {
	if i := slices.IndexFunc(m.steadyAnswers(), letInBy(policy)); i >= 0 {
		return m.steadyAnswers()[i], true
	}
	var successes, letIn []cassettes.Exchange
	rejections := 0
	for _, e := range m.Answers {
		if e.Probe != policy.Probe || !e.Credential.IsBadKey() {
			continue
		}
		if e.Reading.Signal == core.OK {
			successes = append(successes, e)
		}
		switch policy.Classifier.Classify(e.Reading) {
		case providers.Valid:
			letIn = append(letIn, e)
		case providers.Invalid:
			rejections++
		case providers.Unverified:
		}
	}
	switch {
	case len(successes) >= 2:
		return successes[0], true
	case len(letIn) >= 2 && rejections == 0:
		return letIn[0], true
	}
	return cassettes.Exchange{}, false
}

func letInBy(policy providers.Policy) func(cassettes.Exchange) bool {
	return func(e cassettes.Exchange) bool {
		return e.Probe == policy.Probe && e.Credential.IsBadKey() &&
			policy.Classifier.Classify(e.Reading) == providers.Valid
	}
}

func (m MergedRun) whatChanged(now values.Assessment) string {
	switch {
	case m.Disruption == Moved:
		return m.WhereItAnswers()
	case m.Disruption == NoAPI && slices.ContainsFunc(m.steadyAnswers(), isNoAPI):
		return "No route answers as an API any more, so the cassette and the policy stay. " + m.whereTo()
	case m.Disruption == WrongAddress:
		return "No route answers as an API at its base_url, so the policy stays. Check that address first: " +
			"a /v1 that is missing, or one too many, is the usual cause."
	case m.Disruption == Wall && m.givesOneAnswerEverywhere():
		return ""
	case !now.MatchesPolicy && !m.RestsOnDisruption(now.Derivation):
		return Mismatch(now.Facts, now.Derivation)
	case m.badKeysBecameUnverified(now.Policy):
		return fmt.Sprintf("Bad keys on %s were invalid, and are now unverified: "+
			"their answer no longer shows that the key was looked at.", now.Policy.Probe)
	}
	return ""
}

func (m MergedRun) whereTo() string {
	const ifGone = "If the provider has moved, give its new base_url. Run the command only if it is gone for good."
	switch target, base := m.Move(); {
	case base != "":
		return "It redirects to " + target + " now. Keys will go there, so take it only if it is the provider's."
	case target != "":
		return "It redirects to " + target + " now. " + ifGone
	}
	return ifGone
}

func (m MergedRun) givesOneAnswerEverywhere() bool {
	return !slices.ContainsFunc(m.Answers, func(e cassettes.Exchange) bool {
		return !transient(e.Reading) && e.Reading.Status != http.StatusForbidden
	})
}

// badKeysBecameUnverified reports whether a check by the policy called bad keys invalid, and no longer does.
func (m MergedRun) badKeysBecameUnverified(policy providers.Policy) bool {
	p := m.Provider
	p.Policy = policy
	return m.Disruption != NoAPI && badKeysAreInvalid(p, m.baseline()) &&
		!badKeysAreInvalid(p, m.combine(withoutGoodKey(m.firstAnswers())))
}

func (m MergedRun) whyUnclear(now values.Assessment) values.Remark {
	isDisrupted := m.RestsOnDisruption(now.Derivation)
	for _, e := range m.firstAnswers() {
		got := fmt.Sprintf("on %s, %s", e.Probe, whoGotWhat(e))
		onPolicyProbe := e.Probe == now.Policy.Probe && e.Credential != values.None
		switch {
		case m.newlyTransient(e) && (m.isWatched(e) || isDisrupted && e.Credential != values.None):
			return values.Remark{Text: got + ".", Message: e.Reading.Message}
		case onPolicyProbe && m.steadinessOf(e) == unsteady:
			return values.Remark{Text: got + ", and its repeats did not agree.", Message: e.Reading.Message}
		case m.steadinessOf(e) == flake && letInBy(now.Policy)(e):
			return values.Remark{Text: got + " once, which the policy calls valid.", Message: e.Reading.Message}
		}
	}
	switch {
	case m.Disruption == Wall, m.hitNewWall():
		return values.Remark{Text: "everybody gets the same 403, as from a firewall. " +
			"Try from another network, or with a good key."}
	case m.Disruption != "":
		return values.Remark{Text: "the provider did not answer, so its cassette stays."}
	case m.key.mayBeWrong():
		return values.Remark{Text: "the good key was rejected wherever bad keys are. Check that it is still current."}
	}
	return values.Remark{}
}

// isWatched reports whether an answer is a key's on the policy's probe, or on any if the policy has none.
func (m MergedRun) isWatched(e cassettes.Exchange) bool {
	probe := m.Provider.Policy.Probe
	return e.Credential != values.None && (probe == "" || e.Probe == probe)
}

func (m MergedRun) newlyTransient(e cassettes.Exchange) bool {
	before, found := m.OnRecord.Find(e.Probe, e.Credential)
	return transient(e.Reading) && (!found || !transient(before.Reading))
}
