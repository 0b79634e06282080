package providers

import "github.com/probeaudit/probeaudit/providers/internal/reader"

// A Signal is what an answer means, whichever provider gave it. Its method Transient reports whether it describes
// the moment or the caller's place, and not the provider.
type Signal = reader.Signal

// The signals.
const (
	Unreachable  = reader.Unreachable  // no whole answer came
	Redirected   = reader.Redirected   // a 3xx, which is never followed
	Blocked      = reader.Blocked      // something in front of the API answered
	Region       = reader.Region       // the caller's country is refused
	NoCredit     = reader.NoCredit     // the account's balance or quota is used up
	OutOfScope   = reader.OutOfScope   // the key is known, but may not use this route
	ModelError   = reader.ModelError   // the complaint is about the model
	KeyRejected  = reader.KeyRejected  // the key is wrong, missing or expired
	RateLimited  = reader.RateLimited  // too many requests
	ServerError  = reader.ServerError  // a status of 500 or above, or a 408
	NotFound     = reader.NotFound     // the route does not exist
	BodyRejected = reader.BodyRejected // any other 400 or 422 from the API
	OK           = reader.OK           // a 200 with JSON that is no error
	Unexpected   = reader.Unexpected   // all the rest
)

// Grounds say how much a KeyRejected answer tells about the key.
type Grounds = reader.Grounds

// The grounds.
const (
	GroundsStated  = reader.Stated  // the key is wrong, unknown, expired, revoked or disabled, or its account is closed
	GroundsNoKey   = reader.NoKey   // no key came, or keys are not taken in this way or at this place
	GroundsPlain   = reader.Plain   // no words, or no more than "Unauthorized"; or a web page
	GroundsUnknown = reader.Unknown // words that no rule explains, or an error that is somebody else's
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
