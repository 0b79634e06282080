package providers

// An Origin says where a recorded answer came from.
type Origin string

// The origins, from the weakest to the strongest.
const (
	Simulated Origin = "simulated" // a stand-in gave it
	Imported  Origin = "imported"  // another tool recorded it
	Live      Origin = "live"      // the provider gave it to the recorder
)
