package providers

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/probeaudit/probeaudit/providers/internal/scrub"
)

// ErrValidationUnsupported is what the error for an unverified key is, by errors.Is. Such a key may well work.
var ErrValidationUnsupported = errors.New("the key could not be verified")

// The reasons for a check's outcome, besides the signals.
const (
	ReasonNoProbe           Reason = "no_probe"           // no safe check is known for the provider
	ReasonNoKeyNeeded       Reason = "no_key_needed"      // the provider is keyless
	ReasonMissingCredential Reason = "missing_credential" // the key is empty
	ReasonInvalidFormat     Reason = "invalid_format"     // the key holds something other than visible ASCII
	ReasonWrongPrefix       Reason = "wrong_prefix"       // the key does not start as the provider's do
	ReasonFormatOnly        Reason = "format_only"        // the key starts right, and nothing more is known
	ReasonControlFailed     Reason = "control_failed"     // a look-alike of the key was not rejected
	ReasonUnsteady          Reason = "unsteady"           // the key was accepted once, and not when it was sent again
	ReasonRefused           Reason = "refused"            // the key is refused, and not as a made-up one is
	ReasonKeyNotRead        Reason = "key_not_read"       // the provider says that no key came, whichever is sent
	ReasonBadProvider       Reason = "bad_provider"       // the provider's value is faulty, or needs a variable that is unset
	ReasonPlainHTTP         Reason = "plain_http"         // the key would have crossed a network unencrypted
)

// A Result is what a check found. It never holds the key.
type Result struct {
	Provider string  `json:"provider"`
	Outcome  Outcome `json:"outcome"`
	Reason   Reason  `json:"reason"`
	// Status is that of the answer to the key, or 0 if none came.
	Status int `json:"status,omitempty"`
	// Message is the provider's own words, scrubbed of the key, or else ours.
	Message string `json:"message,omitempty"`
	// Grounds are those on which the key was rejected, and Rule is the id of the rule that read the answer to it.
	Grounds Grounds `json:"grounds,omitempty"`
	Rule    string  `json:"rule,omitempty"`
	// Failure is set if the reason is Unreachable.
	Failure Failure `json:"failure,omitempty"`
}

// Err returns nil for a valid key, and otherwise a *CheckError.
func (r Result) Err() error {
	if r.Outcome == Valid {
		return nil
	}
	return &CheckError{r}
}

// A CheckError is the result for a key that is invalid or unverified.
type CheckError struct{ Result }

func (e *CheckError) Error() string {
	return strings.TrimSuffix(fmt.Sprintf("%s key is %s (%s): %s", e.Provider, e.Outcome, e.Reason, e.Message), ": ")
}

// Is makes an unverified result match ErrValidationUnsupported.
func (e *CheckError) Is(target error) bool {
	return target == ErrValidationUnsupported && e.Outcome != Invalid
}

// An Option changes how a provider is asked.
type Option func(*settings)

type settings struct {
	caller       Caller
	getenv       func(string) string
	noControl    bool
	acceptFormat bool
	allowHTTP    bool
}

// WithHTTPClient uses the transport and time-out of a client of yours, but not its redirect policy or cookie jar.
func WithHTTPClient(client *http.Client) Option {
	return func(s *settings) { s.caller.Client = client }
}

// WithTimeout bounds each request. The default is DefaultTimeout.
func WithTimeout(timeout time.Duration) Option {
	return func(s *settings) { s.caller.Timeout = timeout }
}

// WithEnv expands the provider's ${VARIABLES} with getenv, and not from the process's environment.
func WithEnv(getenv func(string) string) Option { return func(s *settings) { s.getenv = getenv } }

// WithoutControl sends one request and takes the classifier's word. A stale policy can then pass a bad key,
// and a firewall can condemn a good one.
func WithoutControl() Option { return func(s *settings) { s.noControl = true } }

// AcceptFormat calls a key valid when only its prefix can be checked, and matches. Any string can start that way.
func AcceptFormat() Option { return func(s *settings) { s.acceptFormat = true } }

// AllowHTTP lets the key travel unencrypted to a host that is not loopback.
func AllowHTTP() Option { return func(s *settings) { s.allowHTTP = true } }

func settingsOf(options []Option) settings {
	s := settings{getenv: os.Getenv}
	for _, option := range options {
		option(&s)
	}
	return s
}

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
	key, refusal := p.admit(key)
	if refusal != nil {
		return refusal.Result
	}
	if p.Policy.Verdict == VerdictPrefix {
		return s.checkPrefix(p, key)
	}
	if p, refusal = s.reach(p, key); refusal != nil {
		return refusal.Result
	}
	return s.probing(ctx, p, p.Policy).judge(key)
}

func (p Provider) result(outcome Outcome, reason Reason, message string) Result {
	return Result{Provider: p.ID, Outcome: outcome, Reason: reason, Message: scrub.OneLine(message)}
}

// admit cleans a pasted key, and refuses one that cannot be sent.
func (p Provider) admit(pasted string) (string, *CheckError) {
	switch key, sendable := CleanKey(pasted); {
	case key == "":
		return "", &CheckError{p.result(Unverified, ReasonMissingCredential, "")}
	case !sendable:
		return "", &CheckError{p.result(Invalid, ReasonInvalidFormat, "")}
	default:
		return key, nil
	}
}

// reach resolves a provider, and refuses one to which the key cannot safely be sent.
func (s settings) reach(p Provider, key string) (Provider, *CheckError) {
	if err := p.validateUse(); err != nil {
		return p, &CheckError{p.result(Unverified, ReasonBadProvider, err.Error())}
	}
	resolved, err := p.Resolve(s.getenv)
	switch {
	case err != nil:
		return p, &CheckError{p.result(Unverified, ReasonBadProvider, err.Error())}
	case key != "" && resolved.ExposesKeys() && !s.allowHTTP:
		return p, &CheckError{p.result(Unverified, ReasonPlainHTTP, "")}
	}
	return resolved, nil
}

func (s settings) checkPrefix(p Provider, key string) Result {
	prefixes := p.Prefixes()
	switch {
	case len(prefixes) == 0:
		return p.result(Unverified, ReasonBadProvider, "the policy has no prefix to check")
	case !slices.ContainsFunc(prefixes, func(prefix string) bool { return strings.HasPrefix(key, prefix) }):
		return p.result(Invalid, ReasonWrongPrefix, "its keys start with "+strings.Join(prefixes, " or "))
	case s.acceptFormat:
		return p.result(Valid, ReasonFormatOnly, "")
	}
	return p.result(Unverified, ReasonFormatOnly, "")
}
