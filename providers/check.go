package providers

import (
	"cmp"
	"context"

	"github.com/probeaudit/probeaudit/providers/internal/core"
)

// TestConnection checks a key by the provider's policy. It returns nil if the key is valid, an error that is
// ErrValidationUnsupported if it is unverified, and any other error if it is invalid. Both errors are a *CheckError.
func TestConnection(ctx context.Context, p Provider, key string, options ...Option) error {
	return Check(ctx, p, key, options...).Err()
}

// Check checks a key by the provider's policy, and spends no tokens. A key is valid if it is accepted twice and its
// look-alike is rejected. It is invalid if it is rejected just as its look-alike is, and the chat route does not
// speak for it. Either takes three requests as a rule. It is safe for concurrent use.
func Check(ctx context.Context, p Provider, key string, options ...Option) Result {
	s := settingsOf(options)
	if s.explore && p.isExplorable() {
		return CheckEndpoint(ctx, p, key, options...)
	}
	if unsent, mayBeAsked := p.admit(); !mayBeAsked && p.Policy.sendsKey() {
		return p.resultOf(unsent)
	}
	result := p.resultOf(s.checker(ctx).Check(p.api(), p.policy(), key))
	result.isExplorable = p.isExplorable()
	return p.withLikelyOwner(result, key)
}

func (p Provider) isExplorable() bool { return p.Policy == Policy{} && p.HasAPI() && p.BaseURL != "" }

// CheckAnswers returns what Check would say if the provider gave these answers. It sends nothing: answer is called in
// the place of each request, with the key that the request would carry, or with "" for none.
func CheckAnswers(p Provider, key string, answer func(probe Probe, key string) (Answer, Reading)) Result {
	policy := p.policy()
	ask := func(_ core.API, route core.Route, key string) (core.Answer, core.Reading) {
		probe := p.Policy.Probe
		if route == policy.Chat {
			probe = p.ChatProbe()
		}
		a, r := answer(probe, key)
		return core.Answer(a), core.Reading(r)
	}
	api := p.api()
	api.BaseURL, api.Headers = "https://unasked.invalid", nil // So no variable has to be set.
	return p.resultOf(core.Checker{Ask: ask}.Check(api, policy, key))
}

// CheckEndpoint checks a key at an address that has no policy. The provider needs only a BaseURL, as a user typed it:
// [ReadAddress] says how that is read, and gives the Type if there is none.
//
// It first looks for a route that accepts the key, and guesses at a few if the usual ones are missing. If none does,
// the key is invalid only where made-up keys are rejected in the same way. The key stays on that host. The check causes
// at most five 401s or 403s, and takes at most three times the time-out. WithoutControl has no effect.
func CheckEndpoint(ctx context.Context, p Provider, key string, options ...Option) Result {
	base, kind, _ := ReadAddress(p.BaseURL) // Validating reports a faulty address.
	read := p
	read.BaseURL, read.Type, read.Policy = base, cmp.Or(p.Type, kind, TypeOpenAICompat), Policy{}
	if unsent, mayBeAsked := read.admit(); !mayBeAsked {
		return p.resultOf(unsent)
	}
	endpoint := core.Endpoint{API: p.ownAPI(), Type: string(read.Type), Model: p.Model}
	for _, probe := range p.Probes {
		endpoint.Probes = append(endpoint.Probes, string(probe))
	}
	s := settingsOf(options)
	checker := s.checker(ctx)
	var done func()
	checker.Ask, done = s.caller.sender().AskingWithinBounds(ctx)
	defer done()
	return p.withLikelyOwner(p.resultOf(checker.CheckEndpoint(endpoint, key)), key)
}
