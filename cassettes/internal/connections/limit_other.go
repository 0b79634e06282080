//go:build !unix

package connections

import "math"

// openFileLimit is as good as none, since sockets do not count against one here.
func openFileLimit() int { return math.MaxInt32 }
