package audit

import (
	"context"
	"sync"
	"time"

	"github.com/probeaudit/probeaudit/audit/internal/checklist"
	"github.com/probeaudit/probeaudit/cassettes"
	"github.com/probeaudit/probeaudit/internal/core"
	"github.com/probeaudit/probeaudit/internal/values"
	"github.com/probeaudit/probeaudit/providers"
)

// A target is a provider that is ready to be probed.
type target struct {
	written, resolved providers.Provider
	goodKey           string        // "" if there is none
	pause             time.Duration // before a repeat
	noRetry           bool
}

// repeatPause lets a passing fault go by before an answer is asked for again.
var repeatPause = 400 * time.Millisecond

// A plan says what a run sends next.
type plan func(checklist.Run) []checklist.Request

// probe sends what the plan asks for until it asks for no more, and returns the run with its answers.
func (t target) probe(ctx context.Context, recorder *cassettes.Recorder, run checklist.Run, next plan) checklist.Run {
	defer recorder.Hold(t.resolved.BaseURL)()
	run.Provider, run.HasKey = t.written, t.goodKey != ""
	keys := t.keys()
	for requests := next(run); len(requests) > 0 && ctx.Err() == nil; requests = next(run) {
		if requests[0].Repeat {
			select {
			case <-ctx.Done():
			case <-time.After(t.pause):
			}
		}
		answers := make([]cassettes.Exchange, len(requests))
		var group sync.WaitGroup
		for i, request := range requests {
			group.Go(func() { answers[i] = t.record(ctx, recorder, request, keys[request.Credential]) })
		}
		group.Wait()
		run.Answers = append(run.Answers, answers...)
	}
	return run
}

// keys returns each credential's key, with a new decoy.
func (t target) keys() map[values.Credential]string {
	return map[values.Credential]string{
		values.Good:  t.goodKey,
		values.Junk:  core.JunkKey,
		values.Decoy: t.written.Decoy(t.goodKey),
	}
}

func (t target) record(
	ctx context.Context, recorder *cassettes.Recorder, request checklist.Request, key string,
) cassettes.Exchange {
	return recorder.Record(ctx, cassettes.Call{
		Provider: t.written, Target: t.resolved,
		Probe: request.Probe, Credential: request.Credential, Key: key, GoodKey: t.goodKey,
		NoRetry: t.noRetry,
	})
}
