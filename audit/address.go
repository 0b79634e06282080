package audit

import (
	"context"
	"slices"
	"strings"

	"github.com/probeaudit/probeaudit/audit/internal/checklist"
	"github.com/probeaudit/probeaudit/cassettes"
	"github.com/probeaudit/probeaudit/internal/core"
	"github.com/probeaudit/probeaudit/internal/values"
)

// atOtherVersion returns the target with /v1 added to its address or taken off, and whether its file could say so.
// A /v1 inside a variable cannot be taken off there.
func (t target) atOtherVersion() (other target, canBeWritten bool) {
	written, resolved := strings.TrimRight(t.written.BaseURL, "/"), strings.TrimRight(t.resolved.BaseURL, "/")
	other = t
	other.written.BaseURL = core.OtherVersion(written, t.written.Type.Root())
	other.resolved.BaseURL = core.OtherVersion(resolved, t.resolved.Type.Root())
	changeAlike := len(other.written.BaseURL)-len(written) == len(other.resolved.BaseURL)-len(resolved)
	return other, other.written.BaseURL != "" && changeAlike
}

// guessAddress tries the address with /v1 added or taken off, if a run found no API at the one that was given.
// It returns the run to go by, and moves the job's provider to the address that answers.
func (j *job) guessAddress(ctx context.Context, recorder *cassettes.Recorder, run checklist.Run) checklist.Run {
	guess, canBeWritten := j.atOtherVersion()
	if !foundNoAPI(run) || !canBeWritten {
		return run
	}
	isLonger := len(guess.resolved.BaseURL) > len(j.resolved.BaseURL)
	again := j.probeAfresh(ctx, recorder, guess)
	// A mere rejection may come from some unrelated login gate, and above the given address so may one that names keys.
	showsAPI := func(e cassettes.Exchange) bool {
		r := e.Reading
		return r.Signal == core.OK || r.Signal == core.BodyRejected || r.Signal == core.ModelError ||
			isLonger && r.Grounds == core.GroundsStated
	}
	if foundNoAPI(again) || !slices.ContainsFunc(again.Answers, showsAPI) {
		return run
	}
	j.warn("No API answers at %s, and one does at %s, so that is the saved base_url.",
		j.written.BaseURL, guess.written.BaseURL)
	j.target = guess
	return again
}

// foundNoAPI goes by the good key's answers if there is one, since a gate may reject the others on any path.
func foundNoAPI(run checklist.Run) bool {
	isAPI := func(e cassettes.Exchange) bool {
		return !e.Reading.FindsNoAPI() && (e.Credential == values.Good || !run.HasKey)
	}
	return len(run.Answers) > 0 && !slices.ContainsFunc(run.Answers, isAPI)
}
