package checklist

import (
	"fmt"
	"strings"

	"github.com/probeaudit/probeaudit/cassettes"
	"github.com/probeaudit/probeaudit/providers"
	"github.com/probeaudit/probeaudit/report/values"
)

// Steps tells an onboarding as the first five steps of adding a provider. The sixth is what was written.
func Steps(p providers.Provider, c *cassettes.Cassette, derived values.Derivation) []string {
	var names, gets, posts, good []string
	for _, probe := range p.Candidates() {
		names = append(names, string(probe))
	}
	for _, t := range trials(p, c) {
		if e, found := c.Replay(t.probe, providers.Good); found {
			good = append(good, fmt.Sprintf("%s: %s.", t.probe, AnswerOf(e)))
		}
		t.good, t.ruledOutBy = nil, noLesson // Step 4 tells of the good key.
		if t.probe.IsPost() {
			posts = append(posts, t.String())
		} else {
			gets = append(gets, t.String())
		}
	}
	join := func(parts []string, separator, otherwise string) string {
		if len(parts) == 0 {
			return otherwise
		}
		return strings.Join(parts, separator)
	}
	why := derived.Steps[len(derived.Steps)-1]
	if derived.Verdict == providers.VerdictProbe {
		why = "That is the first route that can check a key."
	}
	return []string{
		fmt.Sprintf("The routes to try for type %s, in order: %s.", p.Type, join(names, ", ", "none")),
		"Bad keys on the GET routes. " + join(gets, " ", "There are none."),
		"Bad keys with a malformed body. " + join(posts, " ", "There is no such route."),
		"The good key on the same requests. " + join(good,
			" ", "Not done: pass --key-env VARIABLE, or --with-keys for a stored key."),
		fmt.Sprintf("Verdict: %s. %s", derived, why),
	}
}
