//go:build go1.21

package front

import (
	"context"
	"net/http"
	"os"
	"slices"
	"time"

	"github.com/probeaudit/probeaudit/internal/core"
)

// An Outcome is the result of checking a key.
type Outcome string

// The outcomes. An unverified key may well work.
const (
	Valid      Outcome = "valid"
	Invalid    Outcome = "invalid"
	Unverified Outcome = "unverified"
)

// A Result is what a check found. Its message is one line, and never holds the key.
type Result struct {
	Outcome Outcome
	Reason  string
	// Message is the provider's own words, or ours. It is empty for a valid key.
	Message string
	// Advice is one sentence for your app's user. It is never empty, unless the key is valid.
	Advice string
	// Failure says why no answer came, such as "dns", "tls" or "timeout".
	Failure string
	// BaseURL is the address that a check of an endpoint used. If it is not the one that was typed, save it.
	BaseURL string
	// AuthHeader is the header that a check of an endpoint sent the key in, if that was not its type's.
	AuthHeader string
}

// A Policy says how one provider's keys are checked. With no Method, nothing is sent.
type Policy struct {
	BaseURL                           string // may hold ${VARIABLES}, as may Headers
	Method, Path, Body                string
	Headers                           map[string]string
	AuthHeader, AuthPrefix, AuthQuery string
	// Valid and Invalid are the usual statuses. They only choose the classifier of a policy that names none.
	Valid, Invalid []int
	Prefixes       []string
	PrefixOnly     bool

	Aliases    []string // other ids that mean this provider
	AtRoot     bool     // Path starts at the root of the base URL's host
	ChatPath   string   // gives a second opinion on a key that a GET has rejected
	Overlaps   []string // starts of Path that a base URL may end in
	Classifier string
	Refusal    int // the status that everybody but a good key gets
	KeyLength  int
	OtherKinds []string // prefixes of credentials that are never called invalid
	Keyless    bool
	Retired    bool

	// A provider with no policy has a Type, and may have its own Probes and a Model, for Checker.Explore.
	Type   string
	Probes []string
	Model  string
}

// Check checks a key for the provider with this id or alias. An unknown id is unverified.
func Check(ctx context.Context, id, key string) Outcome { return CheckResult(ctx, id, key).Outcome }

// CheckResult is Check with the reason, and the provider's words.
func CheckResult(ctx context.Context, id, key string) Result { return Checker{}.Check(ctx, id, key) }

// CheckEndpoint checks a key at any base URL, as a user typed it. It looks for a free route on that host.
func CheckEndpoint(ctx context.Context, baseURL, key string) Result {
	return Checker{}.CheckEndpoint(ctx, baseURL, key)
}

// Check checks a key by this policy.
func (p Policy) Check(ctx context.Context, key string) Outcome {
	return Checker{}.checkBy(ctx, p, key).Outcome
}

// A Checker checks keys with settings of your own. The zero Checker is ready, and safe for concurrent use.
type Checker struct {
	Timeout time.Duration // for each request; 0 means 10 seconds
	BaseURL string        // takes the place of the provider's address, and is text: no variable in it is filled in
	Client  *http.Client  // gives its transport and time-out, but not its redirect policy or cookie jar

	Headers   map[string]string // are sent as they are, and kept out of every message
	Type      string            // the API's type for CheckEndpoint, if not "openai-compat" or what its address shows
	Explore   bool              // lets Check look for a route at a provider that has no policy
	AllowHTTP bool              // lets the key travel unencrypted beyond loopback, as on a LAN or in Docker
}

// Check checks a key, as a rule with three requests. A network failure is unverified.
func (c Checker) Check(ctx context.Context, id, key string) Result {
	if p, isKnown := Policies[id]; isKnown {
		return c.checkBy(ctx, p, key)
	}
	for _, p := range Policies {
		if slices.Contains(p.Aliases, id) {
			return c.checkBy(ctx, p, key)
		}
	}
	return publicResult(core.Unsent(core.ReasonUnknownProvider, ""))
}

