package providers

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/probeaudit/probeaudit/providers/internal/core"
)

// An UnsetError names an environment variable that a provider needs and that has no value.
type UnsetError struct{ Variable string }

func (e *UnsetError) Error() string { return e.Variable + " is not set" }

// AsWritten returns the provider as if its file had given its present address and headers, so that their ${VARIABLES}
// are filled in. Never call it on text from somebody who may not read your environment.
func (p Provider) AsWritten() Provider {
	p.written = written{p.BaseURL, maps.Clone(p.Headers)}
	return p
}

// Resolve returns the provider with its file's ${VARIABLES} filled in, ready for a Caller.
// If one has no value, the error is an *UnsetError.
func (p Provider) Resolve(getenv func(string) string) (Provider, error) {
	api, err := p.ownAPI().Resolve(getenv)
	var unset *core.UnsetError
	switch {
	case errors.As(err, &unset):
		return Provider{}, &UnsetError{unset.Name}
	case err != nil:
		return Provider{}, fmt.Errorf("%s: %w", p.ID, err)
	}
	maps.Copy(api.Headers, api.GivenHeaders)
	p.BaseURL, p.Headers, p.secrets = api.BaseURL, api.Headers, api.Secrets
	return p, nil
}

// SecretsFrom returns what must be scrubbed from the provider's answers, of the values that its ${VARIABLES} have.
// Unlike Resolve, it passes over a variable that is not set.
func (p Provider) SecretsFrom(getenv func(string) string) []string {
	api, _ := p.ownAPI().Resolve(getenv) // It has the secrets after an error too.
	return slices.DeleteFunc(api.Secrets, func(secret string) bool { return secret == "" })
}

// Variables returns the names of the ${VARIABLES} in the provider's address and headers, sorted.
func (p Provider) Variables() (names []string) {
	for _, text := range append(slices.Collect(maps.Values(p.Headers)), p.BaseURL) {
		for _, reference := range core.Variable().FindAllString(text, -1) {
			names = append(names, strings.Trim(reference, "${}"))
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// SendsVariable reports whether the provider's requests carry a variable's value, which needs TLS as a key does.
func (p Provider) SendsVariable() bool { return p.ownAPI().SendsVariable() }

// IsUnencrypted reports whether a request to a resolved provider would cross a network in the clear.
func (p Provider) IsUnencrypted() bool { return core.IsUnencrypted(p.BaseURL) }

// CleanBaseURL turns an address as people paste it into a base URL. It drops the space and quotes around it,
// a trailing slash, and a route such as /models, and adds a missing scheme. Errors never quote the address, which may
// hold a key.
func CleanBaseURL(pasted string) (string, error) { return core.CleanBaseURL(pasted) }

// ReadAddress is CleanBaseURL for an endpoint whose type is not known. An address that ends in /v1/messages is of
// TypeAnthropic. One with /openai/deployments/ is of TypeAzure, and its base URL ends before that. Any other has no
// type.
func ReadAddress(typed string) (baseURL string, kind Type, err error) {
	base, name, err := core.ReadAddress(typed)
	return base, Type(name), err
}

// OtherBaseURL returns the address to try if the provider's has no API: the same with /v1 added, or with its last /v1
// taken off. It is "" if there is none to try.
func (p Provider) OtherBaseURL() string { return core.OtherVersion(p.BaseURL, p.Type.Root()) }

// OnLoopback reports whether the base URL names this machine.
func (p Provider) OnLoopback() bool { return core.IsLoopback(p.BaseURL) }
