package providers

import (
	"errors"
	"fmt"
	"strings"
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
	ReasonOtherCredential   Reason = "other_credential"   // the probe cannot judge a rejected key of its kind
	ReasonBadProvider       Reason = "bad_provider"       // the provider's value is faulty, or needs an unset variable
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
	// Siblings names, for an invalid key, the providers that it may belong to.
	Siblings string `json:"-"`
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
