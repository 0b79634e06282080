package providers

import (
	"context"
	"net/http"
	"strings"

	"github.com/probeaudit/probeaudit/providers/internal/core"
)

// The check itself is in the internal package core. This file puts a provider into the core's terms, and back.

func (p Provider) api() core.API {
	headers := map[string]string{}
	for _, layer := range []map[string]string{types[p.Type].headers, p.Headers} {
		for name, value := range layer {
			headers[http.CanonicalHeaderKey(name)] = value
		}
	}
	return core.API{
		BaseURL: p.BaseURL, Headers: headers, Auth: core.Auth(p.KeyPlace()), Root: p.Type.Root(),
		Prefixes: p.Prefixes(), KeyLength: p.Key.Length, OtherKinds: p.Key.OtherKinds, Secrets: p.secrets,
	}
}

func (p Provider) policy() core.Policy {
	return core.Policy{
		Verdict:    core.Verdict(p.Policy.Verdict),
		Probe:      p.routeOf(p.Policy.Probe),
		Classifier: core.Classifier(p.Policy.Classifier),
		Refusal:    p.Policy.Refusal,
		Pinned:     p.Policy.Pinned,
	}
}

func (p Provider) routeOf(probe Probe) core.Route {
	route := core.Route{Method: probe.Method(), Path: probe.Path()}
	switch {
	case probe.HasModel():
		route.Body = `{"` + ProbeField + `":true,"model":` + quoteJSON(p.Model) + `}`
	case probe.IsPost():
		route.Body = `{"` + ProbeField + `":true}`
	}
	return route
}

func (s settings) checker(ctx context.Context) core.Checker {
	return core.Checker{
		Ask:          s.caller.asking(ctx, MaxBodySize),
		Getenv:       s.getenv,
		AllowHTTP:    s.allowHTTP,
		NoControl:    s.noControl,
		AcceptFormat: s.acceptFormat,
	}
}

// prepare is the core's Prepare for a call that a request with no key may serve too.
func (p Provider) prepare(
	c core.Checker, pasted string, needsKey bool,
) (api core.API, key string, unsent *core.Result) {
	if err := p.validateUse(); err != nil {
		result := core.Unsent(ReasonBadProvider, err.Error())
		return api, "", &result
	}
	if key, _ := CleanKey(pasted); key == "" && !needsKey {
		api, unsent = c.Admit(p.api(), "")
		return api, "", unsent
	}
	return c.Prepare(p.api(), pasted)
}

func (p Provider) resultOf(r core.Result) Result {
	result := Result{
		Provider: p.ID, Outcome: r.Outcome, Reason: r.Reason, Status: r.Status, Message: r.Message,
		Grounds: r.Grounds, Rule: r.Rule, Failure: r.Failure,
	}
	if r.Outcome == Invalid && r.Reason != ReasonInvalidFormat {
		result.Siblings = strings.Join(p.Siblings, " or ")
	}
	return result
}

func (p Provider) unsent(reason Reason, message string) Result {
	return p.resultOf(core.Unsent(reason, message))
}
