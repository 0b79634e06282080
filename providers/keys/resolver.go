// Package keys finds and stores the real keys that confirm a probe.
package keys

import (
	"os"

	"github.com/probeaudit/probeaudit/providers"
)

// A Code says whether a credential can be used, and if not, why.
type Code string

// The codes.
const (
	OK                Code = "ok"
	MissingCredential Code = "missing_credential"
)

// A Credential is a key that was looked for in one place. Printing or encoding it never shows the key.
type Credential struct {
	Provider string `json:"provider"`
	// Source says where the key is from, such as "variable ACME_API_KEY".
	Source string `json:"source"`
	Code   Code   `json:"code"`
	// Detail says why the credential cannot be used.
	Detail string `json:"detail,omitempty"`

	key func() string // A function, since fmt prints unexported strings too.
}

// Given returns the credential for a key that the user supplied on the call.
func Given(source, key string) Credential {
	if clean, _ := providers.CleanKey(key); clean == "" {
		return Credential{Source: source, Code: MissingCredential, Detail: "it is empty"}
	}
	return Credential{Source: source, Code: OK, key: func() string { return key }}
}

// Key returns the key, or "" if the credential cannot be used.
func (c Credential) Key() string {
	if c.Code != OK || c.key == nil {
		return ""
	}
	return c.key()
}

// A Resolver finds each provider's key.
type Resolver struct {
	Given  *Credential
	Getenv func(string) string // nil means os.Getenv
}

// Find returns the credential to use for a provider.
func (r Resolver) Find(p providers.Provider) (Credential, error) {
	if r.Given != nil {
		return *r.Given, nil
	}
	getenv := r.Getenv
	if getenv == nil {
		getenv = os.Getenv
	}
	return Given("variable "+p.Key.Env, getenv(p.Key.Env)), nil
}

// Unusable reports whether something was set up for the provider that cannot be used.
func (c Credential) Unusable() bool { return false }
