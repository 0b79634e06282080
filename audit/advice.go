package audit

import (
	"fmt"
	"slices"
	"strings"

	"github.com/probeaudit/probeaudit/audit/internal/checklist"
	"github.com/probeaudit/probeaudit/cassettes"
	"github.com/probeaudit/probeaudit/providers"
	"github.com/probeaudit/probeaudit/report"
)

// advice says what to check when an onboarding gave no probe.
func advice(t target, c *cassettes.Cassette, derived report.Derivation) []report.Remark {
	p := t.written
	if derived.Verdict != providers.VerdictUnsupported {
		return nil
	}
	var lines []string
	answered := func(holds func(cassettes.Exchange) bool) bool { return slices.ContainsFunc(c.Exchanges(), holds) }
	switch reason := derived.Reason; {
	case checklist.IsTransient(reason):
		for _, e := range c.Exchanges() {
			if e.Credential.IsBadKey() && providers.Reason(e.Reading.Signal) == reason {
				text := fmt.Sprintf("%s got %s. Check the address and your network, or try again later.", e.Probe, checklist.AnswerOf(e))
				return []report.Remark{{Text: text, Message: e.Reading.Message}}
			}
		}
	case reason == checklist.GoodKeyRejected:
		lines = append(lines, "The good key was rejected like the bad ones. Check that it is whole, current, and meant for this address and region.")
	case reason == checklist.NotFound && !strings.HasSuffix(t.resolved.BaseURL, "/v1") && strings.HasPrefix(p.Candidates()[len(p.Candidates())-1].Path(), "/chat"):
		lines = append(lines, "The routes were not found, and the base URL does not end in /v1. Try --base-url "+report.ShellQuote(p.BaseURL+"/v1"))
	case reason == checklist.NotFound:
		lines = append(lines, "The routes were not found. Check the base URL and --type, or name a route with --probe.")
	case reason == providers.Reason(providers.Redirected):
		lines = append(lines, "The server redirects, and keys never follow a redirect. Use the address that it leads to.")
	case reason == providers.Reason(providers.Unexpected):
		lines = append(lines, "These answers do not look like an API's. Check that the base URL is the API's, not the web site's.")
	case p.Model == "" && answered(func(e cassettes.Exchange) bool {
		return e.Credential.IsBadKey() && e.Reading.Signal == providers.ModelError
	}):
		lines = append(lines, "The server looks at the model before the key. Try again with --force and --model, naming one of its models.")
	}
	if !p.Keyless && checklist.NeedsNoKey(c) {
		lines = append(lines, "No credential was ever rejected. If this server takes no key, onboard it again with --keyless --force.")
	}
	var remarks []report.Remark
	for _, line := range lines {
		remarks = append(remarks, report.Remark{Text: line})
	}
	return remarks
}
