package providers

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/probeaudit/probeaudit/providers/internal/core"
)

// ErrValidationUnsupported is what the error for an unverified key is, by errors.Is. Such a key may well work.
var ErrValidationUnsupported = errors.New("the key could not be verified")

// The reasons for a check's outcome, besides the signals.
const (
	// ReasonNoProbe means that no safe check is known for the provider.
	ReasonNoProbe Reason = core.ReasonNoProbe
	// ReasonNoKeyNeeded means that the provider is keyless.
	ReasonNoKeyNeeded Reason = core.ReasonNoKeyNeeded
	// ReasonRetired means that the provider has closed, and so is sent nothing.
	ReasonRetired Reason = core.ReasonRetired
	// ReasonMissingCredential means that the key is empty.
	ReasonMissingCredential Reason = core.ReasonMissingCredential
	// ReasonInvalidFormat means that the key holds something other than visible ASCII.
	ReasonInvalidFormat Reason = core.ReasonInvalidFormat
	// ReasonWrongPrefix means that the key does not start as the provider's do.
	ReasonWrongPrefix Reason = core.ReasonWrongPrefix
	// ReasonFormatOnly means that the key starts right, and nothing more is known.
	ReasonFormatOnly Reason = core.ReasonFormatOnly
	// ReasonControlFailed means that a look-alike of the key was not rejected.
	ReasonControlFailed Reason = core.ReasonControlFailed
	// ReasonUnsteady means that the key was accepted once, and not when it was sent again.
	ReasonUnsteady Reason = core.ReasonUnsteady
	// ReasonRefused means that the key is refused, and not as a made-up one is.
	ReasonRefused Reason = core.ReasonRefused
	// ReasonKeyNotRead means that the provider says that no key came, whichever is sent.
	ReasonKeyNotRead Reason = core.ReasonKeyNotRead
	// ReasonOtherCredential means that the probe cannot judge a rejected key of its kind.
	ReasonOtherCredential Reason = core.ReasonOtherCredential
	// ReasonBadProvider means that the provider's value is faulty, or needs an unset variable.
	ReasonBadProvider Reason = core.ReasonBadProvider
	// ReasonPlainHTTP means that the key would have crossed a network unencrypted.
	ReasonPlainHTTP Reason = core.ReasonPlainHTTP
	// ReasonTooManyRefusals means that a check of an endpoint stopped at its fifth 401 or 403.
	ReasonTooManyRefusals Reason = core.ReasonTooManyRefusals
)

// The reasons why a route says nothing about a key.
const (
	// ReasonKeyIgnored means that a bad key is let in.
	ReasonKeyIgnored Reason = core.ReasonKeyIgnored
	// ReasonBodyCheckedFirst means that a bad key gets the complaint about the body too.
	ReasonBodyCheckedFirst Reason = core.ReasonBodyCheckedFirst
	// ReasonBodyNotChecked means that the malformed body is accepted.
	ReasonBodyNotChecked Reason = core.ReasonBodyNotChecked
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
	// Siblings names, for a key that was refused, the providers that it may belong to.
	Siblings string `json:"-"`
	// BaseURL is the address that CheckEndpoint used, scrubbed and with its ${VARIABLES} unexpanded.
	BaseURL string `json:"base_url,omitempty"`
	// Auth is where CheckEndpoint sent the key, if that was a guess.
	Auth Auth `json:"auth,omitzero"`

	isOtherAddress, isExplorable bool
	// likelyOwner is the other provider whose keys start as an invalid key does.
	likelyOwner string
	// note is the provider's, if it may explain the result.
	note string
}

// isRefusal reports whether the provider has turned this key down, as opposed to being out of reach or out of order.
func (r Result) isRefusal() bool {
	aboutTheKey := []Reason{
		Reason(KeyRejected), Reason(OutOfScope), Reason(NoCredit), Reason(ModelError), Reason(Region),
		Reason(BodyRejected), ReasonRefused, ReasonWrongPrefix, ReasonOtherCredential,
	}
	return r.Outcome != Valid && (r.Grounds != "" || slices.Contains(aboutTheKey, r.Reason))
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
