package audit

import (
	"context"
	"slices"

	"github.com/probeaudit/probeaudit/audit/internal/checklist"
	"github.com/probeaudit/probeaudit/cassettes"
	"github.com/probeaudit/probeaudit/providers"
)

// discover looks for another place for the key, or else for an account route. It returns the run to go by, and
// saves what it found in the job's provider.
func (j *job) discover(ctx context.Context, recorder *cassettes.Recorder, run checklist.Run) checklist.Run {
	defer recorder.Hold(j.resolved.BaseURL)()
	keys := j.keys()
	d := &checklist.Discovery{Provider: j.written, BaseURL: j.resolved.BaseURL, Fresh: run.Fresh()}
	d.Ask = func(auth providers.Auth, request checklist.Request) cassettes.Exchange {
		guess := j.target
		guess.written.Auth, guess.resolved.Auth = auth, auth
		guess.noRetry = true // A retry could be one refused request too many.
		return guess.record(ctx, recorder, request, keys[request.Credential])
	}
	if d.UnreadProbe() != "" {
		if scheme, found := d.FindScheme(); found {
			j.written.Auth, j.resolved.Auth = scheme, scheme
			j.warn("Discovery found the key's place, %s, and saved it under auth.", scheme)
			return j.probeAfresh(ctx, recorder, j.target)
		}
	} else if answers := d.FindRoute(); answers != nil {
		j.written.Probes = append(slices.Clone(j.written.Probes), answers[0].Probe)
		j.warn("Discovery found %s, and saved it under probes. An account route may be closed to other keys.",
			answers[0].Probe)
		run.Provider, run.Answers = j.written, append(run.Answers, answers...)
		return run
	}
	if d.Stopped != "" {
		j.warn("Discovery stopped early, since %s. --auth names the key's place, and --probe a route.", d.Stopped)
	} else {
		j.warn("Discovery found nothing. If the provider's documentation has a free route, name it with --probe.")
	}
	return run
}
