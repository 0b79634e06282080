package providers

import "github.com/probeaudit/probeaudit/providers/internal/core"

// A Signal is what an answer means, whichever provider gave it. Its method Transient reports whether it describes
// the moment or the caller's place, and not the provider.
type Signal = core.Signal

// The signals.
const (
	Unreachable  Signal = core.Unreachable  // no whole answer came
	Redirected   Signal = core.Redirected   // a 3xx, which is never followed
	Blocked      Signal = core.Blocked      // something in front of the API answered
	Region       Signal = core.Region       // the caller's country is refused
	NoCredit     Signal = core.NoCredit     // the account's balance or quota is used up
	OutOfScope   Signal = core.OutOfScope   // the key is known, but may not use this route
	ModelError   Signal = core.ModelError   // the complaint is about the model
	KeyRejected  Signal = core.KeyRejected  // the key is wrong, missing or expired
	RateLimited  Signal = core.RateLimited  // too many requests
	ServerError  Signal = core.ServerError  // a status of 500 or above, or a 408
	NotFound     Signal = core.NotFound     // the route does not exist
	BodyRejected Signal = core.BodyRejected // any other 400 or 422 from the API
	OK           Signal = core.OK           // a 200 with JSON that is no error
	Unexpected   Signal = core.Unexpected   // all the rest
)

// Grounds say how much a KeyRejected answer tells about the key.
type Grounds = core.Grounds

// The grounds.
const (
	// GroundsStated means that the key is wrong, unknown, expired, revoked or disabled, or that its account is closed.
	GroundsStated Grounds = core.GroundsStated
	// GroundsNoKey means that no key came, or keys are not taken in this way or at this place.
	GroundsNoKey Grounds = core.GroundsNoKey
	// GroundsPlain means no words, or no more than "Unauthorized"; or a web page.
	GroundsPlain Grounds = core.GroundsPlain
	// GroundsUnknown means words that no rule explains, or an error that is somebody else's.
	GroundsUnknown Grounds = core.GroundsUnknown
)

// A Credential is one of the kinds of key that the audit sends with each probe.
type Credential string

// The credentials. Junk and Decoy are the bad keys.
const (
	Good  Credential = "good"  // a real key
	None  Credential = "none"  // no auth header or parameter
	Junk  Credential = "junk"  // JunkKey
	Decoy Credential = "decoy" // a made-up key of the right shape
)

// Credentials returns every credential, in the order in which answers are listed.
func Credentials() []Credential { return []Credential{Good, None, Junk, Decoy} }

// IsBadKey reports whether the credential is Junk or Decoy.
func (c Credential) IsBadKey() bool { return c == Junk || c == Decoy }
