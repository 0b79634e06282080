package audit

import (
	"context"
	"slices"
	"sync"

	"github.com/probeaudit/probeaudit/audit/internal/checklist"
	"github.com/probeaudit/probeaudit/cassettes"
	"github.com/probeaudit/probeaudit/providers"
)

// A target is a provider that is ready to be probed.
type target struct {
	written, resolved providers.Provider
	goodKey           string // "" if there is none
}

// probe sends the plan and returns the fresh answers.
func (t target) probe(ctx context.Context, recorder *cassettes.Recorder, old *cassettes.Cassette) *cassettes.Cassette {
	keys := map[providers.Credential]string{
		providers.Good:  t.goodKey,
		providers.Junk:  providers.JunkKey,
		providers.Decoy: t.written.Decoy(t.goodKey),
	}
	var exchanges []cassettes.Exchange
	send := func(probes []providers.Probe, credentials ...providers.Credential) {
		var group sync.WaitGroup
		batch := make([]cassettes.Exchange, len(probes)*len(credentials))
		for i := range batch {
			credential := credentials[i%len(credentials)]
			group.Go(
				func() { batch[i] = t.record(ctx, recorder, probes[i/len(credentials)], credential, keys[credential]) },
			)
		}
		group.Wait()
		exchanges = append(exchanges, batch...)
	}
	var fresh *cassettes.Cassette
	for {
		unsent := slices.DeleteFunc(checklist.Plan(t.written, old, fresh), func(probe providers.Probe) bool {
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

func (t target) record(
	ctx context.Context,
	recorder *cassettes.Recorder,
	probe providers.Probe,
	credential providers.Credential,
	key string,
) cassettes.Exchange {
	return recorder.Record(ctx, cassettes.Call{
		Provider: t.written, Target: t.resolved, Probe: probe, Credential: credential, Key: key, GoodKey: t.goodKey,
	})
}
