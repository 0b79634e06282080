package report_test

import (
	"github.com/probeaudit/probeaudit/internal/values"
	"github.com/probeaudit/probeaudit/providers"
	"github.com/probeaudit/probeaudit/report"
)

// result returns a provider whose policy matches its simulated evidence.
func result(id string, kind providers.Type, policy providers.Policy) report.Provider {
	p := report.Provider{
		ID: id, Policy: policy, MatchesPolicy: true, Evidence: values.Simulated, Recorded: "2026-01-31",
		Derivation: values.Derivation{Verdict: policy.Verdict, Probe: policy.Probe, Classifier: policy.Classifier},
		Facts:      providers.Provider{ID: id, Type: kind, BaseURL: "https://" + id + ".example", Policy: policy},
	}
	if policy.Verdict == providers.VerdictProbe {
		p.Confidence = values.Confirmed
	}
	return p
}

var (
	trustModels = providers.Policy{
		Verdict:    providers.VerdictProbe,
		Probe:      "GET /models",
		Classifier: providers.ClassifyAuthGated,
	}
	trustChat = providers.Policy{
		Verdict:    providers.VerdictProbe,
		Probe:      "POST /chat/completions",
		Classifier: providers.ClassifyOpenAIChatMalformed,
	}
)
