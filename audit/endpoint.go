package audit

import (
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
	conclude := func(outcome providers.Outcome, r providers.Reading) providers.Result {
		return providers.Result{Provider: p.ID, Outcome: outcome, Reason: providers.Reason(r.Signal), Status: r.Status, Message: r.Message}
	}
	var atGates []providers.Reading
	for _, t := range trials(p, c) {
		if _, qualifies := t.classifier(); qualifies && t.good != nil {
			return conclude(providers.Valid, t.good.Reading)
		}
		if own, found := c.Replay(t.probe, providers.Good); found && t.everyBad(rejected) {
			atGates = append(atGates, own.Reading)
		}
	}
	if len(atGates) == 0 {
		reason := derive(p, c).Reason
		if reason == "" || reason == noEvidence {
			reason = providers.ReasonNoProbe
		}
		return providers.Result{Provider: p.ID, Outcome: providers.Unverified, Reason: reason}
	}
	// One gate that knows the key outweighs any that reject it: the key may be a restricted one.
	if i := slices.IndexFunc(atGates, func(r providers.Reading) bool { return !rejected(r) && !transient(r) }); i >= 0 {
		return conclude(providers.Unverified, atGates[i])
	}
	if i := slices.IndexFunc(atGates, rejected); i >= 0 {
		return conclude(providers.Invalid, atGates[i])
	}
	return conclude(providers.Unverified, atGates[0])
}
