package cassettes

import (
	"encoding/json"
	"net/http"
	"slices"

	"github.com/probeaudit/probeaudit/internal/core"
	"github.com/probeaudit/probeaudit/internal/values"
	"github.com/probeaudit/probeaudit/providers"
)

// withRedactedAnswer completes an exchange with its request, which has a placeholder for the key, and with an answer
// in the stored form, which has none of the secrets.
func (e Exchange) withRedactedAnswer(
	p providers.Provider, answer core.Answer, reading core.Reading, secrets []string,
) Exchange {
	e.Request = storedRequest(p, e.Probe, e.Credential)
	kept := core.Keep(answer, reading, secrets, e.Credential == values.Good)
	e.Answer, e.Reading, e.LeftOut = kept.Answer, kept.Reading, kept.LeftOut
	if e.LeftOut != "" {
		e.Reading = noteOf(reading).appliedTo(e.Reading)
	}
	e.Reading = readingFor(e.Credential, e.Reading)
	return e
}

// readingFor returns a reading as it counts for a credential. Only a good key has an account.
func readingFor(credential values.Credential, r core.Reading) core.Reading {
	if credential == values.Good {
		return r
	}
	return r.ToMadeUpKey()
}

func storedRequest(p providers.Provider, probe providers.Probe, credential values.Credential) core.Request {
	p.Headers = nil // They may name a team or an account.
	return p.Request(probe, placeholder(credential))
}

// placeholder stands where a request had its key.
func placeholder(credential values.Credential) string {
	if credential == values.None {
		return ""
	}
	return "REDACTED-" + string(credential)
}

// A note is the reading of an answer that could not be kept whole.
type note struct {
	Signal   core.Signal  `yaml:"signal"`
	Grounds  core.Grounds `yaml:"grounds"`
	Doubtful bool         `yaml:"doubtful"`
	Rule     string       `yaml:"rule"`
}

func noteOf(r core.Reading) note {
	return note{Signal: r.Signal, Grounds: r.Grounds, Doubtful: r.Doubtful, Rule: r.Rule}
}

// isWhole reports whether the note has a signal that an answer with words can have, and grounds if it is a rejection.
func (n note) isWhole() bool {
	if n.Signal == core.KeyRejected {
		return n.Grounds == core.GroundsPlain || rejectionCodes[n.Grounds] != ""
	}
	others := []core.Signal{
		core.BodyRejected,
		core.NotFound,
		core.ServerError,
		core.Unexpected,
	}
	return n.Grounds == "" && (standInCodes[n.Signal] != "" || slices.Contains(others, n.Signal))
}

// appliedTo keeps the status and the message of what was stored.
func (n note) appliedTo(stored core.Reading) core.Reading {
	stored.Signal, stored.Grounds, stored.Doubtful, stored.Rule = n.Signal, n.Grounds, n.Doubtful, n.Rule
	return stored
}

// standInCodes are error codes that give the signals which a status alone does not.
var standInCodes = map[core.Signal]string{
	core.NoCredit:    "insufficient_quota",
	core.OutOfScope:  "insufficient_scope",
	core.ModelError:  "model_error",
	core.Region:      "unsupported_region",
	core.RateLimited: "rate_limit_exceeded",
	core.Blocked:     "ip_not_allowed",
}

var rejectionCodes = map[core.Grounds]string{
	core.GroundsStated:  "invalid_api_key",
	core.GroundsNoKey:   "missing_api_key",
	core.GroundsUnknown: "unauthorized",
}

// A standInError takes the place of words that were left out. It is served, and never stored.
type standInError struct {
	Code       string `json:"code,omitempty"`
	Message    string `json:"message"`
	RestatedBy string `json:"restated_by"`
}

// playable returns the answer to serve. Where words were left out, that is a labelled stand-in with the noted reading.
func (e Exchange) playable() core.Answer {
	answer := e.Answer
	answer.Header = answer.Header.Clone()
	if answer.Header == nil {
		answer.Header = http.Header{}
	}
	if e.LeftOut == "" {
		return answer
	}
	const leftOut = "(left out by probeaudit)"
	r := e.Reading
	standIn := standInError{Code: standInCodes[r.Signal], Message: leftOut, RestatedBy: "probeaudit"}
	switch {
	case r.Signal == core.Unexpected:
		answer.Header.Set("Content-Type", "text/html")
		answer.Body = []byte("<html><title>" + leftOut + "</title></html>")
		return answer
	case r.Grounds == core.GroundsPlain:
		standIn.Message = "Unauthorized"
	case r.Signal == core.KeyRejected:
		standIn.Code = rejectionCodes[r.Grounds]
	case r.Doubtful:
		standIn.Message = "The account may be suspended " + leftOut
	case r.Signal == core.BodyRejected:
		standIn.Message = "Bad Request"
	}
	answer.Header.Set("Content-Type", "application/json")
	answer.Body, _ = json.Marshal(map[string]standInError{"error": standIn}) // Strings always encode.
	return answer
}
