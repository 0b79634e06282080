//go:build go1.21

package core

import (
	"net/http"
	"slices"
	"strings"
)

// An Endpoint is an API that has no policy.
type Endpoint struct {
	// API has the address as it was typed, and nothing of its type's. Its Auth is zero unless somebody named the place.
	API API
	// Type is "" to go by the address.
	Type string
	// Probes are tried before the type's, and Model is named on a route that asks for one before it looks at the key.
	Probes []string
	Model  string
}

// CheckEndpoint checks a key at an endpoint, in two phases. First it looks for a route that accepts the key. Then, if
// there is none, it compares the rejections. The key never leaves the host that was typed.
// The Checker's Ask should come from [Sender.AskingWithinBounds].
func (c Checker) CheckEndpoint(e Endpoint, pasted string) Result {
	typed := strings.TrimRight(trimPasted(e.API.BaseURL), "/")
	written, impliedType, _ := ReadAddress(typed) // Prepare reports a faulty address.
	e.Type = firstOf(e.Type, impliedType, UsualType)
	if _, isKnown := Types[e.Type]; !isKnown {
		return Unsent(ReasonBadProvider, "the type is none of "+strings.Join(sortedKeys(Types), ", "))
	}
	e.API.BaseURL, c.NoControl = written, false
	api, key, unsent := c.Prepare(e.API.OfType(e.Type), pasted)
	if unsent != nil {
		return *unsent
	}
	api.IsOwnAddress = false // Its variables are filled in, and nothing yet shows that an API is there.
	s := search{checker: c, endpoint: e, api: api, key: key}
	s.findRoute()
	if other := OtherVersion(api.BaseURL, api.Root); !s.foundAPI && !s.isOver && other != "" {
		guess := search{checker: c, endpoint: e, api: api, key: key, doubt: guessed}
		guess.api.BaseURL = other
		shown := written + version
		if len(other) < len(api.BaseURL) {
			guess.doubt, shown = shortened, strings.TrimSuffix(written, version)
		}
		if guess.findRoute(); guess.foundAPI {
			s, written = guess, shown
		}
	}
	result := s.conclude()
	result.BaseURL, result.IsOtherAddress = scrubAddress(written, key), written != typed
	return result
}

// A search is the first phase at one address.
type search struct {
	checker  Checker
	endpoint Endpoint
	api      API
	key      string
	// doubt is how far the address itself is a guess.
	doubt doubt

	// foundAPI is set once some route has answered as an API does, and isOver once no other should be tried.
	foundAPI, isOver bool
	best             finding
	rejections       []rejection
}

// A doubt says how far a route is a guess. A guess may have hit some unrelated login gate.
type doubt int

const (
	asGiven   doubt = iota // any rejection may make a key invalid
	guessed                // only a stated one may
	shortened              // none may, since the address is above the one that was typed
)

// findRoute sends the key to the endpoint's own routes and the type's, and then to guesses if the chat route is
// missing.
func (s *search) findRoute() {
	probes := slices.Clone(s.endpoint.Probes)
	for _, probe := range Types[s.endpoint.Type].Probes {
		if probe = s.belowRoot(probe); !slices.Contains(probes, probe) {
			probes = append(probes, probe)
		}
	}
	chatIsMissing := false
	for _, probe := range probes {
		chatIsMissing = s.tryProbe(probe, s.endpoint.Model, s.doubt) && strings.HasPrefix(probe, http.MethodPost)
	}
	for _, probe := range guesses.Probes {
		if probe = s.belowRoot(probe); chatIsMissing && !slices.Contains(probes, probe) {
			s.tryProbe(probe, "", max(s.doubt, guessed)) // With a model, such a route might run inference.
		}
	}
}

func (s *search) belowRoot(probe string) string {
	return strings.Replace(probe, " ", " "+s.api.Root, 1)
}

// tryProbe sends the key to one route, in each form that may be needed. It reports whether the route is missing.
func (s *search) tryProbe(probe, model string, d doubt) (isMissing bool) {
	if s.isOver {
		return false
	}
	c := comparison{s.checker, s.api, Policy{Probe: RouteOf(probe, model), Classifier: ClassifyAuthGated}}
	isPost := c.policy.Probe.Method == http.MethodPost
	isMessages := isPost && strings.HasSuffix(c.policy.Probe.Path, "/messages")
	if isPost {
		c.policy.Classifier = ClassifyOpenAIChatMalformed
	}
	if isMessages {
		c.api = c.api.OfType(anthropicType) // That route wants its version header.
		c.api.Root = s.api.Root
	}
	found := s.try(c, d)
	if found.wantsModel && isPost && model != "" && !strings.HasSuffix(probe, ModelSuffix) {
		c.policy.Probe = RouteOf(probe+ModelSuffix, model)
		found = s.try(c, d)
	}
	if found.weight == rejectsTheKey && isMessages && s.endpoint.API.Auth == (Auth{}) && !s.isOver {
		places := guesses.MessagesPlaces
		c.api.Auth = places[slices.IndexFunc(places, func(place Auth) bool { return place != s.api.Auth })]
		s.try(c, d)
	}
	return found.weight == routeIsMissing
}

// try sends the key once, follows its answer up as far as the first phase does, and notes what that shows.
func (s *search) try(c comparison, d doubt) finding {
	own := c.send(s.key)
	found := c.weigh(own)
	if c.api.Auth != s.api.Auth {
		found.result.Auth = c.api.Auth
	}
	if found.weight == rejectsTheKey && d != shortened && isOnlyForRealKeys(own) {
		found.weight = settlesIt
	}
	if found.weight == rejectsTheKey {
		s.rejections = append(s.rejections, rejection{c, own, d})
	}
	// Among routes that say nothing, the last gives the reason, as it does in an audit.
	if found.weight > s.best.weight || found.weight == saysNothing && s.best.weight == saysNothing {
		s.best = found
	}
	isWebPage := own.reading.Signal == Blocked && open(own.answer).kind == kindPage
	s.foundAPI = s.foundAPI || found.weight != routeIsMissing && !isWebPage
	s.isOver = found.weight == settlesIt || found.result.Failure != "" || found.result.Reason == ReasonTooManyRefusals
	return found
}

// isOnlyForRealKeys reports whether a rejection says something, such as "expired", that no made-up key would be told.
func isOnlyForRealKeys(r reply) bool {
	e := open(r.answer)
	return r.reading.Grounds == GroundsStated && e.firstMatch(rules.RealKeyOnly, e.withListedCodes(e.texts())) != nil
}
