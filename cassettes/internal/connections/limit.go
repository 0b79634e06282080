package connections

import "cmp"

const (
	// reservedFiles are for the standard streams, the runtime, the lock, and the cassettes that are being written.
	reservedFiles = 48
	// filesPerRequest allows for connections that idle between a provider's rounds, for DNS, and for a dial that tries
	// IPv4 and IPv6 at once.
	filesPerRequest = 4
	// usualConcurrency bounds memory where the limit on files is high.
	usualConcurrency = 512
)

// Concurrency returns how many requests may be in flight: as many as are wanted, or the usual number if that is 0,
// but no more than the limit on open files allows.
func Concurrency(wanted int) int {
	allowed := max((openFileLimit()-reservedFiles)/filesPerRequest, 1)
	return min(cmp.Or(wanted, usualConcurrency), allowed)
}
