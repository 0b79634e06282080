//go:build go1.21

package front

import (
	"context"
	"net/http"
	"os"
	"slices"
	"time"

	"github.com/probeaudit/probeaudit/providers/internal/core"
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
	Message string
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

	AtRoot     bool     // Path starts at the root of the base URL's host
	Overlaps   []string // starts of Path that a base URL may end in
	Classifier string
	Refusal    int // the status that everybody but a good key gets
	KeyLength  int
	OtherKinds []string // prefixes of credentials that are never called invalid
	Keyless    bool
}

// Check checks a key for the provider with this id. An unknown id is unverified.
func Check(ctx context.Context, id, key string) Outcome { return CheckResult(ctx, id, key).Outcome }

// CheckResult is Check with the reason, and the provider's words.
func CheckResult(ctx context.Context, id, key string) Result { return Checker{}.Check(ctx, id, key) }

// Check checks a key by this policy.
func (p Policy) Check(ctx context.Context, key string) Outcome {
	return Checker{}.checkBy(ctx, p, key).Outcome
}

// A Checker checks keys with settings of your own. The zero Checker is ready, and safe for concurrent use.
type Checker struct {
	Timeout time.Duration // for each request; 0 means 10 seconds
	BaseURL string        // takes the place of the provider's address
	Client  *http.Client  // gives its transport and time-out, but not its redirect policy or cookie jar
}

// Check checks a key with one to three requests. A network failure is unverified.
func (c Checker) Check(ctx context.Context, id, key string) Result {
	return c.checkBy(ctx, Policies[id], key)
}

// Policies holds the policy for each provider id.
// Evidence marked simulated came from a stand-in, not from the provider.
var Policies = map[string]Policy{}

func (c Checker) checkBy(ctx context.Context, p Policy, key string) Result {
	if c.BaseURL != "" {
		p.BaseURL = c.BaseURL
	}
	sender := core.Sender{Client: c.Client, Timeout: max(c.Timeout, 0), UserAgent: "probeaudit"}
	checker := core.Checker{Ask: sender.Asking(ctx, core.MaxBodySize), Getenv: os.Getenv}
	result := checker.Check(p.api(), p.policy(), key)
	return Result{Outcome(result.Outcome), string(result.Reason), result.Message}
}

func (p Policy) api() core.API {
	api := core.API{
		Headers:    p.Headers,
		Auth:       core.Auth{Header: p.AuthHeader, Prefix: p.AuthPrefix, Query: p.AuthQuery},
		Prefixes:   p.Prefixes,
		KeyLength:  p.KeyLength,
		OtherKinds: p.OtherKinds,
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
	if p.AtRoot {
		policy.Probe.Path = core.RootMark + p.Path
	}
	switch {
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
