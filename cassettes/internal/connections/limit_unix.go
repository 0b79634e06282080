//go:build unix

package connections

import (
	"math"
	"syscall"
)

// openFileLimit returns the soft limit, which Go has already raised as far as it may.
func openFileLimit() int {
	const lowestUsual = 256
	var limit syscall.Rlimit
	if syscall.Getrlimit(syscall.RLIMIT_NOFILE, &limit) != nil {
		return lowestUsual
	}
	return int(min(limit.Cur, math.MaxInt32))
}
