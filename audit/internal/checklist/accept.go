package checklist

import (
	"fmt"

	"github.com/probeaudit/probeaudit/cassettes"
	"github.com/probeaudit/probeaudit/providers"
)

// PendingChange says what --accept would still change in a policy that matches, or "" if nothing.
func PendingChange(p providers.Provider, c *cassettes.Cassette) string {
	derived := Derive(p, c)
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
