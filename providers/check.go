package providers

import (
	"context"

	"github.com/probeaudit/probeaudit/providers/internal/core"
)

// TestConnection checks a key by the provider's policy. It returns nil if the key is valid, an error that is
// ErrValidationUnsupported if it is unverified, and any other error if it is invalid. Both errors are a *CheckError.
func TestConnection(ctx context.Context, p Provider, key string, options ...Option) error {
	return Check(ctx, p, key, options...).Err()
}

// Check checks a key by the provider's policy, and spends no tokens. A key is valid if it is accepted twice and its
// look-alike is rejected. It is invalid if the provider says so, or refuses it just as it does a made-up key.
// That takes one to three requests. A network failure is never invalid. It is safe for concurrent use.
func Check(ctx context.Context, p Provider, key string, options ...Option) Result {
	if err := p.validateUse(); err != nil && p.Policy.sendsKey() {
		return p.unsent(ReasonBadProvider, err.Error())
	}
	return p.resultOf(settingsOf(options).checker(ctx).Check(p.api(), p.policy(), key))
}

// CheckAnswers returns what Check would say if the policy's probe got these answers. It sends nothing: answer is
// called in the place of each request, with the key that the request would carry, or with "" for none.
func CheckAnswers(p Provider, key string, answer func(key string) (Answer, Reading)) Result {
	ask := func(_ core.API, _ core.Route, key string) (core.Answer, core.Reading) {
		a, r := answer(key)
		return core.Answer(a), core.Reading(r)
	}
	p.BaseURL, p.Headers = "https://unasked.invalid", nil // So no variable has to be set.
	return p.resultOf(core.Checker{Ask: ask}.Check(p.api(), p.policy(), key))
}

// CheckEndpoint checks a key against a provider that has no policy yet. It takes the candidates one at a time, compares
// answers as Check does, and stops at the first that shows the key to be valid. The key is invalid only if every route
// that rejects bad keys rejects it too. WithoutControl has no effect, since there is no policy to trust.
func CheckEndpoint(ctx context.Context, p Provider, key string, options ...Option) Result {
	p.Policy = Policy{}
	if err := p.validateUse(); err != nil {
		return p.unsent(ReasonBadProvider, err.Error())
	}
	var candidates []core.Candidate
	for _, probe := range p.Candidates() {
		candidate := core.Candidate{Route: p.routeOf(probe)}
		if probe.IsPost() && !probe.HasModel() && p.Model != "" {
			candidate.BodyWithModel = p.routeOf(probe.WithModel()).Body
		}
		candidates = append(candidates, candidate)
	}
	return p.resultOf(settingsOf(options).checker(ctx).CheckEndpoint(p.api(), candidates, key))
}
