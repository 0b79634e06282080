package values

import (
	"fmt"

	"github.com/probeaudit/probeaudit/internal/core"
	"github.com/probeaudit/probeaudit/providers"
)

// An Answer is what one credential got from one probe.
type Answer struct {
	Probe      providers.Probe `json:"probe"`
	Credential Credential      `json:"credential"`
	Status     int             `json:"status"`
	Signal     core.Signal     `json:"signal"`
	Doubtful   bool            `json:"doubtful,omitempty"`
	Message    string          `json:"message,omitempty"`
	Origin     Origin          `json:"origin"`
	Recorded   string          `json:"recorded"`
	Grounds    core.Grounds    `json:"grounds,omitempty"`
	// Rule is the id of the rule that read the answer.
	Rule string `json:"rule,omitempty"`
	// LeftOut says what of the answer the cassette could not keep.
	LeftOut string `json:"left_out,omitempty"`
	// CarriedOver marks, in a live run's report, an answer that is the cassette's and did not come in that run.
	CarriedOver bool `json:"carried_over,omitempty"`
}

// Reading returns the answer as a classifier takes it.
func (a Answer) Reading() core.Reading {
	return core.Reading{
		Status: a.Status, Signal: a.Signal, Doubtful: a.Doubtful, Message: a.Message, Grounds: a.Grounds, Rule: a.Rule,
	}
}

// Caller says in words what the request was sent with, such as "junk key" or "no key".
func (a Answer) Caller() string {
	if a.Credential == None {
		return "no key"
	}
	return string(a.Credential) + " key"
}

// String gives the status and the signal.
func (a Answer) String() string {
	if a.Status == 0 {
		return string(a.Signal)
	}
	return fmt.Sprintf("%d %s", a.Status, a.Signal)
}

// Detailed adds to String the grounds of a rejection, or the doubt.
func (a Answer) Detailed() string {
	switch {
	case a.Grounds != "":
		return fmt.Sprintf("%s, %s", a, a.Grounds)
	case a.Doubtful:
		return a.String() + ", doubtful"
	}
	return a.String()
}

// Labelled gives the reading, and says so if it is simulated or carried over.
func (a Answer) Labelled() string {
	text := a.Detailed()
	if a.Origin == Simulated {
		text += " (simulated)"
	}
	if a.CarriedOver {
		text += " (carried over from " + a.Recorded + ")"
	}
	return text
}
