package checklist

import (
	"slices"

	"github.com/probeaudit/probeaudit/cassettes"
	"github.com/probeaudit/probeaudit/providers"
)

// Plan returns the probes to send: every candidate, and the policy's own. A +model form is among them once the
// policy names it, the cassette holds it, or a bad key's fresh answer to the first form is about the model.
func Plan(p providers.Provider, old, fresh *cassettes.Cassette) []providers.Probe {
	probes := candidates(p, func(probe providers.Probe) bool {
		_, modelFirst := trialOf(fresh,
			probe).firstBad(
			func(r providers.Reading) bool { return r.Signal == providers.ModelError },
		)
		return modelFirst ||
			slices.ContainsFunc(old.Exchanges(),
				func(e cassettes.Exchange) bool { return e.Probe == probe.WithModel() })
	})
	if probe := p.Policy.Probe; probe != "" && !slices.Contains(probes, probe) {
		probes = append(probes, probe)
	}
	return probes
}
