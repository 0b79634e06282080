//go:build go1.21

package core

import (
	"net/http"
	"slices"
	"strings"
)

// An exploration is a check at an address where no policy holds.
type exploration struct {
	checker  Checker
	endpoint Endpoint
	// api is the endpoint's, resolved, and with nothing of its type's.
	api API
	// named is the provider whose routes are a first guess, or nil.
	named *Provider
}

// explore checks a key at an endpoint, in two phases. First it looks for a route that accepts the key. Then, if there
// is none, it compares the rejections. The key never leaves the host that was typed.
func (c Checker) explore(e Endpoint, named *Provider, pasted string) Result {
	c.isTyped = true // Nothing yet shows that an API is there.
	if _, isKnown := Types[e.Type]; !isKnown && e.Type != "" {
		return Unsent(ReasonBadProvider, "the type is none of "+strings.Join(sortedKeys(Types), ", "))
	}
	key, whyNot := KeyToSend(pasted)
	if whyNot == ReasonInvalidFormat {
		return Unsent(whyNot, "")
	}
	written, impliedType, _ := ReadAddress(e.API.BaseURL) // Admit reports a faulty address.
	api := e.API
	api.BaseURL = written
	api, unsent := c.Admit(api, key)
	if unsent != nil {
		return *unsent
	}
	if api.BaseURL != written {
		api.BaseURL, impliedType, _ = ReadAddress(api.BaseURL) // A variable's value may be pasted too.
	}
	e.Type = firstOf(e.Type, impliedType, UsualType)
	if named != nil {
		e.Model = firstOf(e.Model, named.Model)
		api.Prefixes, api.KeyLength, api.OtherKinds = named.API.Prefixes, named.API.KeyLength, named.API.OtherKinds
	}
	result, shown := exploration{c, e, api, named}.run(key)
	return api.spareOtherKinds(key, result).at(shown, e, key)
}

// run returns the result, and the address that it was found at.
func (x exploration) run(key string) (result Result, shown string) {
	shown, s := asBaseURL(x.endpoint.API.BaseURL, x.endpoint.Type), search{key: key}
	if x.checker.NoControl && x.hasProbe() && key != "" {
		r := x.routesOfProvider()[0].route
		return r.judge(r.send(key)).result, shown
	}
	x.checker.NoControl = false
	other := OtherVersion(x.api.BaseURL, Types[x.endpoint.Type].Root)
	isLonger := len(other) > len(x.api.BaseURL)
	if foundAPI := x.tryRoutes(&s, asGiven); !foundAPI && !s.isOver && other != "" {
		x.api.BaseURL = other
		g := shortened
		if isLonger {
			g = guessed
		}
		// Of the two addresses, one at which no API answers has no say.
		isMoved := x.tryRoutes(&s, g)
		hasNoSay := func(a attempt) bool { return a.at.isMoved != isMoved && !a.findsAPI() }
		s.attempts = slices.DeleteFunc(s.attempts, hasNoSay)
	}
	result, decisive := s.conclude()
	// Anthropic's SDKs add /v1 themselves, so an address for them is right without it.
	isMessages := func(a attempt) bool { return a.at.route.policy.Probe.isMessages() && a.findsAPI() }
	switch {
	case !decisive.at.isMoved:
	case !isLonger:
		shown = strings.TrimSuffix(shown, version)
	case !slices.ContainsFunc(s.attempts, isMessages) && !strings.HasSuffix(shown, "/anthropic"):
		shown += version
	}
	return result, shown
}

// tryRoutes sends the key to the named provider's routes and the endpoint's, and then to guesses if the chat route is
// missing. It reports whether any but the provider's has found an API.
func (x exploration) tryRoutes(s *search, g guess) (foundAPI bool) {
	own := x.routesOfProvider()
	usual := x.candidates(x.api.OfType(x.endpoint.Type), x.endpoint.Probes, x.endpoint.Type)
	try := func(c candidate) attempt {
		c.guess, c.isMoved = max(c.guess, g), g != asGiven
		tried := s.tryRoute(c)
		foundAPI = foundAPI || !c.isAway && tried.found.weight != 0 && tried.findsAPI()
		return tried
	}
	if x.hasProbe() {
		isRejected := try(own[0]).found.weight == rejectsTheKey
		s.followsPolicy, own = s.followsPolicy || isRejected && g == asGiven, own[1:]
	}
	// A GET cannot run a model, so where there are two sets of routes, all of those go first.
	routes := concat(own, usual)
	if len(own) > 0 {
		slices.SortStableFunc(routes, func(a, b candidate) int {
			return strings.Compare(a.route.policy.Probe.Method, b.route.policy.Probe.Method)
		})
	}
	chatIsMissing := false
	for _, c := range routes {
		isMissing := try(c).found.weight == routeIsMissing
		chatIsMissing = isMissing && !c.isAway && c.route.policy.Probe.Method == http.MethodPost
	}
	if chatIsMissing {
		api := x.api.OfType(x.endpoint.Type)
		for _, probe := range guesses.Probes {
			c := x.candidate(api, RouteOf(api.belowRoot(probe), ""))
			c.guess, c.model = guessed, "" // With a model, such a route might run inference.
			try(c)
		}
	}
	return foundAPI
}

func (x exploration) hasProbe() bool { return x.named != nil && x.named.Policy.Verdict == VerdictProbe }

// routesOfProvider returns the named provider's probe and its chat route, or its candidates if it has no probe.
// Its refusal and its secret headers stay at home.
func (x exploration) routesOfProvider() (routes []candidate) {
	p := x.named
	if p == nil {
		return nil
	}
	api := p.API.WithoutSecretHeaders().withGiven(x.api).OfType(p.Type)
	api.BaseURL, api.IsOwnAddress = x.api.BaseURL, false
	if policy := p.Policy; x.hasProbe() {
		policy.Refusal = 0
		routes = []candidate{{route: askedRoute{checker: x.checker, api: api, policy: policy}}}
		if policy.Chat.Path != "" {
			routes = append(routes, candidate{route: x.checker.routeAt(api, policy.Chat), model: x.endpoint.Model})
		}
	} else {
		routes = x.candidates(api, p.Probes, p.Type)
	}
	// The provider's paths start after its own base URL, which may end in the root.
	root := rootIn(strings.TrimRight(p.API.BaseURL, "/"), api.Root)
	for i := range routes {
		path := &routes[i].route.policy.Probe.Path
		if !strings.HasPrefix(*path, RootMark) && !strings.HasPrefix(*path, api.Root+"/") {
			*path = root + *path
		}
		routes[i].isAway, routes[i].mayMoveKey = true, false
	}
	return routes
}

// candidates returns the routes of some probes, and then those of a type.
func (x exploration) candidates(api API, probes []string, apiType string) (routes []candidate) {
	for _, probe := range probes {
		routes = append(routes, x.candidate(api, RouteOf(probe, x.endpoint.Model)))
	}
	for _, probe := range Types[apiType].Probes {
		routes = append(routes, x.candidate(api, RouteOf(api.belowRoot(probe), "")))
	}
	return routes
}

func (x exploration) candidate(api API, route Route) candidate {
	if route.isMessages() {
		api.Headers = overlaid(Types[anthropicType].Headers, api.Headers) // That route wants its version header.
	}
	return candidate{route: x.checker.routeAt(api, route), model: x.endpoint.Model, mayMoveKey: x.api.Auth == Auth{}}
}

func (a API) belowRoot(probe string) string { return strings.Replace(probe, " ", " "+a.Root, 1) }
