package keys

import (
	"slices"

	"github.com/probeaudit/probeaudit/internal/core"
	"github.com/probeaudit/probeaudit/providers"
)

// A Code says whether a credential can be used, and if not, why.
type Code string

// The codes. They are stable, and the same as OpenClaw's.
const (
	OK                  Code = "ok"
	MissingCredential   Code = "missing_credential"     // neither a value nor a ref
	InvalidExpires      Code = "invalid_expires"        // expires is no date in milliseconds
	Expired             Code = "expired"                // expires is past
	UnresolvedRef       Code = "unresolved_ref"         // the ref leads nowhere
	ExcludedByAuthOrder Code = "excluded_by_auth_order" // an explicit order leaves the profile out
)

// A Credential is a key that was looked for in one place. Printing or encoding it never shows the key.
type Credential struct {
	// Source says where the key is from, such as "variable ACME_API_KEY".
	Source string `json:"source"`
	Code   Code   `json:"code"`
	// Detail says why the credential cannot be used.
	Detail string `json:"detail,omitempty"`
	// Variable is set for a key from one of the provider's own variables.
	Variable string `json:"-"`
	// HeldIn is set for a key from any variable: the provider's own, one named on the call, or a profile's.
	HeldIn string `json:"-"`
	// ProfileID is set for a profile's key. It is the provider's id as the profile has it.
	ProfileID string `json:"-"`

	key func() string // A function, since fmt prints unexported strings too.
}

// Given returns the credential for a key that is at hand.
func Given(source, key string) Credential {
	if clean, _ := core.CleanKey(key); clean == "" {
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

// Unusable reports whether this is a profile that cannot be used, as opposed to a key that was never set up.
func (c Credential) Unusable() bool { return c.ProfileID != "" && c.Code != OK }

// A Resolver finds a provider's key: the one given on the call, or else the first usable one of a profile,
// the store, and the provider's own variable. Any of its sources may be nil.
type Resolver struct {
	Given    *Credential
	Profiles *Profiles
	Store    *Store
	Getenv   func(string) string // nil means os.Getenv
	// EnvFile is the file that Getenv reads first, if there is one.
	EnvFile *EnvFile
}

// NewResolver returns a Resolver over the user's store and, if its path is not "", a profiles file.
func NewResolver(profiles string, getenv func(string) string) (r Resolver, err error) {
	r = Resolver{Store: UserStore(getenv), Getenv: getenv}
	if profiles != "" {
		r.Profiles, err = LoadProfiles(profiles)
	}
	return r, err
}

// Find returns the credential to use. If none is usable it returns the provider's first profile, which says why,
// or else a missing credential with no source. The store is not opened unless its turn comes.
func (r Resolver) Find(p providers.Provider) (Credential, error) {
	if r.Given != nil {
		return *r.Given, nil
	}
	fallback := Credential{Code: MissingCredential}
	for _, source := range r.sources(p) {
		found, err := source()
		if err != nil {
			return Credential{}, err
		}
		if i := slices.IndexFunc(found, func(c Credential) bool { return c.Code == OK }); i >= 0 {
			return found[i], nil
		}
		if len(found) > 0 && found[0].Unusable() {
			fallback = found[0]
		}
	}
	return fallback, nil
}

// All returns every credential that is set up for a provider, in the order in which Find tries them.
func (r Resolver) All(p providers.Provider) ([]Credential, error) {
	var all []Credential
	for _, source := range r.sources(p) {
		found, err := source()
		if err != nil {
			return nil, err
		}
		all = append(all, found...)
	}
	return all, nil
}

func (r Resolver) sources(p providers.Provider) []func() ([]Credential, error) {
	return []func() ([]Credential, error){
		func() ([]Credential, error) { return r.Profiles.credentials(p, r.getenv), nil },
		func() ([]Credential, error) {
			if r.Store == nil {
				return nil, nil
			}
			return r.Store.credentials(r.Store.lookups, p.ID)
		},
		func() ([]Credential, error) {
			var found []Credential
			for _, name := range p.Key.Envs() {
				if c := FromVariable(name, r.getenv); name != "" && c.Code == OK {
					c.Variable = name
					found = append(found, c)
				}
			}
			return found, nil
		},
	}
}
