package values

// An Origin says where a recorded answer came from.
type Origin string

// The origins, from the weakest to the strongest.
const (
	Simulated Origin = "simulated" // a stand-in gave it
	Imported  Origin = "imported"  // another tool recorded it
	Live      Origin = "live"      // the provider gave it to the recorder
)

// A Basis says what a simulated answer rests on.
type Basis string

// The bases, from the weakest to the strongest.
const (
	BasisAssumed  Basis = "assumed"  // it is inferred from an answer to some other request
	BasisStated   Basis = "stated"   // a source says so
	BasisRecorded Basis = "recorded" // another project recorded it
)

// Bases returns every basis, the weakest first.
func Bases() []Basis { return []Basis{BasisAssumed, BasisStated, BasisRecorded} }
