package export

import (
	"cmp"
	"fmt"
	"net/http"
	"slices"
	"strings"

	"github.com/probeaudit/probeaudit/internal/core"
	"github.com/probeaudit/probeaudit/internal/terminal"
	"github.com/probeaudit/probeaudit/internal/values"
	"github.com/probeaudit/probeaudit/providers"
)

// An exported is one provider's policy, spelled out for an app that does not link the library.
type exported struct {
	ID         string         `json:"id"`
	Aliases    []string       `json:"aliases,omitempty"`
	Name       string         `json:"name,omitempty"`
	Type       providers.Type `json:"type"`
	BaseURL    string         `json:"base_url,omitempty"`
	KeyEnv     string         `json:"key_env,omitempty"`
	OtherEnvs  []string       `json:"other_envs,omitempty"`
	OtherKinds []string       `json:"other_kinds,omitempty"`
	Siblings   []string       `json:"siblings,omitempty"`
	Prefixes   []string       `json:"prefixes,omitempty"`
	KeyLength  int            `json:"key_length,omitempty"`
	// Headers, Probes and Model are the provider file's. They serve where no policy holds.
	Headers map[string]string `json:"headers,omitempty"`
	Probes  []providers.Probe `json:"probes,omitempty"`
	Model   string            `json:"model,omitempty"`
	// HasNoPolicy tells a provider that nobody has audited from one that is known to be unsupported.
	HasNoPolicy bool              `json:"has_no_policy,omitempty"`
	Verdict     providers.Verdict `json:"verdict"`
	Reason      core.Reason       `json:"reason,omitempty"`
	Pinned      string            `json:"pinned,omitempty"`
	Probe       providers.Probe   `json:"probe,omitempty"`
	Request     *exportedRequest  `json:"request,omitempty"`
	// RootRequest takes the place of Request if the path starts at the root of the base URL's host.
	RootRequest *exportedRequest `json:"root_request,omitempty"`
	// ChatPath is the route that gives a second opinion on a key which a GET has rejected. It takes the malformed body.
	ChatPath string `json:"chat_path,omitempty"`
	// Overlaps are the starts of the request's path that another base URL may end in, the longest first.
	Overlaps   []string             `json:"overlaps,omitempty"`
	Auth       providers.Auth       `json:"auth"`
	Classifier providers.Classifier `json:"classifier,omitempty"`
	Refusal    int                  `json:"refusal,omitempty"`
	Statuses   *buckets             `json:"statuses,omitempty"`
	// NeedsBody says why the statuses alone would get this provider wrong.
	NeedsBody  string            `json:"needs_body,omitempty"`
	Confidence values.Confidence `json:"confidence,omitempty"`
	Evidence   values.Origin     `json:"evidence,omitempty"`
	Basis      values.Basis      `json:"basis,omitempty"`
	Recorded   string            `json:"recorded,omitempty"`

	source values.Assessment
}

type exportedRequest struct {
	Method  string            `json:"method"`
	Path    string            `json:"path"`
	Headers map[string]string `json:"headers"`
	Body    string            `json:"body,omitempty"`
}

// buckets are a classifier's outcomes by status alone. Any other status is unverified.
type buckets struct {
	Valid   []int `json:"valid"`
	Invalid []int `json:"invalid"`
}

func bucketsOf(classifier providers.Classifier) *buckets {
	var b buckets
	for status := http.StatusOK; status < http.StatusInternalServerError; status++ {
		switch classifier.Classify(core.Read(core.Answer{Status: status, Body: []byte("{}")})) {
		case providers.Valid:
			b.Valid = append(b.Valid, status)
		case providers.Invalid:
			b.Invalid = append(b.Invalid, status)
		case providers.Unverified:
		}
	}
	return &b
}

// policyMismatch is the reason for exporting as unsupported a policy that the evidence contradicts.
const policyMismatch core.Reason = "policy_mismatch"

// spellOutAll leaves out an alias that two providers claim, since a key must not go to either by chance.
func spellOutAll(results []values.Assessment) []exported {
	all, claims := []exported{}, map[string]int{}
	for _, p := range results {
		e := spellOut(p)
		e.Aliases = p.Facts.IDs()[1:]
		all = append(all, e)
		for _, id := range append([]string{e.ID}, e.Aliases...) {
			claims[id]++
		}
	}
	for i, e := range all {
		all[i].Aliases = slices.DeleteFunc(e.Aliases, func(alias string) bool { return claims[alias] > 1 })
	}
	return all
}

