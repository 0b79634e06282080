package cassettes

import (
	"encoding/json"
	"net/http"
	"slices"

	"github.com/probeaudit/probeaudit/providers"
)

// withRedactedAnswer completes an exchange with its request, which has a placeholder for the key, and with an answer
// in the stored form, which has none of the secrets.
func (e Exchange) withRedactedAnswer(
	p providers.Provider, answer providers.Answer, reading providers.Reading, secrets []string,
) Exchange {
	e.Request = storedRequest(p, e.Probe, e.Credential)
	kept := providers.Keep(answer, reading, e.Credential, secrets)
	e.Answer, e.Reading, e.LeftOut = kept.Answer, kept.Reading, kept.LeftOut
	if e.LeftOut != "" {
		e.Reading = noteOf(reading).appliedTo(e.Reading)
	}
	e.Reading = readingFor(e.Credential, e.Reading)
	return e
}

// readingFor returns a reading as it counts for a credential. Only a good key has an account.
func readingFor(credential providers.Credential, r providers.Reading) providers.Reading {
	if credential == providers.Good {
		return r
	}
	return r.ToMadeUpKey()
}

func storedRequest(p providers.Provider, probe providers.Probe, credential providers.Credential) providers.Request {
	p.Headers = nil // They may name a team or an account.
	return p.Request(probe, placeholder(credential))
}

// placeholder stands where a request had its key.
func placeholder(credential providers.Credential) string {
	if credential == providers.None {
		return ""
	}
	return "REDACTED-" + string(credential)
}

// A note is the reading of an answer that could not be kept whole.
type note struct {
	Signal   providers.Signal  `yaml:"signal"`
	Grounds  providers.Grounds `yaml:"grounds"`
	Doubtful bool              `yaml:"doubtful"`
	Rule     string            `yaml:"rule"`
}

func noteOf(r providers.Reading) note {
	return note{Signal: r.Signal, Grounds: r.Grounds, Doubtful: r.Doubtful, Rule: r.Rule}
}

// isWhole reports whether the note has a signal that an answer with words can have, and grounds if it is a rejection.
func (n note) isWhole() bool {
	if n.Signal == providers.KeyRejected {
		return n.Grounds == providers.GroundsPlain || rejectionCodes[n.Grounds] != ""
	}
	others := []providers.Signal{
		providers.BodyRejected,
		providers.NotFound,
		providers.ServerError,
		providers.Unexpected,
	}
	return n.Grounds == "" && (standInCodes[n.Signal] != "" || slices.Contains(others, n.Signal))
}

// appliedTo keeps the status and the message of what was stored.
func (n note) appliedTo(stored providers.Reading) providers.Reading {
	stored.Signal, stored.Grounds, stored.Doubtful, stored.Rule = n.Signal, n.Grounds, n.Doubtful, n.Rule
	return stored
}

// standInCodes are error codes that give the signals which a status alone does not.
var standInCodes = map[providers.Signal]string{
	providers.NoCredit:    "insufficient_quota",
	providers.OutOfScope:  "insufficient_scope",
	providers.ModelError:  "model_error",
	providers.Region:      "unsupported_region",
	providers.RateLimited: "rate_limit_exceeded",
	providers.Blocked:     "ip_not_allowed",
}

var rejectionCodes = map[providers.Grounds]string{
	providers.GroundsStated:  "invalid_api_key",
	providers.GroundsNoKey:   "missing_api_key",
	providers.GroundsUnknown: "unauthorized",
}

// A standInError takes the place of words that were left out. It is served, and never stored.
type standInError struct {
	Code       string `json:"code,omitempty"`
	Message    string `json:"message"`
	RestatedBy string `json:"restated_by"`
}

// playable returns the answer to serve. Where words were left out, that is a labelled stand-in with the noted reading.
func (e Exchange) playable() providers.Answer {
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
	case r.Signal == providers.Unexpected:
		answer.Header.Set("Content-Type", "text/html")
		answer.Body = []byte("<html><title>" + leftOut + "</title></html>")
		return answer
	case r.Grounds == providers.GroundsPlain:
		standIn.Message = "Unauthorized"
	case r.Signal == providers.KeyRejected:
		standIn.Code = rejectionCodes[r.Grounds]
	case r.Doubtful:
		standIn.Message = "The account may be suspended " + leftOut
	case r.Signal == providers.BodyRejected:
		standIn.Message = "Bad Request"
	}
	answer.Header.Set("Content-Type", "application/json")
	answer.Body, _ = json.Marshal(map[string]standInError{"error": standIn}) // Strings always encode.
	return answer
}
