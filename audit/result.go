package audit

import (
	"fmt"
	"time"

	"github.com/probeaudit/probeaudit/cassettes"
	"github.com/probeaudit/probeaudit/providers"
	"github.com/probeaudit/probeaudit/report"
)

// assess derives a provider's verdict from its evidence, and compares it with the policy.
func assess(p providers.Provider, c *cassettes.Cassette) report.Provider {
	derived := derive(p, c)
	earlier, tolerated := toleratedVerdict(p, c, derived)
	if tolerated {
		derived = earlier
	}
	result := report.Provider{
		ID: p.ID, Facts: p, Derivation: derived, Policy: p.Policy.Effective(),
		MatchesPolicy: tolerated || matches(p, c, derived), Evidence: report.Evidence(c.Origin()),
	}
	for _, e := range c.Exchanges() {
		result.Answers = append(result.Answers, answerOf(e))
	}
	if recorded := recordedAt(c, derived.Probe); !recorded.IsZero() {
		result.Recorded = recorded.UTC().Format(time.DateOnly)
	}
	return result
}

// recordedAt dates the evidence by the oldest bad-key answer to the verdict's probe, or to any probe if it has none.
// A good key's answer is left out where possible, since a run with no keys cannot renew it.
func recordedAt(c *cassettes.Cassette, probe providers.Probe) time.Time {
	var oldest, fallback time.Time
	for _, e := range c.Exchanges() {
		fallback = e.Recorded
		if e.Credential.IsBadKey() && (probe == "" || e.Probe == probe) && (oldest.IsZero() || e.Recorded.Before(oldest)) {
			oldest = e.Recorded
		}
	}
	if oldest.IsZero() {
		return fallback
	}
	return oldest
}

func mismatch(p providers.Provider, derived report.Derivation) string {
	says := withRefusal(p.Policy.String(), p.Policy.Refusal)
	return fmt.Sprintf("The policy says %s, and the evidence says %s.", says, withRefusal(derived.String(), derived.Refusal))
}

func withRefusal(verdict string, refusal int) string {
	if refusal == 0 {
		return verdict
	}
	return fmt.Sprintf("%s, refusal %d", verdict, refusal)
}

func newReport(command string, results []report.Provider) report.Report {
	return report.Report{Schema: report.Schema, Command: command, Version: providers.Version(), Providers: append([]report.Provider{}, results...)}
}
