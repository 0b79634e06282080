package providers

import (
	"context"
	"slices"
	"strings"

	"github.com/probeaudit/probeaudit/providers/internal/scrub"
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
	s := settingsOf(options)
	switch p.Policy.Effective().Verdict {
	case VerdictUnsupported:
		return p.result(Unverified, ReasonNoProbe, p.Policy.Pinned)
	case VerdictKeyless:
		return p.result(Unverified, ReasonNoKeyNeeded, "")
	default:
	}
	key, refusal := p.cleanOrRefuse(key)
	if refusal != nil {
		return refusal.Result
	}
	if p.Policy.Verdict == VerdictPrefix {
		return s.checkPrefix(p, key)
	}
	if p, refusal = s.resolveForKey(p, key); refusal != nil {
		return refusal.Result
	}
	return s.probing(ctx, p, p.Policy).judge(key)
}

func (p Provider) result(outcome Outcome, reason Reason, message string) Result {
	return Result{Provider: p.ID, Outcome: outcome, Reason: reason, Message: scrub.OneLine(message)}
}

// weighKind softens an invalid result by what else the key may be: another kind of credential, or a sibling's key.
func (p Provider) weighKind(key string, r Result) Result {
	switch {
	case r.Outcome != Invalid:
	case slices.ContainsFunc(p.Key.OtherKinds, func(prefix string) bool { return strings.HasPrefix(key, prefix) }):
		r.Outcome, r.Reason = Unverified, ReasonOtherCredential
	default:
		r.Siblings = strings.Join(p.Siblings, " or ")
	}
	return r
}

// cleanOrRefuse cleans a pasted key, and refuses one that cannot be sent anywhere.
func (p Provider) cleanOrRefuse(pasted string) (string, *CheckError) {
	switch key, refusal := p.KeyToSend(pasted, true); refusal {
	case "":
		return key, nil
	case ReasonInvalidFormat:
		return "", &CheckError{p.result(Invalid, refusal, "")}
	default:
		return "", &CheckError{p.result(Unverified, refusal, "")}
	}
}

// resolveForKey resolves a provider, and refuses one to which the key cannot safely be sent.
func (s settings) resolveForKey(p Provider, key string) (Provider, *CheckError) {
	if err := p.validateUse(); err != nil {
		return p, &CheckError{p.result(Unverified, ReasonBadProvider, err.Error())}
	}
	resolved, err := p.Resolve(s.getenv)
	if err != nil {
		return p, &CheckError{p.result(Unverified, ReasonBadProvider, err.Error())}
	}
	if _, refusal := resolved.KeyToSend(key, s.allowHTTP); refusal == ReasonPlainHTTP {
		return p, &CheckError{p.result(Unverified, refusal, "")}
	}
	return resolved, nil
}

func (s settings) checkPrefix(p Provider, key string) Result {
	prefixes := p.Prefixes()
	switch {
	case len(prefixes) == 0:
		return p.result(Unverified, ReasonBadProvider, "the policy has no prefix to check")
	case !slices.ContainsFunc(prefixes, func(prefix string) bool { return strings.HasPrefix(key, prefix) }):
		return p.weighKind(key,
			p.result(Invalid, ReasonWrongPrefix, "its keys start with "+strings.Join(prefixes, " or ")))
	case s.acceptFormat:
		return p.result(Valid, ReasonFormatOnly, "")
	}
	return p.result(Unverified, ReasonFormatOnly, "")
}
