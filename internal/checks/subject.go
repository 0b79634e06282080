package checks

import (
	"github.com/probeaudit/probeaudit/internal/core"
	"github.com/probeaudit/probeaudit/providers"
	"github.com/probeaudit/probeaudit/providers/keys"
)

// A Subject is a provider and the credential to use for it.
type Subject struct {
	Provider   providers.Provider
	Credential keys.Credential
	// PassedOver names the provider's other variables that hold a different key.
	PassedOver []string
	// IsEndpoint is set if the provider is only an address. IsAway is set if it is at one that is not its own.
	IsEndpoint, IsAway bool

	isByPrompt bool
}

// Source says where the key that is sent comes from, or "" if there is none.
func (s Subject) Source() string {
	if s.Credential.Code != keys.OK {
		return ""
	}
	return s.Credential.Source
}

// A Finder finds providers' keys.
type Finder struct {
	keys.Resolver
	// Shell looks up the process's own variables, which an env file may hide from the Resolver.
	Shell func(name string) string
}

// Subject returns a provider with the credential that is found for it, usable or not.
func (f Finder) Subject(p providers.Provider) (Subject, error) {
	credential, err := f.Find(p)
	s := Subject{Provider: p, Credential: credential}
	if err != nil || f.Given != nil || credential.Code != keys.OK {
		return s, err
	}
	used, _ := core.CleanKey(credential.Key())
	differs := func(value string) bool {
		key, _ := core.CleanKey(value)
		return key != "" && key != used
	}
	for _, name := range p.Key.Envs() {
		if differs(f.Getenv(name)) {
			s.PassedOver = append(s.PassedOver, name)
		}
		if inShell := f.Shell(name); inShell != f.Getenv(name) && differs(inShell) {
			s.PassedOver = append(s.PassedOver, "the shell's "+name)
		}
	}
	return s, nil
}

// Subjects is Subject for each provider of a catalog.
func (f Finder) Subjects(catalog []providers.Provider) ([]Subject, error) {
	var subjects []Subject
	for _, p := range catalog {
		s, err := f.Subject(p)
		if err != nil {
			return nil, err
		}
		subjects = append(subjects, s)
	}
	return subjects, nil
}
