package audit

import (
	"fmt"

	"github.com/probeaudit/probeaudit/audit/internal/checklist"
	"github.com/probeaudit/probeaudit/audit/internal/workspace"
	"github.com/probeaudit/probeaudit/cassettes"
	"github.com/probeaudit/probeaudit/internal/core"
	"github.com/probeaudit/probeaudit/internal/values"
	"github.com/probeaudit/probeaudit/providers"
	"github.com/probeaudit/probeaudit/report"
)

// advice says what to check when an onboarding gave no probe.
func advice(t target, c *cassettes.Cassette, derived values.Derivation) (remarks []values.Remark) {
	if derived.Verdict != providers.VerdictUnsupported {
		return nil
	}
	if checklist.IsTransient(derived.Reason) {
		if e, found := badAnswerWith(c, core.Signal(derived.Reason)); found {
			text := fmt.Sprintf("%s got %s. Check the address and your network, or try again later.",
				e.Probe, checklist.AnswerOf(e))
			return []values.Remark{{Text: text, Message: e.Reading.Message}}
		}
	}
	if text := adviceOnReason(t, c, derived.Reason); text != "" {
		remarks = append(remarks, values.Remark{Text: text})
	}
	if !t.written.Keyless && checklist.NeedsNoKey(c) {
		const text = "No credential was ever rejected. " +
			"If this server takes no key, onboard it again with --keyless --force."
		remarks = append(remarks, values.Remark{Text: text})
	}
	return remarks
}

// howToConfirm names the command that confirms a check which only bad keys have tried.
func howToConfirm(w Workspace, result report.Provider) []string {
	if result.Verdict != providers.VerdictProbe || result.Confidence != values.BadKeyOnly || result.KeySource != "" {
		return nil
	}
	const text = "To confirm the check, type in a real key."
	return []string{values.Remark{Text: text, Fix: w.Hint(workspace.RemedyTypeKey, result.ID)}.String()}
}

func badAnswerWith(c *cassettes.Cassette, signal core.Signal) (cassettes.Exchange, bool) {
	for _, e := range c.Exchanges() {
		if e.Credential.IsBadKey() && e.Reading.Signal == signal {
			return e, true
		}
	}
	return cassettes.Exchange{}, false
}

func adviceOnReason(t target, c *cassettes.Cassette, reason core.Reason) string {
	text := values.Explain(reason).Onboard
	_, checksModelFirst := badAnswerWith(c, core.ModelError)
	if text == "" && checksModelFirst && t.written.Model == "" {
		return "The server looks at the model before the key. " +
			"Try again with --force and --model, naming one of its models."
	}
	return text
}

// waysToLookFurther names the flags that may yet find a probe.
func waysToLookFurther(p providers.Provider, c *cassettes.Cassette, derived values.Derivation) (ways []values.Remark) {
	if !checklist.CouldDiscover(derived) || !p.HasAPI() {
		return nil
	}
	again := "Run it again with a good key, --force and "
	ways = append(ways, values.Remark{Text: again + "--discover, which tries common account routes and auth schemes."})
	if e, found := c.Find("POST /chat/completions", values.Junk); found && e.Reading.Signal == core.NotFound {
		const text = "There is no chat route. " +
			"If the API has another, try --probe 'POST /responses' or 'POST /messages'."
		ways = append(ways, values.Remark{Text: text})
	}
	return ways
}
