package values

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
