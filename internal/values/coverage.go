package values

import (
	"fmt"

	"github.com/probeaudit/probeaudit/providers"
)

// Coverage counts providers by what their users get.
type Coverage struct {
	// Working providers have a probe that calls a bad key invalid in replay. Simulated of those have only a stand-in's
	// answers, and SeenGoodKey of those have a good key's too.
	Working, Simulated, SeenGoodKey int
	// Unproved providers have a probe of which replay does not show that.
	Unproved              int
	Prefix, Keyless, None int
}

// CoverageOf counts the providers. One whose policy the evidence contradicts has no check.
func CoverageOf(all []Assessment) (c Coverage) {
	for _, a := range all {
		switch verdict := a.Policy.Verdict; {
		case !a.MatchesPolicy:
			c.None++
		case verdict == providers.VerdictProbe && !a.RejectsBadKey:
			c.Unproved++
		case verdict == providers.VerdictProbe:
			c.Working++
			if a.Confidence == Confirmed {
				c.SeenGoodKey++
			}
			if a.Evidence == Simulated {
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
	if c.Working > 0 {
		text += fmt.Sprintf(" (%d with a good key's answer, %d on simulated evidence)", c.SeenGoodKey, c.Simulated)
	}
	text += fmt.Sprintf(", a prefix check for %d, and none for %d.", c.Prefix, c.None)
	if c.Unproved > 0 {
		text += fmt.Sprintf(" For %d more, replay does not show that the check calls a bad key invalid.", c.Unproved)
	}
	if c.Keyless > 0 {
		text += fmt.Sprintf(" No key is needed for %d.", c.Keyless)
	}
	return text
}
