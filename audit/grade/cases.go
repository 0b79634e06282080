package grade

import (
	"slices"

	"github.com/probeaudit/probeaudit/cassettes"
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
	credential providers.Credential
	wrong      providers.Outcome
}

var usualTrials = []trial{
	{"", providers.Junk, providers.Valid},
	{"", providers.Decoy, providers.Valid},
	{"", providers.Good, providers.Invalid},
}

var hardTrials = []trial{
	{cassettes.Outage, providers.Good, providers.Invalid},
	{cassettes.Outage, providers.Decoy, providers.Valid},
	{cassettes.RateLimit, providers.Good, providers.Invalid},
	{cassettes.RateLimit, providers.Decoy, providers.Valid},
	{cassettes.Firewall, providers.Good, providers.Invalid},
	{cassettes.Firewall, providers.Decoy, providers.Valid},
	{cassettes.Region, providers.Good, providers.Invalid},
	{cassettes.Region, providers.Decoy, providers.Valid},
	{cassettes.NoCredit, providers.Good, providers.Invalid},
	{cassettes.Scope, providers.Good, providers.Invalid},
	{cassettes.Revoked, providers.Good, providers.Valid},
	{cassettes.ErrorIn200, providers.Good, providers.Valid},
	{cassettes.Public, providers.Decoy, providers.Valid},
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
	case t.credential == providers.Junk:
		return providers.JunkKey
	case t.credential == providers.Decoy:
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
