package audit

// This file says what an upgrade keeps of a provider's file.

import (
	"cmp"
	"slices"
	"strings"

	"github.com/probeaudit/probeaudit/audit/internal/checklist"
	"github.com/probeaudit/probeaudit/audit/internal/workspace"
	"github.com/probeaudit/probeaudit/cassettes"
	"github.com/probeaudit/probeaudit/internal/values"
	"github.com/probeaudit/probeaudit/providers"
)

// withAdditionsOf returns the catalog's provider with all that the workspace's has added to it. A list only grows.
func withAdditionsOf(own, shipped providers.Provider) providers.Provider {
	p := WithHeaders(shipped, own.Headers)
	p.Name, p.Note = cmp.Or(own.Name, shipped.Name), cmp.Or(own.Note, shipped.Note)
	p.Keyless = own.Keyless || shipped.Keyless
	p.Key.Env, p.Key.OtherEnvs = keyVariables(own.Key, shipped.Key)
	p.Model, p.Key.Length = cmp.Or(shipped.Model, own.Model), cmp.Or(shipped.Key.Length, own.Key.Length)
	p.Probes, p.Siblings = union(own.Probes, shipped.Probes), union(own.Siblings, shipped.Siblings)
	p.Aliases = union(own.Aliases, shipped.Aliases)
	p.Key.Prefixes = union(own.Key.Prefixes, shipped.Key.Prefixes)
	p.Key.OtherKinds = union(own.Key.OtherKinds, shipped.Key.OtherKinds)
	return p
}

// keyVariables returns the variables of both. One that gives way to the catalog's is the next to be tried.
func keyVariables(own, shipped providers.KeyFacts) (env string, others []string) {
	env, others = cmp.Or(shipped.Env, own.Env), union(own.OtherEnvs, shipped.OtherEnvs)
	if own.Env != env {
		others = union([]string{own.Env}, others)
		others = slices.DeleteFunc(others, func(name string) bool { return name == "" || name == env })
	}
	return env, others
}

func union[T comparable](first, second []T) []T {
	all := slices.Clone(first)
	for _, item := range second {
		if !slices.Contains(all, item) {
			all = append(all, item)
		}
	}
	return all
}

// hasOwnAddress reports whether a provider's address is neither the catalog's, nor an earlier catalog's, for which its
// simulated cassette was made.
func hasOwnAddress(m *workspace.Member, shipped providers.Provider) bool {
	return !hasSameAddress(m.Provider, shipped) && m.Evidence.Origin() != values.Simulated
}

func hasSameAddress(a, b providers.Provider) bool {
	return strings.TrimRight(a.BaseURL, "/") == strings.TrimRight(b.BaseURL, "/")
}

// hasOwnAccess is hasOwnAddress for the type and the auth. Every file needs a type, so with no cassette to compare it
// with, that is taken for an earlier catalog's.
func hasOwnAccess(m *workspace.Member, shipped providers.Provider) bool {
	hasOtherAuth := m.Provider.Auth != providers.Auth{} && m.Provider.Auth != shipped.Auth
	hasOtherType := m.Provider.Type != shipped.Type && m.Stored != nil
	return (hasOtherAuth || hasOtherType) && m.Evidence.Origin() != values.Simulated
}

// withAccessOf returns the upgraded provider with all of the other's facts that say which secret goes where.
// Any of them without the rest could send a key to the wrong host.
func withAccessOf(own, upgraded providers.Provider) providers.Provider {
	if !hasSameAddress(own, upgraded) {
		upgraded.Key.Env, upgraded.Key.OtherEnvs = own.Key.Env, own.Key.OtherEnvs
	}
	upgraded.Type, upgraded.BaseURL, upgraded.Auth, upgraded.Headers = own.Type, own.BaseURL, own.Auth, own.Headers
	return upgraded
}

// withServerOf returns the upgraded provider with all that the other says of its server, which is not the catalog's.
func withServerOf(own, upgraded providers.Provider) providers.Provider {
	upgraded.Model, upgraded.Key.Length = cmp.Or(own.Model, upgraded.Model), cmp.Or(own.Key.Length, upgraded.Key.Length)
	upgraded.Keyless = own.Keyless
	return withAccessOf(own, upgraded)
}

// withKeylessPolicyOf returns the upgraded provider with the other's policy, if that is keyless and the catalog's
// cassette bears it out. The catalog's policy does not know of the owner's word.
func withKeylessPolicyOf(own, upgraded providers.Provider, cassette []byte) providers.Provider {
	if own.Policy.Verdict != providers.VerdictKeyless {
		return upgraded
	}
	kept := upgraded
	kept.Policy = own.Policy
	evidence, _ := cassettes.Parse("", cassette) // It may have none.
	if isBorneOut(kept, evidence) {
		return kept
	}
	return upgraded
}

// withPolicyOf returns the upgraded provider with the other's policy, and with the facts that the policy rests on.
func withPolicyOf(own, upgraded providers.Provider, evidence *cassettes.Cassette) providers.Provider {
	upgraded.Policy = own.Policy
	if !isBorneOut(upgraded, evidence) {
		upgraded.Probes, upgraded.Model, upgraded.Keyless = own.Probes, own.Model, own.Keyless
		upgraded.Key.Prefixes = own.Key.Prefixes
	}
	return upgraded
}

func isBorneOut(p providers.Provider, evidence *cassettes.Cassette) bool {
	return p.Validate() == nil && checklist.Assess(p, evidence.For(p)).MatchesPolicy
}

// withRealEvidence returns the upgraded provider with what its real evidence needs in order to count, and a policy
// that the evidence bears out.
func withRealEvidence(own, upgraded providers.Provider, evidence *cassettes.Cassette) providers.Provider {
	sameModel := upgraded
	sameModel.Model = own.Model
	if len(evidence.For(sameModel).Exchanges()) < len(evidence.Exchanges()) {
		upgraded = withAccessOf(own, upgraded) // The evidence had its key in another place.
	}
	if len(evidence.For(upgraded).Exchanges()) < len(evidence.Exchanges()) {
		upgraded.Model = cmp.Or(own.Model, upgraded.Model) // The evidence names that model.
	}
	upgraded.Key.Length = cmp.Or(own.Key.Length, upgraded.Key.Length) // It may be that of a real key.
	kept := withPolicyOf(own, upgraded, evidence)
	if own.Policy != (providers.Policy{}) && isBorneOut(kept, evidence) || !isBorneOut(upgraded, evidence) {
		return kept // If that is not borne out either, the audit goes on reporting it, and --accept settles it.
	}
	return upgraded
}
