package providers

import (
	"errors"
	"fmt"
	"slices"

	"github.com/probeaudit/probeaudit/providers/internal/core"
)

// An UnsetError names an environment variable that a provider needs and that has no value.
type UnsetError struct{ Variable string }

func (e *UnsetError) Error() string { return e.Variable + " is not set" }

// Resolve returns the provider with its ${VARIABLES} expanded, ready for a Caller.
// If one has no value, the error is an *UnsetError.
func (p Provider) Resolve(getenv func(string) string) (Provider, error) {
	api, err := core.API{BaseURL: p.BaseURL, Headers: p.Headers, Secrets: p.secrets}.Resolve(getenv)
	var unset *core.UnsetError
	switch {
	case errors.As(err, &unset):
		return Provider{}, &UnsetError{unset.Name}
	case err != nil:
		return Provider{}, fmt.Errorf("%s: %w", p.ID, err)
	}
	p.BaseURL, p.Headers, p.secrets = api.BaseURL, api.Headers, api.Secrets
	return p, nil
}

// SecretsFrom returns what must be scrubbed from the provider's answers, of the values that its ${VARIABLES} have.
// Unlike Resolve, it passes over a variable that is not set.
func (p Provider) SecretsFrom(getenv func(string) string) []string {
	api, _ := core.API{BaseURL: p.BaseURL, Headers: p.Headers}.Resolve(getenv) // It has the secrets after an error too.
	return slices.DeleteFunc(api.Secrets, func(secret string) bool { return secret == "" })
}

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
