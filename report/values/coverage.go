package values

import (
	"fmt"

	"github.com/probeaudit/probeaudit/providers"
)

// Coverage counts providers by what their users get.
type Coverage struct {
	// Working providers have a probe that the evidence bears out, and Simulated of those have only a stand-in's.
	Working, Simulated    int
	Prefix, Keyless, None int
}

// CoverageOf counts the providers. One whose policy the evidence contradicts has no check.
func CoverageOf(all []Assessment) (c Coverage) {
	for _, a := range all {
		switch verdict := a.Policy.Verdict; {
		case !a.MatchesPolicy:
			c.None++
		case verdict == providers.VerdictProbe:
			c.Working++
			if a.Evidence == providers.Simulated {
				c.Simulated++
			}
		case verdict == providers.VerdictPrefix:
			c.Prefix++
		case verdict == providers.VerdictKeyless:
			c.Keyless++
		default:
			c.None++
		}
	}
	return c
}

// String gives the counts in a sentence.
func (c Coverage) String() string {
	text := fmt.Sprintf("Users get a working check for %d", c.Working)
	if c.Simulated > 0 {
		text += fmt.Sprintf(" (%d of them on simulated evidence)", c.Simulated)
	}
	text += fmt.Sprintf(", a prefix check for %d, and none for %d.", c.Prefix, c.None)
	if c.Keyless > 0 {
		text += fmt.Sprintf(" No key is needed for %d.", c.Keyless)
	}
	return text
}
