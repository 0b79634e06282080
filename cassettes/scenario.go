package cassettes

import (
	"fmt"
	"net/http"
	"slices"
	"strings"

	"github.com/probeaudit/probeaudit/internal/core"
	"github.com/probeaudit/probeaudit/internal/values"
)

// A Scenario is a provider's bad day. It makes up the answers that it needs, and labels them simulated.
// The zero Scenario plays the cassette as it is.
type Scenario string

// The scenarios.
const (
	Outage     Scenario = "outage"       // everybody gets a 503
	RateLimit  Scenario = "rate-limit"   // everybody gets a 429
	Firewall   Scenario = "firewall"     // everybody gets a bot check's 403
	Region     Scenario = "region"       // everybody gets a refused country's 403
	NoCredit   Scenario = "no-credit"    // the good key gets a 403 about its balance
	Scope      Scenario = "scope"        // the good key gets a 403 about its permissions
	Revoked    Scenario = "revoked"      // TestKey, which was good once, is refused with a 400
	ErrorIn200 Scenario = "error-in-200" // it is refused inside a 200
	Public     Scenario = "public"       // keys are no longer checked
)

// Scenarios returns them all.
func Scenarios() []Scenario {
	return []Scenario{Outage, RateLimit, Firewall, Region, NoCredit, Scope, Revoked, ErrorIn200, Public}
}

// ParseScenario returns the scenario of that name.
func ParseScenario(name string) (Scenario, error) {
	if s := Scenario(strings.ToLower(name)); slices.Contains(Scenarios(), s) {
		return s, nil
	}
	return "", fmt.Errorf("there is no scenario %q; use one of %s", name, strings.Trim(fmt.Sprint(Scenarios()), "[]"))
}

func simulated(status int, contentType, body string) core.Answer {
	header := http.Header{"Content-Type": {contentType}, originHeader: {string(values.Simulated)}}
	if status == http.StatusTooManyRequests || status == http.StatusServiceUnavailable {
		header.Set("Retry-After", "0") // A validator that retries need not wait.
	}
	return core.Answer{Status: status, Header: header, Body: []byte(body)}
}

func simulatedError(status int, message string) core.Answer {
	return simulated(status, "application/json", `{"error":{"message":"Simulated: `+message+`"}}`)
}

var (
	toEverybody = map[Scenario]core.Answer{
		Outage:    simulatedError(http.StatusServiceUnavailable, "the service is unavailable."),
		RateLimit: simulatedError(http.StatusTooManyRequests, "too many requests."),
		Firewall: simulated(http.StatusForbidden, "text/html",
			"<!DOCTYPE html><html><title>Just a moment...</title><p>Simulated bot check</p></html>"),
		Region: simulatedError(http.StatusForbidden, "your country is not supported."),
	}
	toTestKey = map[Scenario]core.Answer{
		NoCredit:   simulatedError(http.StatusForbidden, "your credit balance is too low."),
		Scope:      simulatedError(http.StatusForbidden, "this key lacks the required scope."),
		Revoked:    simulatedError(http.StatusBadRequest, "the API key has been revoked."),
		ErrorIn200: simulatedError(http.StatusOK, "the API key has been revoked."),
	}
)

// answer returns what a credential gets. onRecord gives any credential's usual answer to the same request.
func (s Scenario) answer(r playedRequest, onRecord recall) core.Answer {
	if answer, isSet := toEverybody[s]; isSet {
		return answer
	}
	if toBadKey, found := onRecord(values.Decoy); found && ignoresKeys(toBadKey) {
		return toBadKey
	}
	if answer, isSet := toTestKey[s]; isSet && r.credential == values.Good {
		return answer
	}
	if s == Public {
		r.credential = values.Good
	}
	if answer, found := onRecord(r.credential); found {
		return answer
	}
	return ordinaryAnswer(r)
}

// ignoresKeys reports whether a bad key's answer shows a route that is public or missing, whatever befalls a key.
func ignoresKeys(toBadKey core.Answer) bool {
	signal := core.Read(toBadKey).Signal
	return signal == core.OK || signal == core.NotFound
}

// ordinaryAnswer is that of a provider that checks the key first.
func ordinaryAnswer(r playedRequest) core.Answer {
	switch {
	case r.credential == values.None:
		return simulatedError(http.StatusUnauthorized, "missing API key.")
	case r.credential.IsBadKey():
		return simulatedError(http.StatusUnauthorized, "invalid API key.")
	case r.method != http.MethodPost:
		return simulated(http.StatusOK, "application/json", `{"object":"list","data":[{"id":"simulated-model"}]}`)
	case strings.Contains(string(r.body), `"content`):
		return simulated(http.StatusOK, "application/json",
			`{"choices":[{"message":{"role":"assistant","content":"Simulated"}}]}`)
	}
	return simulatedError(http.StatusBadRequest, "messages is required.")
}
