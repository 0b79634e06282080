package checklist

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"github.com/probeaudit/probeaudit/cassettes"
	"github.com/probeaudit/probeaudit/internal/values"
	"github.com/probeaudit/probeaudit/providers"
)

// Assess derives a provider's verdict from its evidence, and compares it with the policy.
func Assess(p providers.Provider, c *cassettes.Cassette) values.Assessment {
	if p.Retired != "" {
		p.Policy = providers.Policy{} // No check follows it.
	}
	derived := Derive(p, c)
	matchesPolicy := matches(p, c, derived)
	if matchesPolicy && derived.Verdict == providers.VerdictProbe {
		derived = aboutOwnProbe(p.Policy, c, derived)
	}
	result := values.Assessment{
		ID: p.ID, Facts: p, Derivation: derived, Policy: p.Policy.Effective(),
		MatchesPolicy: matchesPolicy, Evidence: c.Origin(),
	}
	isInvalid := func(e cassettes.Exchange) bool { return outcomeOf(p, c, e.Credential) == providers.Invalid }
	result.RejectsBadKey = slices.ContainsFunc(trialOf(c, p.Policy.Probe).bad, isInvalid)
	for _, e := range c.Exchanges() {
		result.Answers = append(result.Answers, AnswerOf(e))
	}
	result.Basis, result.Source = basisOf(c, derived.Probe)
	if recorded := RecordedAt(c, derived.Probe); !recorded.IsZero() {
		result.Recorded = recorded.UTC().Format(time.DateOnly)
	}
	return result
}

// aboutOwnProbe restates a verdict for a matching policy that has chosen another probe or classifier.
func aboutOwnProbe(policy providers.Policy, c *cassettes.Cassette, derived values.Derivation) values.Derivation {
	if policy.Verdict != providers.VerdictProbe ||
		policy.Probe == derived.Probe && policy.Classifier == derived.Classifier {
		return derived
	}
	t := trialOf(c, policy.Probe)
	own := t.verdict(policy.Classifier)
	step := fmt.Sprintf("%s So this route can check a key too, with %s, and the policy has chosen it.",
		t, policy.Classifier)
	own.Steps = append(slices.Clone(derived.Steps), step)
	return own
}

// basisOf returns the weakest basis among the simulated answers to bad keys on a probe, or on any if it is "".
// source is that answer's.
func basisOf(c *cassettes.Cassette, probe providers.Probe) (basis values.Basis, source string) {
	if c.Origin() != values.Simulated {
		return "", ""
	}
	exchanges := c.Exchanges()
	for _, basis := range values.Bases() {
		for _, e := range exchanges {
			if e.Credential.IsBadKey() && (probe == "" || e.Probe == probe) &&
				cmp.Or(e.Basis, values.BasisAssumed) == basis {
				return basis, e.Source
			}
		}
	}
	return values.BasisAssumed, ""
}

// RecordedAt dates the evidence by the oldest bad-key answer to the verdict's probe, or to any probe if it has none.
// A good key's answer is left out where possible, since a run with no keys cannot renew it.
func RecordedAt(c *cassettes.Cassette, probe providers.Probe) time.Time {
	var oldest, fallback time.Time
	for _, e := range c.Exchanges() {
		fallback = e.Recorded
		if e.Credential.IsBadKey() && (probe == "" || e.Probe == probe) &&
			(oldest.IsZero() || e.Recorded.Before(oldest)) {
			oldest = e.Recorded
		}
	}
	if oldest.IsZero() {
		return fallback
	}
	return oldest
}

// Mismatch says how a policy differs from the verdict.
func Mismatch(p providers.Provider, derived values.Derivation) string {
	says := WithRefusal(p.Policy.String(), p.Policy.Refusal)
	return fmt.Sprintf("The policy says %s, and the evidence says %s.",
		says, WithRefusal(derived.String(), derived.Refusal))
}

// WithRefusal adds a refusal status, if there is one, to the words for a policy or a verdict.
func WithRefusal(verdict string, refusal int) string {
	if refusal == 0 {
		return verdict
	}
	return fmt.Sprintf("%s, refusal %d", verdict, refusal)
}
