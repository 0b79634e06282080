//go:build go1.21

package core

// An Outcome is the result of checking one key.
type Outcome string

// The outcomes.
const (
	Valid      Outcome = "valid"
	Invalid    Outcome = "invalid"
	Unverified Outcome = "unverified"
)

// A Reason says why a check came out as it did. Every Signal is one too.
type Reason string

// The reasons for a check's outcome, besides the signals. docs/checking-keys.md explains each.
const (
	ReasonUnknownProvider   Reason = "unknown_provider"
	ReasonNoProbe           Reason = "no_probe"
	ReasonNoKeyNeeded       Reason = "no_key_needed"
	ReasonMissingCredential Reason = "missing_credential"
	ReasonInvalidFormat     Reason = "invalid_format"
	ReasonWrongPrefix       Reason = "wrong_prefix"
	ReasonFormatOnly        Reason = "format_only"
	ReasonControlFailed     Reason = "control_failed"
	ReasonUnsteady          Reason = "unsteady"
	ReasonRefused           Reason = "refused"
	ReasonKeyNotRead        Reason = "key_not_read"
	ReasonOtherCredential   Reason = "other_credential"
	ReasonBadProvider       Reason = "bad_provider"
	ReasonPlainHTTP         Reason = "plain_http"

	ReasonKeyIgnored       Reason = "key_ignored"
	ReasonBodyCheckedFirst Reason = "body_checked_first"
	ReasonTooManyRefusals  Reason = "too_many_refusals"
	ReasonRetired          Reason = "retired"
	ReasonBodyNotChecked   Reason = "body_not_checked"
)

// A Result is what a check found. It never holds the key.
type Result struct {
	Outcome Outcome
	Reason  Reason
	// Message is the provider's own words, scrubbed of the key, or else ours.
	Message string
	// Status, Grounds and Rule are those of the answer to the key.
	Status  int
	Grounds Grounds
	Rule    string
	// Failure is set if the reason is Unreachable.
	Failure Failure

	// IsListShut is set if the key is valid, though the model list refused it.
	IsListShut bool

	// Owner is the id of the provider whose own address was given.
	Owner string
	// BaseURL is the address that was given, unless that cannot work. It is scrubbed, and has its variables as they
	// were written.
	BaseURL string
	// IsOtherAddress is set if that is not the address that was typed.
	IsOtherAddress bool
	// Auth is where the key was sent, if that was a guess.
	Auth Auth
}

// Unsent returns the result of a check that sends nothing.
func Unsent(reason Reason, message string) Result {
	result := Result{Outcome: Unverified, Reason: reason, Message: OneLine(message)}
	if reason == ReasonInvalidFormat || reason == ReasonWrongPrefix {
		result.Outcome = Invalid
	}
	return result
}
