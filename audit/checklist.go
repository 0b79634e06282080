package audit

import (
	"fmt"
	"slices"
	"strings"

	"github.com/probeaudit/probeaudit/cassettes"
	"github.com/probeaudit/probeaudit/providers"
	"github.com/probeaudit/probeaudit/report"
)

// checklist tells an onboarding as the six steps of adding a provider.
func checklist(p providers.Provider, c *cassettes.Cassette, derived report.Derivation, unsettled bool, file, document string) []string {
	var names, gets, posts, good []string
	for _, probe := range p.Candidates() {
		names = append(names, string(probe))
	}
	for _, t := range trials(p, c) {
		if e, found := c.Replay(t.probe, providers.Good); found {
			good = append(good, fmt.Sprintf("%s: %s.", t.probe, answerOf(e)))
		}
		if t.good = nil; t.probe.IsPost() {
			posts = append(posts, t.String())
		} else {
			gets = append(gets, t.String())
		}
	}
	join := func(parts []string, separator, otherwise string) string {
		if len(parts) == 0 {
			return otherwise
		}
		return strings.Join(parts, separator)
	}
	written := "Wrote " + file
	if unsettled {
		written += " with no policy"
	}
	return []string{
		fmt.Sprintf("Type %s. Candidates: %s.", p.Type, join(names, ", ", "none")),
		"Bad keys on the GET routes. " + join(gets, " ", "There are none."),
		"Bad keys with a malformed body. " + join(posts, " ", "There is no such route."),
		"The good key on the same requests. " + join(good, " ", "Not done: pass --key-env VARIABLE, or --with-keys for a stored key."),
		fmt.Sprintf("Verdict: %s. %s", derived, derived.Steps[len(derived.Steps)-1]),
		fmt.Sprintf("%s, and updated %s.", written, document),
	}
}

// advice says what to check when an onboarding gave no probe.
func advice(t target, c *cassettes.Cassette, derived report.Derivation) []report.Remark {
	p := t.written
	if derived.Verdict != providers.VerdictUnsupported {
		return nil
	}
	var lines []string
	answered := func(holds func(cassettes.Exchange) bool) bool { return slices.ContainsFunc(c.Exchanges(), holds) }
	switch reason := derived.Reason; {
	case transientReason(reason):
		for _, e := range c.Exchanges() {
			if e.Credential.IsBadKey() && providers.Reason(e.Reading.Signal) == reason {
				text := fmt.Sprintf("%s got %s. Check the address and your network, or try again later.", e.Probe, answerOf(e))
				return []report.Remark{{Text: text, Message: e.Reading.Message}}
			}
		}
	case reason == goodKeyRejected:
		lines = append(lines, "The good key was rejected like the bad ones. Check that it is whole, current, and meant for this address and region.")
	case reason == notFound && !strings.HasSuffix(t.resolved.BaseURL, "/v1") && strings.HasPrefix(p.Candidates()[len(p.Candidates())-1].Path(), "/chat"):
		lines = append(lines, "The routes were not found, and the base URL does not end in /v1. Try --base-url "+report.ShellQuote(p.BaseURL+"/v1"))
	case reason == notFound:
		lines = append(lines, "The routes were not found. Check the base URL and --type, or name a route with --probe.")
	case reason == providers.Reason(providers.Redirected):
		lines = append(lines, "The server redirects, and keys never follow a redirect. Use the address that it leads to.")
	case reason == providers.Reason(providers.Unexpected):
		lines = append(lines, "These answers do not look like an API's. Check that the base URL is the API's, not the web site's.")
	case p.Model == "" && answered(func(e cassettes.Exchange) bool {
		return e.Credential.IsBadKey() && e.Reading.Signal == providers.ModelError
	}):
		lines = append(lines, "The server looks at the model before the key. Try again with --force and --model, naming one of its models.")
	}
	if !p.Keyless && needsNoKey(c) {
		lines = append(lines, "No credential was ever rejected. If this server takes no key, onboard it again with --keyless --force.")
	}
	var remarks []report.Remark
	for _, line := range lines {
		remarks = append(remarks, report.Remark{Text: line})
	}
	return remarks
}
