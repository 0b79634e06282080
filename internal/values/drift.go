package values

// A Drift says how fresh answers bear on a provider's policy.
type Drift string

// The kinds of drift, from the worst to the best.
const (
	DriftUnsafe       Drift = "unsafe"       // the policy calls a bad key valid
	DriftChanged      Drift = "changed"      // the policy no longer matches the evidence
	DriftInconclusive Drift = "inconclusive" // an outage or a rejected good key hid the answer
	DriftNone         Drift = "none"
)

// A Change is an answer whose status, signal, doubt or grounds are not the one on record.
type Change struct {
	Before Answer `json:"before"`
	After  Answer `json:"after"`
	// Effect says what the change does to users' keys under the present policy.
	Effect string `json:"effect"`
	// NoEffect is set if that is nothing, and reports then fold the change away.
	NoEffect bool `json:"no_effect,omitempty"`
}
