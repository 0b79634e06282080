package cassettes

import "github.com/probeaudit/probeaudit/providers"

// An Origin says where an answer came from.
//
// Deprecated: Use [providers.Origin], which is the same type.
type Origin = providers.Origin

// The origins, from the weakest to the strongest.
//
// Deprecated: Use those of package providers.
const (
	Simulated = providers.Simulated
	Imported  = providers.Imported
	Live      = providers.Live
)
