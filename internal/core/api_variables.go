//go:build go1.21

package core

import (
	"errors"
	"fmt"
	"maps"
	"strings"
)

// Variable matches a reference to an environment variable.
var Variable = lazy(`\$\{[A-Za-z_][A-Za-z0-9_]*\}`)

// An UnsetError names an environment variable that is needed and has no value.
type UnsetError struct{ Name string }

func (e *UnsetError) Error() string { return e.Name + " is not set" }

// Resolve returns the API with its own ${VARIABLES} filled in. If one has no value, the error is an *UnsetError.
func (a API) Resolve(getenv func(string) string) (API, error) {
	var unset error
	var values []string
	fillIn := func(text string) string {
		if !strings.Contains(text, "${") {
			return text
		}
		return Variable().ReplaceAllStringFunc(text, func(reference string) string {
			name := strings.Trim(reference, "${}")
			value := strings.TrimSpace(getenv(name))
			if value == "" && unset == nil {
				unset = &UnsetError{name}
			}
			values = append(values, value)
			return value
		})
	}
	a.Headers = maps.Clone(a.Headers)
	for name, value := range a.Headers {
		a.Headers[name] = fillIn(value)
	}
	secrets := values
	written := a.BaseURL
	values = nil
	if a.IsOwnAddress {
		a.BaseURL = fillIn(written)
	}
	for _, value := range values {
		secrets = append(secrets, secretsInAddress(value)...)
	}
	a.Secrets = concat(secrets, a.Secrets)
	switch {
	case unset == nil && strings.Contains(a.BaseURL, "$"):
		return a, errors.New("the address holds a $, and only a provider file's own variables are filled in")
	case unset != nil || a.BaseURL == written:
		return a, unset
	}
	var err error
	if a.BaseURL, err = CleanBaseURL(a.BaseURL); err != nil {
		return a, fmt.Errorf("with %s filled in, %w; correct the variable", written, err)
	}
	return a, nil
}

// SendsVariable reports whether a request carries a variable's value. One that is the whole address does not count.
func (a API) SendsVariable() bool {
	for _, value := range a.Headers {
		if Variable().MatchString(value) {
			return true
		}
	}
	base := strings.TrimRight(a.BaseURL, "/")
	return Variable().MatchString(base) && Variable().FindString(base) != base
}

// secretsInAddress returns what may be secret in the value of a base URL's variable. That is all of it, unless it is a
// whole URL. Then it is the longer parts of the path, since words such as https and v1 are in many a message.
func secretsInAddress(value string) (secrets []string) {
	const shortest = 8
	_, address, isWhole := strings.Cut(value, "://")
	if !isWhole {
		return []string{value}
	}
	for _, part := range strings.Split(address, "/")[1:] {
		if len(part) >= shortest {
			secrets = append(secrets, part)
		}
	}
	return secrets
}
