package audit

// This file follows a provider whose routes have moved under /v1, or out from under it.

import (
	"context"
	"slices"

	"github.com/probeaudit/probeaudit/audit/internal/checklist"
	"github.com/probeaudit/probeaudit/audit/internal/workspace"
	"github.com/probeaudit/probeaudit/cassettes"
	"github.com/probeaudit/probeaudit/internal/core"
	"github.com/probeaudit/probeaudit/internal/values"
	"github.com/probeaudit/probeaudit/providers"
	"github.com/probeaudit/probeaudit/report"
)

// lookElsewhere asks, with the junk key alone, whether the routes that a run found gone answer with /v1 added to the
// address or taken off.
func (t target) lookElsewhere(
	ctx context.Context, recorder *cassettes.Recorder, run checklist.Run,
) checklist.Elsewhere {
	other, canBeWritten := t.atOtherVersion()
	// Some types put their own /v1 back, so that the shorter address is no other.
	if !canBeWritten || !slices.Equal(other.written.Candidates(), t.written.Candidates()) {
		return checklist.Elsewhere{}
	}
	return run.LookElsewhere(other.written.BaseURL, func(probe providers.Probe) cassettes.Exchange {
		defer recorder.Hold(other.resolved.BaseURL)()
		return other.record(ctx, recorder, checklist.Request{Probe: probe, Credential: values.Junk}, core.JunkKey)
	})
}

// withMove makes a result say where the provider's routes answer now, with the command that takes that address.
// That is the finding if the check has moved with them, and otherwise the first warning.
func withMove(w Workspace, result report.Provider, m checklist.MergedRun) report.Provider {
	if m.Elsewhere.BaseURL == "" {
		return result
	}
	move := values.Remark{Text: m.WhereItAnswers(), Fix: w.Hint(workspace.RemedyMove(m.Elsewhere.BaseURL), result.ID)}
	result.Move = &move
	if m.Disruption == checklist.Moved && result.Drift == values.DriftChanged {
		result.Findings[0] = move
	} else {
		result.Warnings = slices.Insert(result.Warnings, 0, move)
	}
	return result
}
