package providers

import (
	"cmp"
	"context"
	"slices"
	"strings"
	"sync"

	"github.com/probeaudit/probeaudit/internal/core"
)

// The check itself is in the internal package core. This file puts a provider into the core's terms, and back.

// API returns the provider as the core asks it. It is for probeaudit's own packages.
func (p Provider) API() core.API { return p.ownAPI().OfType(string(p.Type)) }

// ownAPI has nothing of the provider's type but its prefixes.
func (p Provider) ownAPI() core.API {
	api := core.API{
		BaseURL: p.BaseURL, IsOwnAddress: p.BaseURL == p.written.baseURL,
		Headers: map[string]string{}, GivenHeaders: map[string]string{}, Auth: p.Auth,
		Prefixes: p.Prefixes(), KeyLength: p.Key.Length, OtherKinds: p.Key.OtherKinds, Secrets: slices.Clone(p.secrets),
	}
	for name, value := range p.Headers {
		if value == p.written.headers[name] {
			api.Headers[name] = value
		} else {
			api.GivenHeaders[name] = value
		}
		if secret := secretInHeader(name, value); secret != "" {
			api.Secrets = append(api.Secrets, secret)
		}
		for word := range strings.SplitSeq(value, " ") {
			if isLiteralSecret(word) {
				api.Secrets = append(api.Secrets, word)
			}
		}
	}
	return api
}

func (p Provider) corePolicy() core.Policy {
	if p.Retired != "" {
		return core.Policy{Verdict: core.VerdictRetired}
	}
	return core.Policy{
		Verdict:    p.Policy.Verdict,
		Probe:      p.routeOf(p.Policy.Probe),
		Classifier: p.Policy.Classifier,
		Refusal:    p.Policy.Refusal,
		Chat:       p.chatRoute(p.Policy.Probe),
		Pinned:     p.Policy.Pinned,
	}
}

// chatRoute returns the route that gives a second opinion on a probe's rejections, or none.
func (p Provider) chatRoute(probe Probe) core.Route {
	if probe.IsPost() {
		return core.Route{}
	}
	return p.routeOf(p.ChatProbe())
}

func (p Provider) routeOf(probe Probe) core.Route { return core.RouteOf(string(probe), p.Model) }

func (s settings) checker(ctx context.Context) core.Checker {
	return core.Checker{
		Ask:          s.sender.Asking(ctx, core.MaxBodySize),
		Getenv:       s.getenv,
		Known:        catalogInCore,
		AllowHTTP:    s.allowHTTP,
		NoControl:    s.noControl,
		AcceptFormat: s.acceptFormat,
	}
}

// admit reports whether the provider may be sent a request. If not, it returns the result to give instead.
func (p Provider) admit() (unsent core.Result, mayBeAsked bool) {
	if p.Retired != "" {
		return core.Unsent(core.ReasonRetired, ""), false
	}
	if err := p.validateUse(); err != nil {
		return core.Unsent(core.ReasonBadProvider, err.Error()), false
	}
	return unsent, true
}

// prepare is the core's Prepare for a call that a request with no key may serve too.
func (p Provider) prepare(
	c core.Checker, pasted string, needsKey bool,
) (api core.API, key string, unsent *core.Result) {
	if result, mayBeAsked := p.admit(); !mayBeAsked {
		return api, "", &result
	}
	if key, _ := core.CleanKey(pasted); key == "" && !needsKey {
		api, unsent = c.Admit(p.API(), "")
		return api, "", unsent
	}
	return c.Prepare(p.API(), pasted)
}

func (p Provider) resultOf(r core.Result) Result {
	return Result{
		Provider: cmp.Or(r.Owner, p.ID), Outcome: r.Outcome, Reason: r.Reason, Status: r.Status, Message: r.Message,
		Grounds: r.Grounds, Rule: r.Rule, Failure: r.Failure,
		BaseURL: r.BaseURL, Auth: r.Auth, IsOtherAddress: r.IsOtherAddress, IsListShut: r.IsListShut,
	}
}

func (p Provider) unsent(reason Reason, message string) Result {
	return p.resultOf(core.Unsent(reason, message))
}

// InCore returns what the core needs to explain a result. It is for probeaudit's own packages.
func (r Result) InCore() core.Result {
	return core.Result{
		Outcome: r.Outcome, Reason: r.Reason, Status: r.Status, Grounds: r.Grounds, Rule: r.Rule, Failure: r.Failure,
		IsOtherAddress: r.IsOtherAddress, IsListShut: r.IsListShut,
	}
}

// InCore returns the provider as the core knows one. It is for probeaudit's own packages.
func (p Provider) InCore() core.Provider {
	known := core.Provider{ID: p.ID, API: p.ownAPI(), Type: string(p.Type), Model: p.Model, Policy: p.corePolicy()}
	for _, probe := range p.Probes {
		known.Probes = append(known.Probes, string(probe))
	}
	return known
}

// catalogInCore is the catalog as a check looks an address up in it.
var catalogInCore = sync.OnceValue(func() (all []core.Provider) {
	for _, p := range Catalog() {
		all = append(all, p.InCore())
	}
	return all
})
