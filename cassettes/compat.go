package cassettes

import "github.com/probeaudit/probeaudit/providers"

// An Origin says where an answer came from.
type Origin = providers.Origin

// The origins, from the weakest to the strongest.
const (
	Simulated = providers.Simulated
	Imported  = providers.Imported
	Live      = providers.Live
)
