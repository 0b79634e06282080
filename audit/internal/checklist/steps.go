package checklist

import (
	"fmt"
	"slices"
	"strings"

	"github.com/probeaudit/probeaudit/cassettes"
	"github.com/probeaudit/probeaudit/internal/values"
	"github.com/probeaudit/probeaudit/providers"
)

// Steps tells an onboarding as the first five steps of adding a provider. The sixth is what was written.
func Steps(p providers.Provider, c *cassettes.Cassette, derived values.Derivation) []string {
	var names, gets, posts, good []string
	for _, probe := range p.Candidates() {
		names = append(names, string(probe))
	}
	for _, t := range trials(p, c) {
		if e, found := c.Find(t.probe, values.Good); found {
			good = append(good, fmt.Sprintf("%s: %s.", t.probe, AnswerOf(e)))
		}
		t.good, t.ruledOutBy = nil, notRemembered // Step 4 tells of the good key.
		if t.probe.IsPost() {
			posts = append(posts, t.String())
		} else {
			gets = append(gets, t.String())
		}
	}
	noGet, noPost := "There are none.", "There is no such route."
	if slices.ContainsFunc(c.Exchanges(), isTimeout) {
		noGet, noPost = "Not done, after a time-out.", "Not done, after a time-out."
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
	noGood := "Not done: give onboard or record a key, with --key-env or --key-stdin."
	if slices.ContainsFunc(c.Exchanges(), func(e cassettes.Exchange) bool { return e.Credential == values.Good }) {
		noGood = "It got no answer."
	}
	return []string{
		fmt.Sprintf("The routes to try for type %s, in order: %s.", p.Type, join(names, ", ", "none")),
		"Bad keys on the GET routes. " + join(gets, " ", noGet),
		"Bad keys with a malformed body. " + join(posts, " ", noPost),
		"The good key on the same requests. " + join(good, " ", noGood),
		fmt.Sprintf("Verdict: %s. %s", derived, why),
	}
}
