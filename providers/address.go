package providers

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/probeaudit/probeaudit/internal/core"
)

// AsWritten returns the provider as if its file had given its present address and headers, so that their ${VARIABLES}
// are filled in. Never call it on text from somebody who may not read your environment.
func (p Provider) AsWritten() Provider {
	p.written = written{p.BaseURL, maps.Clone(p.Headers)}
	if !p.isTyped {
		p.home = home{true, p.BaseURL, p.written.headers, p.Auth, p.Type, p.Model}
	}
	return p
}

// Resolve returns the provider with its file's ${VARIABLES} filled in.
// If one has no value, the error is a *core.UnsetError.
func (p Provider) Resolve(getenv func(string) string) (Provider, error) {
	api, err := p.ownAPI().Resolve(getenv)
	var unset *core.UnsetError
	switch {
	case errors.As(err, &unset):
		return Provider{}, unset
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
