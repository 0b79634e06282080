package providers

import (
	"errors"
	"fmt"
	"strings"

	"github.com/probeaudit/probeaudit/internal/core"
)

// ErrValidationUnsupported is what the error for an unverified key is, by errors.Is. Such a key may well work.
var ErrValidationUnsupported = errors.New("the key could not be verified")

// An Outcome is the result of checking one key.
type Outcome = core.Outcome

// The outcomes.
const (
	Valid      = core.Valid
	Invalid    = core.Invalid
	Unverified = core.Unverified
)

// A Reason says why a check came out as it did. It is one of the strings that the manual lists, such as "refused".
type Reason = core.Reason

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
	Grounds core.Grounds `json:"grounds,omitempty"`
	Rule    string       `json:"rule,omitempty"`
	// Failure is set if the reason is Unreachable.
	Failure core.Failure `json:"failure,omitempty"`
	// BaseURL is the address that was given, unless that cannot work. It is scrubbed, with its ${VARIABLES} unexpanded.
	BaseURL string `json:"base_url,omitempty"`
	// Auth is where the key was sent, if that was a guess.
	Auth Auth `json:"auth,omitzero"`

	// IsOtherAddress is set if BaseURL is not the address that was given.
	IsOtherAddress bool `json:"-"`
	// IsListShut is set if the key is valid, though the model list refused it.
	IsListShut bool `json:"list_is_shut,omitempty"`
}

// UserAdvice returns one sentence for an app's own user, which names no flag or command.
// It is "" only if the key is valid, and there is nothing to do.
func (r Result) UserAdvice() string { return core.AdviceOn(r.InCore()) }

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
