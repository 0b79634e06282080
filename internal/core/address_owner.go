//go:build go1.21

package core

import (
	"slices"
	"strings"
)

// A Provider is what a check knows about one provider.
type Provider struct {
	ID string
	// API has nothing of the provider's type. Its Auth is zero unless the provider names the place.
	API  API
	Type string
	// Probes are tried before the type's, and Model is named on a route that asks for one.
	Probes []string
	Model  string
	// Policy is zero if the provider has none.
	Policy Policy
}

// A site is a base URL in the form in which two are compared.
type site struct {
	scheme string
	// host is in lower case, with its port unless that is the scheme's own. It is "" if there is no address.
	host string
	path string
}

var usualPorts = map[string]string{"http": "80", "https": "443"}

// hostAndPort takes apart a host. Its name may end in a dot, and its port may be empty or start with zeros.
var hostAndPort = lazy(`^(.*?)\.?(?::0*([0-9]*))?$`)

func siteOf(base string) site {
	scheme, rest, _ := strings.Cut(base, "://")
	host, _, _ := strings.Cut(rest, "/")
	s := site{scheme: strings.ToLower(scheme), path: rest[len(host):]}
	if parts := hostAndPort().FindStringSubmatch(strings.ToLower(host)); parts != nil {
		if s.host = parts[1]; parts[2] != "" && parts[2] != usualPorts[s.scheme] {
			s.host += ":" + parts[2]
		}
	}
	return s
}

// filledIn returns the base URL in an API's address, with its variables filled in. It is "" if there is none.
func (c Checker) filledIn(api API) string {
	base, _, err := ReadAddress(api.BaseURL)
	if err == nil && strings.Contains(base, "$") {
		if api, err = (API{BaseURL: base, IsOwnAddress: api.IsOwnAddress}).Resolve(c.Getenv); err == nil {
			base, _, err = ReadAddress(api.BaseURL)
		}
	}
	if err != nil {
		return ""
	}
	return base
}

// rootIn returns as much of a type's root as a base URL ends in, such as /openai of /openai/v1.
func rootIn(base, root string) string {
	for root != "" && (!strings.HasSuffix(base, root) || strings.HasSuffix(base, ":/"+root)) {
		root = root[:strings.LastIndex(root, "/")]
	}
	return root
}

// withoutRoot leaves the type's root, or else a last /v1, out of a site's path.
func (s site) withoutRoot(root string) site {
	s.path = strings.TrimSuffix(s.path, firstOf(rootIn(s.path, root), version))
	return s
}

// OwnerOf returns the provider whose own address was given, or nil. It looks at the provider that was named, if any,
// and at those that the Checker knows. If a type or a place for the key was given too, the address can pick no other
// provider, unless that is retired.
func (c Checker) OwnerOf(given Endpoint, named *Provider) *Provider {
	typed := siteOf(c.filledIn(given.API))
	if typed.host == "" {
		return nil
	}
	isAt := func(p Provider) bool {
		root := Types[p.Type].Root
		return siteOf(c.filledIn(p.API)).withoutRoot(root) == typed.withoutRoot(root)
	}
	if named != nil && isAt(*named) {
		return named
	}
	onHost := c.providersOn(typed.host, named)
	mayPick := func(p Provider) bool {
		return given.Type == "" && given.API.Auth == (Auth{}) || named != nil && p.ID == named.ID
	}
	isRetired := func(p Provider) bool { return p.Policy.Verdict == VerdictRetired }
	// A variable's value may be secret, so a bare host does not lead to the path in it.
	hasBareHost := func(p Provider) bool {
		return typed.path == "" && len(onHost) == 1 && siteOf(p.API.BaseURL).scheme == typed.scheme &&
			!strings.Contains(p.API.BaseURL, "$")
	}
	at := slices.IndexFunc(onHost, func(p Provider) bool { return isAt(p) && !isRetired(p) })
	retired := slices.IndexFunc(onHost, isRetired)
	switch {
	case at >= 0 && mayPick(onHost[at]):
		return &onHost[at]
	case at < 0 && retired >= 0:
		return &onHost[retired] // Whoever has bought its domain has every path there.
	case len(onHost) > 0 && hasBareHost(onHost[0]) && mayPick(onHost[0]):
		return &onHost[0]
	}
	return nil
}

// providersOn returns the providers on a host, the named one first, and each id once.
func (c Checker) providersOn(host string, named *Provider) (found []Provider) {
	var all []Provider
	if named != nil {
		all = append(all, *named)
	}
	if c.Known != nil {
		all = append(all, c.Known()...)
	}
	for _, p := range all {
		isListed := func(other Provider) bool { return other.ID == p.ID }
		if siteOf(c.filledIn(p.API)).host == host && !slices.ContainsFunc(found, isListed) {
			found = append(found, p)
		}
	}
	return found
}
