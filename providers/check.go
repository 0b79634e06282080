package providers

import (
	"cmp"
	"context"

	"github.com/probeaudit/probeaudit/internal/core"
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
	if s.explore && p.IsExplorable() {
		return CheckEndpoint(ctx, p, key, options...)
	}
	if unsent, mayBeAsked := p.admit(); !mayBeAsked && p.Policy.sendsKey() {
		return p.resultOf(unsent)
	}
	return p.resultOf(s.checker(ctx).Check(p.API(), p.CorePolicy(), key))
}

// IsExplorable reports whether Explore would look for a route at the provider.
func (p Provider) IsExplorable() bool { return p.Policy == Policy{} && p.HasAPI() && p.BaseURL != "" }

// CheckEndpoint checks a key at an address that has no policy. The provider needs only a BaseURL, as a user typed it.
// A missing scheme is added, a pasted route is dropped, and the address gives the Type if there is none.
//
// It first looks for a route that accepts the key, and guesses at a few if the usual ones are missing. If none does,
// the key is invalid only where made-up keys are rejected in the same way. The key stays on that host. The check causes
// at most five 401s or 403s, and takes at most three times the time-out. WithoutControl has no effect.
func CheckEndpoint(ctx context.Context, p Provider, key string, options ...Option) Result {
	base, kind, _ := core.ReadAddress(p.BaseURL) // Validating reports a faulty address.
	read := p
	read.BaseURL, read.Type, read.Policy = base, cmp.Or(p.Type, Type(kind), TypeOpenAICompat), Policy{}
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
	checker.Ask, done = s.sender.AskingWithinBounds(ctx)
	defer done()
	return p.resultOf(checker.CheckEndpoint(endpoint, key))
}
