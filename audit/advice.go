package audit

import (
	"fmt"

	"github.com/probeaudit/probeaudit/audit/internal/checklist"
	"github.com/probeaudit/probeaudit/cassettes"
	"github.com/probeaudit/probeaudit/providers"
	"github.com/probeaudit/probeaudit/report"
)

// advice says what to check when an onboarding gave no probe.
func advice(t target, c *cassettes.Cassette, derived report.Derivation) (remarks []report.Remark) {
	if derived.Verdict != providers.VerdictUnsupported {
		return nil
	}
	if checklist.IsTransient(derived.Reason) {
		if e, found := badAnswerWith(c, providers.Signal(derived.Reason)); found {
			text := fmt.Sprintf("%s got %s. Check the address and your network, or try again later.",
				e.Probe, checklist.AnswerOf(e))
			return []report.Remark{{Text: text, Message: e.Reading.Message}}
		}
	}
	if text := adviceOnReason(t, c, derived.Reason); text != "" {
		remarks = append(remarks, report.Remark{Text: text})
	}
	if !t.written.Keyless && checklist.NeedsNoKey(c) {
		const text = "No credential was ever rejected. " +
			"If this server takes no key, onboard it again with --keyless --force."
		remarks = append(remarks, report.Remark{Text: text})
	}
	return remarks
}

func badAnswerWith(c *cassettes.Cassette, signal providers.Signal) (cassettes.Exchange, bool) {
	for _, e := range c.Exchanges() {
		if e.Credential.IsBadKey() && e.Reading.Signal == signal {
			return e, true
		}
	}
	return cassettes.Exchange{}, false
}

func adviceOnReason(t target, c *cassettes.Cassette, reason providers.Reason) string {
	_, checksModelFirst := badAnswerWith(c, providers.ModelError)
	switch {
	case reason == providers.Reason(providers.Blocked):
		return "Everybody gets the same 403, which may be a firewall's. Try from another network, or with --key-env."
	case reason == checklist.GoodKeyRejected:
		return "The good key was rejected like the bad ones. " +
			"Check that it is whole, current, and meant for this address and region."
	case reason == providers.ReasonKeyNotRead:
		return "The server says that no key came, so it expects the key in another place. " +
			"Name that with --auth, as in --auth 'x-api-key: KEY'."
	case reason == checklist.NotFound:
		return "The routes were not found, with or without /v1. " +
			"Check the base URL and --type, or name a route with --probe."
	case reason == providers.Reason(providers.Redirected):
		return "The server redirects, and keys never follow a redirect. Use the address that it leads to."
	case reason == providers.Reason(providers.Unexpected):
		return "These answers do not look like an API's. Check that the base URL is the API's, not the web site's."
	case t.written.Model == "" && checksModelFirst:
		return "The server looks at the model before the key. " +
			"Try again with --force and --model, naming one of its models."
	}
	return ""
}

// waysToLookFurther names the flags that may yet find a probe.
func waysToLookFurther(p providers.Provider, c *cassettes.Cassette, derived report.Derivation) (ways []report.Remark) {
	if !checklist.CouldDiscover(derived) || !p.HasAPI() {
		return nil
	}
	again := "Run it again with a good key, --force and "
	ways = append(ways, report.Remark{Text: again + "--discover, which tries common account routes and auth schemes."})
	if e, found := c.Replay("POST /chat/completions", providers.Junk); found && e.Reading.Signal == providers.NotFound {
		const text = "There is no chat route. " +
			"If the API has another, try --probe 'POST /responses' or 'POST /messages'."
		ways = append(ways, report.Remark{Text: text})
	}
	return ways
}
