package audit

import (
	"cmp"
	"context"
	"slices"

	"github.com/probeaudit/probeaudit/cassettes"
	"github.com/probeaudit/probeaudit/providers"
)

// CheckEndpoint checks a key against an endpoint that nobody has onboarded. It probes every candidate in memory,
// with the key as the good one, and writes nothing. The key's own answers decide: accepted where the decoys are
// rejected is valid, rejected just as they are is invalid, and all else is unverified. The error is for a
// provider value that cannot be used.
func CheckEndpoint(ctx context.Context, p providers.Provider, key string, live Live) (providers.Result, error) {
	p, err := withFacts(providers.Provider{}, p)
	if err != nil {
		return providers.Result{}, err
	}
	t := target{written: p}
	if t.resolved, err = live.resolve(p); err != nil {
		return providers.Result{}, err
	}
	result := providers.Result{Provider: p.ID, Outcome: providers.Unverified}
	var sendable bool
	switch t.goodKey, sendable = providers.CleanKey(key); {
	case t.goodKey == "":
		result.Reason = providers.ReasonMissingCredential
	case !sendable:
		result.Outcome, result.Reason = providers.Invalid, providers.ReasonInvalidFormat
	case t.resolved.ExposesKeys() && !live.AllowHTTP:
		result.Reason = providers.ReasonPlainHTTP
	default:
		recorder := cassettes.NewRecorder(live.Network)
		defer recorder.Close()
		result = judgeKey(p, t.probe(ctx, recorder, nil))
	}
	return result, ctx.Err()
}

// judgeKey says what fresh evidence shows about the key that was sent as the good one.
func judgeKey(p providers.Provider, c *cassettes.Cassette) providers.Result {
	var doubt, rejection, outage *providers.Result
	for _, t := range trials(p, c) {
		own, _ := c.Replay(t.probe, providers.Good)
		r := own.Reading
		result := &providers.Result{Provider: p.ID, Outcome: providers.Unverified, Reason: providers.Reason(r.Signal), Status: r.Status, Message: r.Message}
		_, qualifies := t.classifier()
		gate := t.everyBad(rejected)
		switch {
		case qualifies && t.good != nil, gate && !t.probe.IsPost() && r.Signal == providers.OK:
			result.Outcome = providers.Valid
			return *result
		case !gate:
		case transient(r):
			outage = cmp.Or(outage, result)
		case slices.ContainsFunc(t.bad, own.Same):
			result.Outcome = providers.Invalid
			rejection = cmp.Or(rejection, result)
		default:
			// These two signals would read as an outcome that was not reached.
			result.Reason = cmp.Or(map[providers.Signal]providers.Reason{providers.OK: bodyNotChecked, providers.KeyRejected: oddRejection}[r.Signal], result.Reason)
			doubt = cmp.Or(doubt, result)
		}
	}
	// One gate that tells the key from the decoys outweighs any that do not: the key may be a restricted one.
	if result := cmp.Or(doubt, rejection, outage); result != nil {
		return *result
	}
	reason := derive(p, c).Reason
	if reason == "" || reason == noEvidence {
		reason = providers.ReasonNoProbe
	}
	return providers.Result{Provider: p.ID, Outcome: providers.Unverified, Reason: reason}
}
