package checklist

import (
	"fmt"
	"net/http"
	"slices"
	"strings"

	"github.com/probeaudit/probeaudit/cassettes"
	"github.com/probeaudit/probeaudit/internal/core"
	"github.com/probeaudit/probeaudit/internal/values"
	"github.com/probeaudit/probeaudit/providers"
)

// The reasons for an unsupported verdict, besides the signals.
const (
	NoEvidence         = values.NoEvidence
	keyIgnored         = core.ReasonKeyIgnored
	bodyCheckedFirst   = core.ReasonBodyCheckedFirst
	oddRejection       = values.OddRejection
	bodyNotChecked     = core.ReasonBodyNotChecked
	GoodKeyRejected    = values.GoodKeyRejected
	goodKeyNotAccepted = values.GoodKeyNotAccepted
	NotFound           = core.Reason(core.NotFound)
)

// IsTransient reports whether a reason describes the moment or the caller's place.
func IsTransient(reason core.Reason) bool { return core.Signal(reason).Transient() }

// IsUnsettled reports whether a reason calls for another try with something put right, and not for a policy.
func IsUnsettled(reason core.Reason) bool {
	return IsTransient(reason) || reason == GoodKeyRejected || reason == NotFound ||
		reason == core.ReasonKeyNotRead
}

// Derive works out the verdict from a provider's facts and its evidence. It never reads the policy.
func Derive(p providers.Provider, c *cassettes.Cassette) values.Derivation {
	var d deriving
	if p.Retired != "" {
		d.step("The provider closed on %s, so it is sent nothing.", p.Retired)
		return d.unsupported(core.ReasonRetired)
	}
	if p.Keyless && d.keyless(c) {
		return d.conclude(values.Derivation{Verdict: providers.VerdictKeyless})
	}
	reason := NoEvidence
	all := trials(p, c)
	for _, t := range all {
		if e, found := t.firstBad(transient); found {
			d.step("%s That describes the moment or the caller's place, not the provider, "+
				"so the audit stops and does not guess.", t)
			return d.unsupported(core.Reason(e.Reading.Signal))
		}
		if t.isWalled() {
			d.step("%s A request with no key gets the same, so it may be a firewall's. Only a good key can tell.", t)
			return d.unsupported(core.Reason(core.Blocked))
		}
		if classifier, found := t.classifier(); found {
			d.step("%s So this route can check a key, with %s to read its answers.", t, classifier)
			return d.conclude(t.verdict(classifier))
		}
		shortfall := t.shortfall()
		if shortfall != NotFound || reason != core.ReasonKeyNotRead {
			reason = shortfall // A missing route does not hide that the key is sent to the wrong place.
		}
		d.step("%s %s", t, values.Explain(shortfall).Meaning)
	}
	for _, t := range all {
		if !t.probe.IsPost() && t.good != nil && t.qualifies(providers.ClassifyZAIModels) {
			d.step("As a last resort, %s can check a key, with %s: bad keys get 401 and the good key does not.",
				t.probe, providers.ClassifyZAIModels)
			return d.conclude(t.verdict(providers.ClassifyZAIModels))
		}
	}
	if len(all) == 0 && slices.ContainsFunc(c.Exchanges(), isTimeout) {
		d.step("The good key's request timed out, so nothing more was sent.")
		return d.unsupported(core.Reason(core.Unreachable))
	}
	if len(all) == 0 {
		d.step("No bad key's answer is on record for this type and base URL.")
	}
	if p.Type.FallsBackToPrefix() {
		d.step("No route can check a key, but keys of type %s start with %s.",
			p.Type, strings.Join(p.Prefixes(), " or "))
		return d.conclude(values.Derivation{Verdict: providers.VerdictPrefix})
	}
	return d.unsupported(reason)
}

// deriving collects the steps of one derivation.
type deriving struct{ steps []string }

func (d *deriving) step(format string, args ...any) {
	d.steps = append(d.steps, fmt.Sprintf(format, args...))
}

func (d *deriving) conclude(result values.Derivation) values.Derivation {
	result.Steps = d.steps
	return result
}

func (d *deriving) unsupported(reason core.Reason) values.Derivation {
	return d.conclude(values.Derivation{Verdict: providers.VerdictUnsupported, Reason: reason})
}

func (d *deriving) keyless(c *cassettes.Cassette) bool {
	if NeedsNoKey(c) {
		d.step("The provider is declared keyless, nothing was rejected, and a request with no key succeeded.")
		return true
	}
	d.step("The provider is declared keyless, but the evidence does not bear that out.")
	return false
}

// NeedsNoKey reports whether no credential was rejected, and a request with no key succeeded.
func NeedsNoKey(c *cassettes.Cassette) bool {
	all := c.Exchanges()
	return !slices.ContainsFunc(all, func(e cassettes.Exchange) bool { return rejected(e.Reading) }) &&
		slices.ContainsFunc(all, func(e cassettes.Exchange) bool {
			return e.Credential == values.None && e.Reading.Signal == core.OK
		})
}

func (t trial) verdict(classifier providers.Classifier) values.Derivation {
	confidence := values.BadKeyOnly
	if t.good != nil {
		confidence = values.Confirmed
	}
	return values.Derivation{
		Verdict:    providers.VerdictProbe,
		Probe:      t.probe,
		Classifier: classifier,
		Refusal:    t.refusal(),
		Confidence: confidence,
	}
}

// shortfall says why a candidate does not qualify.
func (t trial) shortfall() core.Reason {
	if e, found := t.firstBad(func(r core.Reading) bool { return !rejected(r) }); found {
		switch status := e.Reading.Status; {
		case e.Reading.Signal == core.OK:
			return keyIgnored
		case t.probe.IsPost() && (status == http.StatusBadRequest || status == http.StatusUnprocessableEntity):
			return bodyCheckedFirst
		}
		return core.Reason(e.Reading.Signal)
	}
	if t.readsNoKey() || t.good != nil && t.good.Reading.Grounds == core.GroundsNoKey {
		return core.ReasonKeyNotRead
	}
	if !slices.ContainsFunc(classifiersFor(t.probe), t.stopsBadKeys) {
		return oddRejection
	}
	// Bad keys are stopped as expected, so it was the good key that failed.
	switch {
	case t.ruledOutBy == keyServedCompletion:
		return bodyNotChecked
	case t.ruledOutBy == keyRejected, t.isRejection(t.good.Reading):
		return GoodKeyRejected
	case t.good.Reading.Signal == core.OK:
		return bodyNotChecked
	case t.good.Reading.Signal == core.NotFound:
		return NotFound
	}
	return goodKeyNotAccepted
}

// matches reports whether the evidence bears a provider's policy out. Where only a good key could choose
// between probes or classifiers, the maintainer's choice stands.
func matches(p providers.Provider, c *cassettes.Cassette, derived values.Derivation) bool {
	policy := p.Policy.Effective()
	if policy.Refusal == 0 {
		derived.Refusal = 0 // Without it a check says less, and nothing wrong.
	}
	if p.Retired != "" || policy.Pinned != "" || policy == derived.AsPolicy() {
		return true
	}
	own := trialOf(c, policy.Probe)
	return derived.Confidence == values.BadKeyOnly && policy.Verdict == providers.VerdictProbe &&
		own.qualifies(policy.Classifier) && (policy.Refusal == 0 || policy.Refusal == own.refusal())
}
