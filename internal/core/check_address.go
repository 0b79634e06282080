//go:build go1.21

package core

import "strings"

// An Endpoint is an address that somebody gave, and what they said about it.
type Endpoint struct {
	// API has the address as it was typed, and nothing of its type's. Its Auth is zero unless somebody named the place.
	API API
	// Type is "" to go by the address.
	Type string
	// Probes are tried before the type's, and Model is named on a route that asks for one before it looks at the key.
	Probes []string
	Model  string
}

// CheckAt checks a key at an address, for the provider that was named with it, if any. At a provider's own address its
// policy holds, whichever was named. Anywhere else the named one's probe is only a first guess. With no key, it finds
// out whether the server wants one. The Checker's Ask should come from [Sender.AskingWithinBounds].
func (c Checker) CheckAt(given Endpoint, named *Provider, pasted string) Result {
	c.isTyped = true
	owner := c.OwnerOf(given, named)
	if owner == nil {
		return c.explore(given, named, pasted)
	}
	result := c.checkAtHome(*owner, given, pasted)
	result.Owner = owner.ID
	return result
}

// checkAtHome checks a key at an address that is a provider's own.
func (c Checker) checkAtHome(p Provider, given Endpoint, pasted string) Result {
	if p.Policy.Verdict == VerdictRetired {
		return Unsent(ReasonRetired, "")
	}
	typed, home := c.filledIn(given.API), c.filledIn(p.API)
	if !given.API.IsOwnAddress || !Variable().MatchString(given.API.BaseURL) {
		p.API.BaseURL = home // Its variables hold no more than was typed.
	}
	// The makers' SDKs add a type's root, so an address works with or without it.
	shown, root := asBaseURL(given.API.BaseURL, p.Type), Types[p.Type].Root
	if siteOf(strings.TrimSuffix(typed, rootIn(typed, root))) != siteOf(strings.TrimSuffix(home, rootIn(home, root))) {
		shown = strings.TrimRight(p.API.BaseURL, "/")
	}
	p.API = p.API.withGiven(given.API)
	p.Probes, p.Model = concat(given.Probes, p.Probes), firstOf(given.Model, p.Model)

	var result Result
	key, _ := CleanKey(pasted)
	if c.Explore = true; key == "" && p.Policy.Verdict == VerdictKeyless {
		result = c.explore(p.asEndpoint(), nil, "")
	} else {
		result = c.Check(p, pasted)
	}
	if result.IsOtherAddress {
		return result // Its own address did not work either.
	}
	return result.at(shown, given, key)
}

func (p Provider) asEndpoint() Endpoint {
	return Endpoint{API: p.API, Type: p.Type, Probes: p.Probes, Model: p.Model}
}

// at returns the result with the address for an app to save.
func (r Result) at(base string, given Endpoint, key string) Result {
	r.BaseURL = scrubAddress(base, key)
	r.IsOtherAddress = base != strings.TrimRight(trimPasted(given.API.BaseURL), "/")
	return r
}

// withGiven returns a provider's API with the headers and the key's place that were given with an address.
func (a API) withGiven(given API) API {
	a.Headers, a.GivenHeaders = overlaid(a.Headers, given.Headers), overlaid(a.GivenHeaders, given.GivenHeaders)
	a.Auth, a.Secrets = firstOf(given.Auth, a.Auth), concat(a.Secrets, given.Secrets)
	return a
}

// WithoutSecretHeaders returns a provider's API as it may be asked at an address that is not its own. A header stays
// at home if it has a variable or a secret in it.
func (a API) WithoutSecretHeaders() API {
	plain := map[string]string{}
	for name, value := range a.Headers {
		isSecret := Variable().MatchString(value)
		for _, secret := range a.Secrets {
			isSecret = isSecret || secret != "" && strings.Contains(value, secret)
		}
		if !isSecret {
			plain[name] = value
		}
	}
	a.Headers = plain
	return a
}
