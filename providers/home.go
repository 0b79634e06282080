package providers

// This file is about a provider that has been given another address than its file's. Its exported methods are for
// probeaudit's own packages.

import (
	"maps"
	"slices"

	"github.com/probeaudit/probeaudit/internal/core"
)

// A home is what a provider's file says about its own server.
type home struct {
	isKnown bool
	baseURL string
	headers map[string]string
	auth    Auth
	kind    Type
	model   string
}

// isMoved reports whether somebody has given the provider an address, which may yet be its own.
func (p Provider) isMoved() bool {
	return p.isTyped || p.home.isKnown && p.BaseURL != p.home.baseURL
}

// At returns the provider at an address that was typed on the command line, without the secrets that must stay at home.
func (p Provider) At(typed string, getenv func(string) string) Provider {
	p.BaseURL, p.isTyped = typed, true
	if p = p.AsWritten(); !p.IsAtHome(getenv) {
		p.Headers = p.headersForAway()
	}
	return p
}

// HomeURL returns the base URL of the provider's file, wherever the provider has been moved to.
func (p Provider) HomeURL() string {
	if p.isMoved() {
		return p.home.baseURL
	}
	return p.BaseURL
}

// split returns a moved provider as its file has it, and all that was given in the place of that.
func (p Provider) split() (named core.Provider, given core.Endpoint) {
	own, other := p, Provider{BaseURL: p.BaseURL, Headers: map[string]string{}, written: p.written, secrets: p.secrets}
	own.BaseURL, own.Auth, own.Headers = p.home.baseURL, p.home.auth, map[string]string{}
	for name, value := range p.Headers {
		if value == p.home.headers[name] {
			own.Headers[name] = value
		} else {
			other.Headers[name] = value
		}
	}
	own.written = written{own.BaseURL, own.Headers}
	if p.Auth != p.home.auth {
		other.Auth = p.Auth
	}
	given.API = other.ownAPI()
	if p.Type != p.home.kind {
		given.Type = string(p.Type)
	}
	if p.Model != p.home.model {
		given.Model = p.Model
	}
	return own.InCore(), given
}

// ownerOfAddress returns the provider whose own address a moved one has been given, or nil.
func (p Provider) ownerOfAddress(known func() []core.Provider, getenv func(string) string) *core.Provider {
	named, given := p.split()
	return core.Checker{Getenv: getenv, Known: known}.OwnerOf(given, &named)
}

// IsAtHome reports whether the provider's present address is its own.
func (p Provider) IsAtHome(getenv func(string) string) bool {
	return !p.isMoved() || p.is(p.ownerOfAddress(catalogInCore, getenv))
}

// is goes by the address too, since a workspace may have put a provider of the catalog somewhere else.
func (p Provider) is(other *core.Provider) bool {
	return other != nil && other.ID == p.ID && other.API.BaseURL == p.HomeURL()
}

// headersForAway returns a moved provider's headers without its file's secret ones.
func (p Provider) headersForAway() map[string]string {
	named, _ := p.split()
	plain, headers := named.API.WithoutSecretHeaders().Headers, maps.Clone(p.Headers)
	maps.DeleteFunc(headers, func(name, _ string) bool {
		_, isOwn := named.API.Headers[name]
		_, isPlain := plain[name]
		return isOwn && !isPlain
	})
	return headers
}

// whereItIs returns the provider as it stands at its present address, for a call that follows no policy. Away from home
// it loses its secret headers and its refusal, and it is retired only on the host of a provider that is.
func (p Provider) whereItIs(getenv func(string) string) Provider {
	if !p.isMoved() {
		return p
	}
	owner := p.ownerOfAddress(catalogInCore, getenv)
	if p.is(owner) {
		return p
	}
	p.Headers, p.Policy.Refusal, p.Retired = p.headersForAway(), 0, ""
	if owner != nil && owner.Policy.Verdict == core.VerdictRetired {
		closed, _ := Lookup(owner.ID)
		p.Retired = closed.Retired
	}
	if !p.HasAPI() {
		p.Type = TypeOpenAICompat // Its own API takes no plain key, so this must be another.
	}
	return p
}

// OwnerAmong returns the provider whose own address this one has been given, if that is one of the others.
func (p Provider) OwnerAmong(others []Provider, getenv func(string) string) (owner Provider, found bool) {
	known := make([]core.Provider, len(others))
	for i, other := range others {
		known[i] = other.InCore()
	}
	picked := p.ownerOfAddress(func() []core.Provider { return known }, getenv)
	if i := slices.IndexFunc(others, func(other Provider) bool { return other.is(picked) }); i >= 0 && !p.is(picked) {
		return others[i], true
	}
	return owner, false
}

// IsOwnAddress reports whether an address, as somebody typed it, is the provider's own.
func (p Provider) IsOwnAddress(typed string, getenv func(string) string) bool {
	p = p.AsWritten()
	p.BaseURL = typed
	return p.IsAtHome(getenv)
}