// CheckEndpoint checks a key at any base URL. It causes at most five 401s or 403s, and takes at most three time-outs.
func (c Checker) CheckEndpoint(ctx context.Context, baseURL, key string) Result {
	return c.explore(ctx, core.Endpoint{API: c.withHeaders(core.API{BaseURL: baseURL}), Type: c.Type}, key)
}

// Policies holds the policy for each provider id.
// Evidence marked simulated came from a stand-in, not from the provider.
var Policies = map[string]Policy{}

func (c Checker) checkBy(ctx context.Context, p Policy, key string) Result {
	api := c.withHeaders(p.api())
	if c.BaseURL != "" {
		api.BaseURL, _ = core.CleanBaseURL(c.BaseURL) // The check reports a faulty address.
		api.IsOwnAddress = false
	}
	if c.Explore && p.Type != "" {
		return c.explore(ctx, core.Endpoint{API: api, Type: p.Type, Probes: p.Probes, Model: p.Model}, key)
	}
	return publicResult(c.checker(c.sender().Asking(ctx, core.MaxBodySize)).Check(api, p.policy(), key))
}

func (c Checker) withHeaders(api core.API) core.API {
	api.GivenHeaders = c.Headers
	for _, value := range c.Headers {
		api.Secrets = append(api.Secrets, value)
	}
	return api
}

func (c Checker) explore(ctx context.Context, endpoint core.Endpoint, key string) Result {
	ask, done := c.sender().AskingWithinBounds(ctx)
	defer done()
	return publicResult(c.checker(ask).CheckEndpoint(endpoint, key))
}

func (c Checker) sender() core.Sender {
	return core.Sender{Client: c.Client, Timeout: max(c.Timeout, 0), UserAgent: "probeaudit"}
}

func (c Checker) checker(ask core.Ask) core.Checker {
	return core.Checker{Ask: ask, Getenv: os.Getenv, AllowHTTP: c.AllowHTTP}
}

func publicResult(r core.Result) Result {
	if r.Outcome == core.Valid {
		r.Message = ""
	}
	return Result{
		Outcome: Outcome(r.Outcome), Reason: string(r.Reason), Message: r.Message, Advice: core.AdviceOn(r),
		Failure: string(r.Failure), BaseURL: r.BaseURL, AuthHeader: r.Auth.Header,
	}
}

func (p Policy) api() core.API {
	api := core.API{
		IsOwnAddress: true,
		Headers:      p.Headers,
		Auth:         core.Auth{Header: p.AuthHeader, Prefix: p.AuthPrefix, Query: p.AuthQuery},
		Prefixes:     p.Prefixes,
		KeyLength:    p.KeyLength,
		OtherKinds:   p.OtherKinds,
	}
	api.BaseURL, _ = core.CleanBaseURL(p.BaseURL) // The check reports a faulty address.
	if len(p.Overlaps) > 0 {
		api.Root = p.Overlaps[0]
	}
	return api
}

func (p Policy) policy() core.Policy {
	policy := core.Policy{
		Probe:      core.Route{Method: p.Method, Path: p.Path, Body: p.Body},
		Classifier: p.classifier(),
		Refusal:    p.Refusal,
	}
	if p.ChatPath != "" {
		policy.Chat = core.RouteOf(http.MethodPost+" "+p.ChatPath, "")
	}
	if p.AtRoot {
		policy.Probe.Path = core.RootMark + p.Path
	}
	switch {
	case p.Retired:
		policy.Verdict = core.VerdictRetired
	case p.Keyless:
		policy.Verdict = core.VerdictKeyless
	case p.PrefixOnly:
		policy.Verdict = core.VerdictPrefix
	case p.Method != "":
		policy.Verdict = core.VerdictProbe
	}
	return policy
}

func (p Policy) classifier() core.Classifier {
	switch {
	case p.Classifier != "":
		return core.Classifier(p.Classifier)
	case slices.Contains(p.Valid, http.StatusBadRequest) && slices.Contains(p.Valid, http.StatusOK):
		return core.ClassifyZAIModels
	case slices.Contains(p.Valid, http.StatusBadRequest):
		return core.ClassifyOpenAIChatMalformed
	case slices.Contains(p.Invalid, http.StatusBadRequest):
		return core.ClassifyGoogleModels
	}
	return core.ClassifyAuthGated
}
