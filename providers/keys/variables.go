package keys

import (
	"maps"
	"os"
	"slices"
	"strings"
)

// VariableSuffix is how the name of a key's variable usually ends.
const VariableSuffix = "_API_KEY"

// FromVariable returns the credential for the key that a variable holds.
func FromVariable(name string, getenv func(string) string) Credential {
	c := Given("variable "+name, getenv(name))
	c.HeldIn = name
	return c
}

// Lookup returns a variable's value, without the spaces around it. The error says that its line in the env file is
// ambiguous, so that it holds something, though nobody can tell what.
func (r Resolver) Lookup(name string) (string, error) {
	if r.EnvFile != nil {
		if _, err := r.EnvFile.Lookup(name); err != nil {
			return "", err
		}
	}
	return strings.TrimSpace(r.getenv(name)), nil
}

func (r Resolver) getenv(name string) string {
	if r.Getenv == nil {
		return os.Getenv(name)
	}
	return r.Getenv(name)
}

// KeyVariables returns the sorted names that end in VariableSuffix and hold something, of the env file and of an
// environment in the form of os.Environ.
func (r Resolver) KeyVariables(environ []string) []string {
	var names []string
	if r.EnvFile != nil {
		names = slices.Collect(maps.Keys(r.EnvFile.variables))
	}
	for _, entry := range environ {
		name, _, _ := strings.Cut(entry, "=")
		names = append(names, name)
	}
	slices.Sort(names)
	return slices.DeleteFunc(slices.Compact(names), func(name string) bool {
		if !strings.HasSuffix(name, VariableSuffix) {
			return true
		}
		value, ambiguity := r.Lookup(name)
		return value == "" && ambiguity == nil
	})
}
