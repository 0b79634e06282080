package rules

import (
	"fmt"
	"net/http"
	"slices"
	"strconv"
	"strings"

	"github.com/probeaudit/probeaudit/internal/core"
)

// An Example is an answer that rules.yaml gives for or against a rule, or that has one of its codes.
type Example struct {
	Name   string
	Answer core.Answer
	// Rule is the id of the rule that must decide the answer or, for a counterexample, must not.
	Rule             string
	IsCounterexample bool
}

// Examples returns every example, counterexample and code in rules.yaml as an answer. They are all made up.
func Examples() []Example {
	f := Written()
	return slices.Concat(examplesOf(f.Signals, http.StatusForbidden), examplesOf(f.SecondHand, http.StatusUnauthorized),
		examplesOf(f.AgainstTheCaller, http.StatusBadRequest), examplesOf(f.AboutTheBody, http.StatusBadRequest),
		examplesOf(f.RealKeyOnly, http.StatusUnauthorized))
}

// examplesOf gives the usual status to an answer for which neither its line nor its rule names one.
func examplesOf(rules []Rule, usual int) (examples []Example) {
	for _, r := range rules {
		for _, line := range r.Examples {
			examples = append(examples, Example{r.ID + ": " + line, exampleOf(r, line, usual), r.ID, false})
		}
		for _, line := range r.Counterexamples {
			examples = append(examples, Example{"not " + r.ID + ": " + line, exampleOf(r, line, usual), r.ID, true})
		}
		for _, code := range r.Codes {
			name := r.ID + ": the code " + code
			examples = append(examples, Example{name, exampleOfCode(r, code, usual), r.ID, false})
		}
	}
	return examples
}

// exampleOf turns a line of rules.yaml into an answer. With no status before it, it has the rule's first.
func exampleOf(r Rule, line string, usual int) core.Answer {
	a := core.Answer{Status: usual, Body: []byte(line), Header: http.Header{}}
	if len(r.Statuses) > 0 {
		a.Status, _ = strconv.Atoi(r.Statuses[0])
	}
	first, rest, _ := strings.Cut(line, " ")
	if status, err := strconv.Atoi(first); err == nil {
		a.Status, a.Body = status, []byte(rest)
	}
	return a
}

// exampleOfCode returns an answer that has a code and nothing more, but for the words that the rule needs.
func exampleOfCode(r Rule, code string, usual int) core.Answer {
	a := exampleOf(r, "", usual)
	words := "Hm"
	if r.Pattern != "" {
		words, _, _ = strings.Cut(r.Pattern, "|")
	}
	switch kind, name, _ := strings.Cut(code, ":"); kind {
	case "header":
		a.Header.Set(name, "1")
	case "login":
		a.Header.Set("WWW-Authenticate", name)
	case "page":
		a.Body = []byte("<html>" + name)
	case "base_resp":
		a.Body = fmt.Appendf(nil, `{"base_resp":{"status_code":%s}}`, name)
	case "param":
		a.Body = fmt.Appendf(nil, `{"error":{"param":%q,"message":%q}}`, name, words)
	case "inner":
		a.Body = []byte(`{"error":"{\"message\":\"Hm\"}"}`)
	default:
		a.Body = fmt.Appendf(nil, `{"error":{"code":%q,"message":%q}}`, code, words)
	}
	return a
}
