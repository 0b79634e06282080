package providers

import (
	"cmp"
	"context"

	"github.com/probeaudit/probeaudit/internal/core"
)

// TestConnection is Check with an error for its result. It returns nil if the key is valid, an error that is
// ErrValidationUnsupported if it is unverified, and any other error if it is invalid. Both errors are a *CheckError.
func TestConnection(ctx context.Context, p Provider, key string, options ...Option) error {
	return Check(ctx, p, key, options...).Err()
}

// Check checks a key by the provider's policy, and spends no tokens. A key is valid if it is accepted twice and its
// look-alike is rejected. It is invalid if it is rejected just as its look-alike is, and the chat route does not
// tell the two apart. Either takes three requests as a rule. It is safe for concurrent use.
//
// If you have changed the BaseURL of a provider from Lookup or Parse, its policy holds only if that is still its own
// address. At another provider's of the catalog, that one's policy holds. Anywhere else its probe is a first guess, the
// secret headers of its file are not sent, and the check goes on as CheckEndpoint does.
func Check(ctx context.Context, p Provider, key string, options ...Option) Result {
	s := settingsOf(options)
	if p.isMoved() {
		named, given := p.split()
		return p.checkAt(ctx, s, given, &named, key)
	}
	explores := s.explore && p.IsExplorable()
	if unsent, mayBeAsked := p.admit(); !mayBeAsked && (p.Policy.sendsKey() || explores) {
		return p.resultOf(unsent)
	}
	checker := s.checker(ctx)
	if explores {
		var done func()
		checker.Explore = true
		checker.Ask, done = s.sender.AskingWithinBounds(ctx)
		defer done()
	}
	return p.resultOf(checker.Check(p.InCore(), key))
}

// IsExplorable reports whether Explore would look for a route at the provider.
func (p Provider) IsExplorable() bool { return p.Policy == Policy{} && p.HasAPI() && p.BaseURL != "" }

// CheckEndpoint checks a key at any address. The provider needs only a BaseURL, as a user typed it. A missing scheme is
// added, a pasted route is dropped, and the address gives the Type if there is none. If there is no Type and no Auth
// either, an address of the catalog's is checked by its provider's policy.
//
// It first looks for a route that accepts the key, and guesses at a few if the usual ones are missing. If none does,
// the key is invalid only where made-up keys are rejected in the same way. The key stays on that host. The check causes
// at most five 401s or 403s, and takes at most three times the time-out. With an empty key it finds out whether the
// server wants one.
func CheckEndpoint(ctx context.Context, p Provider, key string, options ...Option) Result {
	s := settingsOf(options)
	if p = p.whereItIs(s.getenv); p.Retired != "" {
		return p.unsent(core.ReasonRetired, "")
	}
	p.Policy = Policy{}
	known := p.InCore()
	given := core.Endpoint{API: known.API, Type: known.Type, Probes: known.Probes, Model: known.Model}
	return p.checkAt(ctx, s, given, nil, key)
}

// checkAt checks a key at the provider's present address, which somebody gave.
func (p Provider) checkAt(
	ctx context.Context, s settings, given core.Endpoint, named *core.Provider, key string,
) Result {
	base, kind, _ := core.ReadAddress(p.BaseURL) // Validating reports a faulty address.
	read := p
	read.BaseURL, read.Type, read.Retired = base, cmp.Or(p.Type, Type(kind), TypeOpenAICompat), ""
	if unsent, mayBeAsked := read.admit(); !mayBeAsked {
		return p.resultOf(unsent)
	}
	checker := s.checker(ctx)
	var done func()
	checker.Ask, done = s.sender.AskingWithinBounds(ctx)
	defer done()
	return p.resultOf(checker.CheckAt(given, named, key))
}
