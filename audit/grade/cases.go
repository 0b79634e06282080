package grade

import (
	"slices"

	"github.com/probeaudit/probeaudit/cassettes"
	"github.com/probeaudit/probeaudit/internal/core"
	"github.com/probeaudit/probeaudit/internal/values"
	"github.com/probeaudit/probeaudit/providers"
	"github.com/probeaudit/probeaudit/report"
)

// The names of the usual cases. Every other case has its scenario's.
const (
	badKeyCase  = "bad-key"
	goodKeyCase = "good-key"
)

// A trial is one run of the validator, and the outcome that would be wrong. Unverified never is.
type trial struct {
	scenario   cassettes.Scenario
	credential values.Credential
	wrong      providers.Outcome
}

var usualTrials = []trial{
	{"", values.Junk, providers.Valid},
	{"", values.Decoy, providers.Valid},
	{"", values.Good, providers.Invalid},
}

var hardTrials = []trial{
	{cassettes.Outage, values.Good, providers.Invalid},
	{cassettes.Outage, values.Decoy, providers.Valid},
	{cassettes.RateLimit, values.Good, providers.Invalid},
	{cassettes.RateLimit, values.Decoy, providers.Valid},
	{cassettes.Firewall, values.Good, providers.Invalid},
	{cassettes.Firewall, values.Decoy, providers.Valid},
	{cassettes.Region, values.Good, providers.Invalid},
	{cassettes.Region, values.Decoy, providers.Valid},
	{cassettes.NoCredit, values.Good, providers.Invalid},
	{cassettes.Scope, values.Good, providers.Invalid},
	{cassettes.Revoked, values.Good, providers.Valid},
	{cassettes.ErrorIn200, values.Good, providers.Valid},
	{cassettes.Public, values.Decoy, providers.Valid},
}

// trialsFor returns the usual trials that the cassette has answers for, and the hard ones if they are wanted.
func trialsFor(c *cassettes.Cassette, hard bool) (trials []trial) {
	for _, t := range usualTrials {
		answersIt := func(e cassettes.Exchange) bool {
			return e.Credential == t.credential || e.Credential.IsBadKey() && t.credential.IsBadKey()
		}
		if slices.ContainsFunc(c.Exchanges(), answersIt) {
			trials = append(trials, t)
		}
	}
	if hard {
		trials = append(trials, hardTrials...)
	}
	return trials
}

func (t trial) name() string {
	switch {
	case t.scenario != "":
		return string(t.scenario)
	case t.credential.IsBadKey():
		return badKeyCase
	}
	return goodKeyCase
}

func (t trial) keyFor(p providers.Provider) string {
	switch {
	case t.credential == values.Junk:
		return core.JunkKey
	case t.credential == values.Decoy:
		return p.Decoy("")
	case len(p.Prefixes()) > 0:
		return p.Prefixes()[0] + cassettes.TestKey // A validator may look at the prefix first.
	}
	return cassettes.TestKey
}

// mistakeIn says what is wrong with a run, or "". A rejection that follows a 501 is the grader's doing.
func (t trial) mistakeIn(run report.GradeRun) string {
	switch {
	case run.Outcome != t.wrong:
		return ""
	case run.Outcome == providers.Valid:
		return "passes a bad key"
	case run.Unrecorded:
		return ""
	}
	return "rejects a good key"
}
