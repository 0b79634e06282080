package providers

import (
	"context"
	"slices"
	"strings"

	"github.com/probeaudit/probeaudit/providers/internal/core"
)

// The check itself is in the internal package core. This file puts a provider into the core's terms, and back.

func (p Provider) api() core.API { return p.ownAPI().OfType(string(p.Type)) }

// ownAPI has nothing of the provider's type but its prefixes.
func (p Provider) ownAPI() core.API {
	api := core.API{
		BaseURL: p.BaseURL, IsOwnAddress: p.BaseURL == p.written.baseURL,
		Headers: map[string]string{}, GivenHeaders: map[string]string{}, Auth: core.Auth(p.Auth),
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
	}
	return api
}

func (p Provider) policy() core.Policy {
	if p.Retired != "" {
		return core.Policy{Verdict: core.VerdictRetired}
	}
	return core.Policy{
		Verdict:    core.Verdict(p.Policy.Verdict),
		Probe:      p.routeOf(p.Policy.Probe),
		Classifier: core.Classifier(p.Policy.Classifier),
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
		Ask:          s.caller.asking(ctx, MaxBodySize),
		Getenv:       s.getenv,
		AllowHTTP:    s.allowHTTP,
		NoControl:    s.noControl,
		AcceptFormat: s.acceptFormat,
	}
}

// admit reports whether the provider may be sent a request. If not, it returns the result to give instead.
func (p Provider) admit() (unsent core.Result, mayBeAsked bool) {
	if p.Retired != "" {
		return core.Unsent(ReasonRetired, ""), false
	}
	if err := p.validateUse(); err != nil {
		return core.Unsent(ReasonBadProvider, err.Error()), false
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
		BaseURL: r.BaseURL, Auth: Auth(r.Auth), isOtherAddress: r.IsOtherAddress,
	}
	if result.isRefusal() {
		result.Siblings = strings.Join(p.Siblings, " or ")
	}
	if result.isRefusal() || r.Reason == ReasonNoProbe || r.Reason == ReasonFormatOnly {
		result.note = p.Note
	}
	return result
}

func (p Provider) unsent(reason Reason, message string) Result {
	return p.resultOf(core.Unsent(reason, message))
}

func (r Result) inCore() core.Result {
	return core.Result{
		Outcome: r.Outcome, Reason: r.Reason, Status: r.Status, Grounds: r.Grounds, Rule: r.Rule, Failure: r.Failure,
		IsOtherAddress: r.isOtherAddress,
	}
}
