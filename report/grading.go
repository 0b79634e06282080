package report

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/probeaudit/probeaudit/internal/values"
	"github.com/probeaudit/probeaudit/providers"
)

// A Grading is how somebody's validator did.
type Grading struct {
	Schema    int     `json:"schema"`
	Providers []Grade `json:"providers"`
	// Unproved says why the runs show nothing about the validator, if so.
	Unproved string `json:"unproved,omitempty"`
}

// A Grade is how a validator did on one provider.
type Grade struct {
	ID string `json:"id"`
	// Evidence is the origin of the cassette. Scenarios are always simulated.
	Evidence     values.Origin `json:"evidence,omitempty"`
	Runs         []GradeRun    `json:"runs"`
	ScenarioRuns []GradeRun    `json:"scenario_runs,omitempty"`
	// Findings leave out the known failures. FailedScenarios does not.
	Findings        []string `json:"findings,omitempty"`
	FailedScenarios []string `json:"failed_scenarios"`
	// Known are the cases that failed, as the file of known failures expects, and Mended those that no longer do.
	Known  []string `json:"known_failures,omitempty"`
	Mended []string `json:"mended,omitempty"`
	// NotGraded says why the runs show nothing about the validator on this provider, if so. Findings count even then.
	NotGraded string `json:"not_graded,omitempty"`
	// Unplayed are the requests that no answer on record fits, such as "GET /usage".
	Unplayed []string `json:"unplayed,omitempty"`
	// SpendsTokens is set if the validator asked for a real completion. That is no finding.
	SpendsTokens bool `json:"spends_tokens,omitempty"`
}

// A GradeRun is what a validator said about one key.
type GradeRun struct {
	// Case is bad-key, good-key or a scenario's name.
	Case       string            `json:"case"`
	Credential values.Credential `json:"credential"`
	// Outcome is empty if the validator crashed, ran out of time, or ended in some other way.
	Outcome providers.Outcome `json:"outcome,omitempty"`
	// Exit is -1 if it ran out of time.
	Exit    int  `json:"exit"`
	Crashed bool `json:"crashed,omitempty"`
	// Unrecorded is set if it asked for something that is not on record.
	Unrecorded bool `json:"unrecorded,omitempty"`
	// Mistake says what is wrong with the outcome.
	Mistake string `json:"mistake,omitempty"`
	// Stderr is the end of the standard error of a run that failed.
	Stderr string `json:"stderr,omitempty"`
}

func (r GradeRun) String() string {
	text := cmp.Or(string(r.Outcome), fmt.Sprint("exit ", r.Exit))
	switch {
	case r.Crashed:
		text = "crashed"
	case r.Exit < 0:
		text = "timed out"
	}
	if r.Unrecorded {
		text += "*"
	}
	return text
}

// AllRuns returns the usual runs, and then those of the scenarios.
func (g Grade) AllRuns() []GradeRun { return slices.Concat(g.Runs, g.ScenarioRuns) }

// Failed reports whether there is a finding.
func (g Grading) Failed() bool { return g.wrong() > 0 }

func (g Grading) wrong() (n int) {
	for _, grade := range g.Providers {
		if len(grade.Findings) > 0 {
			n++
		}
	}
	return n
}

// Inconclusive reports whether the runs proved nothing, or one of them gave no outcome.
func (g Grading) Inconclusive() bool { return g.Unproved != "" || g.count(hasNoOutcome) > 0 }

func hasNoOutcome(r GradeRun) bool { return r.Outcome == "" }

func (g Grading) count(counts func(GradeRun) bool) (n int) {
	for _, grade := range g.Providers {
		for _, run := range grade.AllRuns() {
			if counts(run) {
				n++
			}
		}
	}
	return n
}
