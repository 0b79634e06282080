package audit

import (
	"context"
	"slices"
	"sync"

	"github.com/probeaudit/probeaudit/cassettes"
	"github.com/probeaudit/probeaudit/providers"
)

// plan returns the probes to send: every candidate, and the policy's own. A +model form is among them once the
// policy names it, the cassette holds it, or a bad key's fresh answer to the first form is about the model.
func plan(p providers.Provider, old, fresh *cassettes.Cassette) []providers.Probe {
	probes := candidates(p, func(probe providers.Probe) bool {
		_, modelFirst := trialOf(fresh, probe).firstBad(func(r providers.Reading) bool { return r.Signal == providers.ModelError })
		return modelFirst || slices.ContainsFunc(old.Exchanges(), func(e cassettes.Exchange) bool { return e.Probe == probe.WithModel() })
	})
	if probe := p.Policy.Probe; probe != "" && !slices.Contains(probes, probe) {
		probes = append(probes, probe)
	}
	return probes
}

// A target is a provider that is ready to be probed.
type target struct {
	written, resolved providers.Provider
	goodKey           string // "" if there is none
}

// probe sends the plan and returns the fresh answers.
func (t target) probe(ctx context.Context, recorder *cassettes.Recorder, old *cassettes.Cassette) *cassettes.Cassette {
	keys := map[providers.Credential]string{providers.Good: t.goodKey, providers.Junk: providers.JunkKey, providers.Decoy: t.written.Decoy(t.goodKey)}
	var exchanges []cassettes.Exchange
	send := func(probes []providers.Probe, credentials ...providers.Credential) {
		var group sync.WaitGroup
		batch := make([]cassettes.Exchange, len(probes)*len(credentials))
		for i := range batch {
			credential := credentials[i%len(credentials)]
			group.Go(func() { batch[i] = t.record(ctx, recorder, probes[i/len(credentials)], credential, keys[credential]) })
		}
		group.Wait()
		exchanges = append(exchanges, batch...)
	}
	var fresh *cassettes.Cassette
	for {
		unsent := slices.DeleteFunc(plan(t.written, old, fresh), func(probe providers.Probe) bool {
			_, sent := fresh.Replay(probe, providers.Junk)
			return sent
		})
		if len(unsent) == 0 {
			return fresh
		}
		if t.goodKey != "" {
			send(unsent, providers.Good) // First, since the bad keys' failures could lock the caller out.
		}
		send(unsent, providers.None, providers.Junk, providers.Decoy)
		fresh = cassettes.New(t.written, exchanges)
	}
}

func (t target) record(ctx context.Context, recorder *cassettes.Recorder, probe providers.Probe, credential providers.Credential, key string) cassettes.Exchange {
	return recorder.Record(ctx, cassettes.Call{
		Provider: t.written, Target: t.resolved, Probe: probe, Credential: credential, Key: key, GoodKey: t.goodKey,
	})
}
