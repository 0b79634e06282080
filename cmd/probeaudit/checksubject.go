package main

// This file works out which provider, at which address, one check is about.

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/probeaudit/probeaudit/internal/checks"
	"github.com/probeaudit/probeaudit/internal/core"
	"github.com/probeaudit/probeaudit/internal/trust"
	"github.com/probeaudit/probeaudit/providers"
	"github.com/probeaudit/probeaudit/providers/keys"
)

// named returns the provider that the ID names, or else the endpoint that the flags describe.
func (a *app) named(f checkFlags, ids []string) (providers.Provider, error) {
	base, kind, err := core.ReadAddress(f.endpoint.baseURL)
	if f.endpoint.baseURL != "" && err != nil {
		return providers.Provider{}, fmt.Errorf("%w; pass it like --base-url https://api.example.com/v1", err)
	}
	if len(ids) == 1 {
		p, err := a.workspace().Lookup(ids[0])
		if err != nil {
			return p, err
		}
		return f.endpoint.laidOver(p)
	}
	p, err := f.endpoint.provider("endpoint")
	if err != nil {
		return p, err
	}
	mended := p
	mended.BaseURL, mended.Type = base, cmp.Or(p.Type, providers.Type(kind), providers.TypeOpenAICompat)
	return p, mended.Validate()
}

// atTypedAddress returns the subject at the address of --base-url. If that is the own address of a provider that is
// built in, approved or on loopback, the subject becomes that provider. An endpoint that is nobody's stays as it is.
func (a *app) atTypedAddress(s checks.Subject, f checkFlags, gate trust.Gate, r keys.Resolver) (checks.Subject, error) {
	var others []providers.Provider
	if w := a.workspace(); len(w.Rivals) == 0 { // With an ID, those have been reported.
		catalog, err := w.Catalog()
		if err != nil {
			return s, err
		}
		others = slices.DeleteFunc(catalog, func(p providers.Provider) bool { return !gate.Trusts(p) })
	}
	typed := f.endpoint.baseURL
	base, kind, _ := core.ReadAddress(typed) // It has been read before.
	owner, isOwned := s.Provider.At(typed, r.Getenv).OwnerAmong(append(others, providers.Catalog()...), r.Getenv)
	if f.prompt {
		typed = base // Only a check without a prompt reads the address itself, and says if it used another.
	}
	switch {
	case isOwned:
		p, err := f.endpoint.laidOver(owner)
		s.Provider, s.IsEndpoint = p.At(typed, r.Getenv), false
		return s, err
	case !s.IsEndpoint:
		s.Provider = s.Provider.At(typed, r.Getenv)
		s.IsAway = !s.Provider.IsAtHome(r.Getenv)
	case f.prompt:
		s.Provider.BaseURL = base
		s.Provider.Type = cmp.Or(s.Provider.Type, providers.Type(kind), providers.TypeOpenAICompat)
	}
	return s, nil
}

// subject returns the provider that one check is about, with the key that is found for the one that was named.
func (a *app) subject(p providers.Provider, f checkFlags, gate trust.Gate, r keys.Resolver, hasID bool) (
	s checks.Subject, err error,
) {
	s.Provider = p
	if hasID || f.key.given() {
		if s, err = finder(r).Subject(p); err != nil {
			return s, err
		}
	}
	s.IsEndpoint = !hasID
	if f.endpoint.baseURL != "" {
		if s, err = a.atTypedAddress(s, f, gate, r); err != nil {
			return s, err
		}
	}
	canComplete := s.IsAway || s.Provider.HasAPI() && s.Provider.Retired == ""
	if f.prompt && canComplete && s.Provider.Model == "" {
		return s, errors.New("--prompt needs a model; name one with --model")
	}
	return s, nil
}

// takesKey reports whether the check would look at a key, so that it is worth asking for one.
func (f checkFlags) takesKey(s checks.Subject) bool {
	p := s.Provider
	switch verdict := p.Policy.Verdict; {
	case s.IsEndpoint, s.IsAway && verdict != providers.VerdictKeyless:
		return true
	case p.Retired != "":
		return false
	case f.prompt:
		return p.HasAPI() && !p.NeedsNoKey()
	case verdict == "":
		return f.explore || f.endpoint.baseURL != ""
	default:
		return verdict == providers.VerdictProbe || verdict == providers.VerdictPrefix
	}
}
