package providers

// A Signal is what an answer means, whichever provider gave it.
type Signal string

// The signals.
const (
	Unreachable  Signal = "unreachable"   // no whole answer came
	Redirected   Signal = "redirected"    // a 3xx, which is never followed
	Blocked      Signal = "blocked"       // something in front of the API answered
	Region       Signal = "region"        // the caller's country is refused
	NoCredit     Signal = "no_credit"     // the account's balance or quota is used up
	OutOfScope   Signal = "out_of_scope"  // the key is known, but may not use this route
	ModelError   Signal = "model_error"   // the complaint is about the model
	KeyRejected  Signal = "key_rejected"  // the key is wrong, missing or expired
	RateLimited  Signal = "rate_limited"  // too many requests
	ServerError  Signal = "server_error"  // a 5xx or a 408
	NotFound     Signal = "not_found"     // the route does not exist
	BodyRejected Signal = "body_rejected" // any other 400 or 422 from the API
	OK           Signal = "ok"            // a 200 with JSON that is no error
	Unexpected   Signal = "unexpected"    // all the rest
)

// Transient reports whether the signal describes the moment or the caller's place, and not the provider.
func (s Signal) Transient() bool { return s.retried() || s == Blocked || s == Region }

func (s Signal) retried() bool { return s == Unreachable || s == RateLimited || s == ServerError }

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
