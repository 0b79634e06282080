package checks

import (
	"github.com/probeaudit/probeaudit/providers"
	"github.com/probeaudit/probeaudit/providers/keys"
)

// A Subject is a provider and the credential to use for it.
type Subject struct {
	Provider   providers.Provider
	Credential keys.Credential
}

// Source says where the key that is sent comes from, or "" if there is none.
func (s Subject) Source() string {
	if s.Credential.Code != keys.OK {
		return ""
	}
	return s.Credential.Source
}

// Subjects returns each provider with the credential that the resolver finds for it, usable or not.
func Subjects(resolver keys.Resolver, catalog []providers.Provider) ([]Subject, error) {
	var subjects []Subject
	for _, p := range catalog {
		credential, err := resolver.Find(p)
		if err != nil {
			return nil, err
		}
		subjects = append(subjects, Subject{p, credential})
	}
	return subjects, nil
}