func spellOut(p values.Assessment) exported {
	facts, _ := p.Facts.WithoutLiteralSecrets()
	e := exported{
		ID:          p.ID,
		Name:        facts.Name,
		Type:        facts.Type,
		BaseURL:     strings.TrimRight(facts.BaseURL, "/"),
		KeyEnv:      facts.Key.Env,
		Prefixes:    facts.Prefixes(),
		KeyLength:   facts.Key.Length,
		Headers:     facts.Headers,
		Probes:      facts.Probes,
		Model:       facts.Model,
		HasNoPolicy: facts.Policy == providers.Policy{} && facts.Retired == "",
		Verdict:     p.Policy.Verdict,
		Pinned:      p.Policy.Pinned,
		Auth:        facts.KeyPlace(),
		OtherEnvs:   facts.Key.OtherEnvs,
		OtherKinds:  facts.Key.OtherKinds,
		Siblings:    facts.Siblings,
		Basis:       p.Basis,
		Evidence:    p.Evidence,
		Recorded:    p.Recorded,
		source:      p,
	}
	switch {
	case !p.MatchesPolicy:
		e.Verdict, e.Reason = providers.VerdictUnsupported, policyMismatch
	case e.Verdict == providers.VerdictUnsupported:
		e.Reason = p.Reason
	case e.Verdict == providers.VerdictProbe:
		e.Probe, e.Classifier, e.Confidence = p.Policy.Probe, p.Policy.Classifier, p.Confidence
		if !e.Probe.IsPost() {
			e.ChatPath = facts.ChatProbe().Path()
		}
		e.Statuses, e.Refusal = bucketsOf(e.Classifier), p.Policy.Refusal
		e.Overlaps = overlapsOf(e.Type, e.Probe.Path(), e.ChatPath)
		request := facts.Request(e.Probe, "")
		spelled := &exportedRequest{
			Method: request.Method, Path: strings.TrimPrefix(e.Probe.Path(), "~"),
			Headers: map[string]string{}, Body: request.Body,
		}
		for name := range request.Header {
			spelled.Headers[name] = request.Header.Get(name)
		}
		if e.Probe.IsAtRoot() {
			e.RootRequest = spelled
		} else {
			e.Request, e.BaseURL = spelled, strings.TrimSuffix(request.URL, e.Probe.Path())
		}
		for _, a := range p.AnswersTo(e.Probe) {
			if a.Credential == values.Good && slices.Contains(e.Statuses.Invalid, a.Status) {
				e.NeedsBody = fmt.Sprintf("a good key got %s, and only the body tells that from a rejection", a)
			}
		}
	}
	return e
}

func overlapsOf(kind providers.Type, paths ...string) (overlaps []string) {
	if !slices.ContainsFunc(paths, func(path string) bool { return strings.HasPrefix(path, kind.Root()+"/") }) {
		return nil
	}
	for root := kind.Root(); root != ""; root = root[:strings.LastIndex(root, "/")] {
		overlaps = append(overlaps, root)
	}
	return overlaps
}

// Sent returns the request, wherever its path starts, or nil.
func (e exported) Sent() *exportedRequest { return cmp.Or(e.Request, e.RootRequest) }

// Provenance is a comment's worth of words on the evidence. It has no date, so that renewing one changes no export.
func (e exported) Provenance() string {
	worth := e.source.Worth()
	if e.Verdict != providers.VerdictProbe {
		worth = ""
	}
	return strings.TrimPrefix(worth+"; evidence: "+cmp.Or(string(e.Evidence), "none"), "; ")
}

// Unchecked says why a check by status sends nothing to this provider, or "" if it has a probe.
func (e exported) Unchecked() string { return cmp.Or(e.NeedsBody, e.withoutProbe()) }

// withoutProbe says why the provider has no probe, or "" if it has one.
func (e exported) withoutProbe() string {
	switch {
	case e.Pinned != "":
		return "pinned: " + terminal.Text(e.Pinned)
	case e.Reason != "":
		return string(e.Reason)
	case e.Verdict != providers.VerdictProbe:
		return string(e.Verdict)
	}
	return ""
}
