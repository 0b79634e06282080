package checklist

import (
	"fmt"

	"github.com/probeaudit/probeaudit/cassettes"
	"github.com/probeaudit/probeaudit/providers"
	"github.com/probeaudit/probeaudit/report/values"
)

// toleratedVerdict returns the verdict of the first checklist, if the policy rests on that and today's would unseat it.
// An upgrade must not fail an audit whose evidence has not changed, so such a policy gets a warning instead.
func toleratedVerdict(
	p providers.Provider,
	c *cassettes.Cassette,
	derived values.Derivation,
) (values.Derivation, bool) {
	if !c.PredatesGrounds() || matches(p, c, derived) {
		return values.Derivation{}, false
	}
	// The first checklist took every rejection as stated, and every complaint as one about the body.
	exchanges := c.Exchanges()
	for i := range exchanges {
		exchanges[i].Reading.Doubtful = false
		if rejected(exchanges[i].Reading) {
			exchanges[i].Reading.Grounds = providers.GroundsStated
		}
	}
	lenient := cassettes.New(p, exchanges)
	earlier := Derive(p, lenient)
	return earlier, matches(p, lenient, earlier)
}

// PendingChange says what --accept would still change in a policy that matches, or "" if nothing.
func PendingChange(p providers.Provider, c *cassettes.Cassette) string {
	derived := Derive(p, c)
	if _, tolerated := toleratedVerdict(p, c, derived); tolerated {
		return fmt.Sprintf("The policy stands on evidence that no longer suffices: by today's checklist it says %s.",
			derived)
	}
	if p.Policy.Probe == derived.Probe && p.Policy.Refusal == 0 && derived.Refusal != 0 {
		return fmt.Sprintf(
			"Everybody but a good key gets the same %d, so bad keys are unverified until the policy has "+
				"`refusal: %[1]d`.",
			derived.Refusal,
		)
	}
	return ""
}

// HasVerdictToAccept reports whether --accept would change the policy.
func HasVerdictToAccept(p providers.Provider, c *cassettes.Cassette) bool {
	return !matches(p, c, Derive(p, c)) || PendingChange(p, c) != ""
}
