//go:build go1.21

package front

import (
	"context"
	"net/http"
	"os"
	"slices"
	"strings"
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
	// BaseURL is the address that was given, unless that cannot work. Save it in the place of that one.
	BaseURL string
	// AuthHeader is the header that the key was sent in, if that was a guess.
	AuthHeader string
}

// A Policy says how one provider's keys are checked. With no Method, nothing is sent.
type Policy struct {
	BaseURL                           string // may hold ${VARIABLES}, as may Headers
	Method, Path, Body                string
	Headers                           map[string]string
	AuthHeader, AuthPrefix, AuthQuery string
	Prefixes                          []string
	PrefixOnly                        bool

	Aliases    []string // other ids that mean this provider
	AtRoot     bool     // Path starts at the root of the base URL's host
	ChatPath   string   // gives a second opinion on a key that a GET has rejected
	Classifier string
	Refusal    int // the status that everybody but a good key gets
	KeyLength  int
	OtherKinds []string // prefixes of credentials that are never called invalid
	Keyless    bool
	Retired    bool

	// These serve where no policy holds: at another address, or if the provider has none.
	Type        string
	Probes      []string
	Model       string
	HasNoPolicy bool
}

// Check checks a key for the provider with this id or alias. An unknown id is unverified.
func Check(ctx context.Context, id, key string) Outcome { return CheckResult(ctx, id, key).Outcome }

// CheckResult is Check with the reason, and the provider's words.
func CheckResult(ctx context.Context, id, key string) Result { return Checker{}.Check(ctx, id, key) }

// CheckEndpoint checks a key at any base URL, as a user typed it. It looks for a free route on that host.
func CheckEndpoint(ctx context.Context, baseURL, key string) Result {
	return Checker{}.CheckEndpoint(ctx, baseURL, key)
}

// A Checker checks keys with settings of your own. The zero Checker is ready, and safe for concurrent use.
type Checker struct {
	Timeout time.Duration // for each request; 0 means 10 seconds
	BaseURL string        // the address that your user gave, if any; it is text, so no variable in it is filled in
	Client  *http.Client  // gives its transport and time-out, but not its redirect policy or cookie jar

	Headers   map[string]string // are sent as they are, and kept out of every message
	Type      string            // the type of the API at an address, if not "openai-compat" or what its address shows
	Explore   bool              // lets Check look for a route at a provider that has no policy
	AllowHTTP bool              // lets the key travel unencrypted beyond loopback, as on a LAN or in Docker
}

// Check checks a key for a provider, for the Checker's BaseURL or for both, as a rule with three requests. With a
// BaseURL the id may be empty or unknown, and an empty key tests the server. A network failure is unverified.
func (c Checker) Check(ctx context.Context, id, key string) Result {
	var named *core.Provider
	for _, known := range knownProviders() {
		if known.ID == id || slices.Contains(Policies[known.ID].Aliases, id) {
			named = &known
			break
		}
	}
	switch {
	case strings.TrimSpace(c.BaseURL) != "":
		return c.checkAt(ctx, c.BaseURL, named, key)
	case named == nil:
		return publicResult(core.Unsent(core.ReasonUnknownProvider, ""))
	}
	return c.checkBy(ctx, *named, key)
}

// CheckEndpoint checks a key at any base URL. It causes at most five 401s or 403s, and takes at most three time-outs.
func (c Checker) CheckEndpoint(ctx context.Context, baseURL, key string) Result {
	return c.checkAt(ctx, baseURL, nil, key)
}

// Policies holds the policy for each provider id.
// Evidence marked simulated came from a stand-in, not from the provider.
var Policies = map[string]Policy{}

func knownProviders() (known []core.Provider) {
	for id, p := range Policies {
		known = append(known, p.provider(id))
	}
	slices.SortFunc(known, func(a, b core.Provider) int { return strings.Compare(a.ID, b.ID) })
	return known
}

func (c Checker) checkBy(ctx context.Context, p core.Provider, key string) Result {
	p.API = c.withHeaders(p.API)
	ask := c.sender().Asking(ctx, core.MaxBodySize)
	if c.Explore && p.Policy.Verdict == "" {
		var done func()
		ask, done = c.sender().AskingWithinBounds(ctx)
		defer done()
	}
	return publicResult(c.checker(ask).Check(p, key))
}

func (c Checker) checkAt(ctx context.Context, baseURL string, named *core.Provider, key string) Result {
	ask, done := c.sender().AskingWithinBounds(ctx)
	defer done()
	given := core.Endpoint{API: c.withHeaders(core.API{BaseURL: baseURL}), Type: c.Type}
	return publicResult(c.checker(ask).CheckAt(given, named, key))
}

func (c Checker) withHeaders(api core.API) core.API {
	api.GivenHeaders = c.Headers
	for _, value := range c.Headers {
		api.Secrets = append(api.Secrets, value)
	}
	return api
}

func (c Checker) sender() core.Sender {
	return core.Sender{Client: c.Client, Timeout: max(c.Timeout, 0), UserAgent: "probeaudit"}
}

func (c Checker) checker(ask core.Ask) core.Checker {
	return core.Checker{Ask: ask, Getenv: os.Getenv, Known: knownProviders, AllowHTTP: c.AllowHTTP, Explore: c.Explore}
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

func (p Policy) provider(id string) core.Provider {
	api := core.API{
		BaseURL:      p.BaseURL,
		IsOwnAddress: true,
		Headers:      p.Headers,
		Auth:         core.Auth{Header: p.AuthHeader, Prefix: p.AuthPrefix, Query: p.AuthQuery},
		Prefixes:     p.Prefixes,
		KeyLength:    p.KeyLength,
		OtherKinds:   p.OtherKinds,
	}
	return core.Provider{ID: id, API: api, Type: p.Type, Probes: p.Probes, Model: p.Model, Policy: p.policy()}
}

func (p Policy) policy() core.Policy {
	policy := core.Policy{
		Probe:      core.Route{Method: p.Method, Path: p.Path, Body: p.Body},
		Classifier: core.Classifier(p.Classifier),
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
	case !p.HasNoPolicy:
		policy.Verdict = core.VerdictUnsupported
	}
	return policy
}
