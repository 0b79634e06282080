package values

import (
	"fmt"
	"slices"
	"strings"

	"github.com/probeaudit/probeaudit/providers"
)

// mostNamed is how many providers a sentence names before it counts the rest.
const mostNamed = 10

// Coverage counts providers by what their users get.
type Coverage struct {
	// Working providers have a probe that calls a bad key invalid in replay. Simulated of those have only a stand-in's
	// answers, and SeenGoodKey of those have a good key's too.
	Working, Simulated, SeenGoodKey int
	// Unproved are the sorted ids of the providers with a probe of which replay does not show that.
	Unproved              []string
	Prefix, Keyless, None int
}

// CoverageOf counts the providers. One whose policy the evidence contradicts has no check.
func CoverageOf(all []Assessment) (c Coverage) {
	for _, a := range all {
		switch verdict := a.Policy.Verdict; {
		case !a.MatchesPolicy:
			c.None++
		case verdict == providers.VerdictProbe && !a.RejectsBadKey:
			c.Unproved = append(c.Unproved, a.ID)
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
	slices.Sort(c.Unproved)
	return c
}

// String gives the counts in plain text, and names the providers whose check is unproved.
func (c Coverage) String() string {
	text := fmt.Sprintf("Users get a working check for %d", c.Working)
	if c.Working > 0 {
		text += fmt.Sprintf(" (%d with a good key's answer, %d on simulated evidence)", c.SeenGoodKey, c.Simulated)
	}
	text += fmt.Sprintf(", a prefix check for %d, and none for %d.", c.Prefix, c.None)
	if len(c.Unproved) > 0 {
		text += fmt.Sprintf(" For %d more, replay does not show that the check calls a bad key invalid: %s.",
			len(c.Unproved), NameFirst(c.Unproved, mostNamed))
	}
	if c.Keyless > 0 {
		text += fmt.Sprintf(" No key is needed for %d.", c.Keyless)
	}
	return text
}

// NameFirst lists the first names, and counts the rest.
func NameFirst(names []string, most int) string {
	if len(names) <= most {
		return strings.Join(names, ", ")
	}
	return fmt.Sprintf("%s and %d more", strings.Join(names[:most], ", "), len(names)-most)
}
