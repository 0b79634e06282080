//go:build go1.21

package core

import (
	"net/http"
	"slices"
	"strings"
)

// A search looks for a route that accepts the key, at one address. It puts rejections aside until there is none, since
// comparing each would cause too many refusals.
type search struct {
	checker  Checker
	endpoint Endpoint
	api      API
	key      string
	// guess is how far the address itself is one.
	guess guess

	// foundAPI is set once some route has answered as an API does, and foundMessages if a Messages route has.
	foundAPI, foundMessages bool
	// isOver is set once no other route should be tried.
	isOver     bool
	best       finding
	rejections []rejection
}

// A guess says how far a route is from what was typed. It may have hit some unrelated login gate.
type guess int

const (
	asGiven   guess = iota // any rejection may make a key invalid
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
		chatIsMissing = s.tryProbe(probe, s.endpoint.Model, s.guess) && strings.HasPrefix(probe, http.MethodPost)
	}
	for _, probe := range guesses.Probes {
		if probe = s.belowRoot(probe); chatIsMissing && !slices.Contains(probes, probe) {
			s.tryProbe(probe, "", max(s.guess, guessed)) // With a model, such a route might run inference.
		}
	}
}

func (s *search) belowRoot(probe string) string {
	return strings.Replace(probe, " ", " "+s.api.Root, 1)
}

// tryProbe sends the key to one route, in each form that may be needed. It reports whether the route is missing.
func (s *search) tryProbe(probe, model string, g guess) (isMissing bool) {
	if s.isOver {
		return false
	}
	r := s.checker.routeAt(s.api, RouteOf(probe, model))
	isPost := r.policy.Probe.Method == http.MethodPost
	isMessages := isPost && strings.HasSuffix(r.policy.Probe.Path, "/messages")
	if isMessages {
		r.api = r.api.OfType(anthropicType) // That route wants its version header.
		r.api.Root = s.api.Root
	}
	found := s.try(r, g)
	wantsModel := found.weight == saysNothing && found.last.reading.Signal == ModelError
	if wantsModel && isPost && model != "" && !strings.HasSuffix(probe, ModelSuffix) {
		r.policy.Probe, r.namesModel = RouteOf(probe+ModelSuffix, model), true
		found = s.try(r, g)
	}
	if found.weight == rejectsTheKey && isMessages && s.endpoint.API.Auth == (Auth{}) && !s.isOver {
		places := guesses.MessagesPlaces
		r.api.Auth = places[slices.IndexFunc(places, func(place Auth) bool { return place != s.api.Auth })]
		s.try(r, g)
	}
	s.foundMessages = s.foundMessages || isMessages && found.weight != routeIsMissing
	return found.weight == routeIsMissing
}

// try sends the key to a route, and notes what that shows.
func (s *search) try(r askedRoute, g guess) (found finding) {
	own := r.send(s.key)
	if own.reading.Signal == OK && !r.isCompletion(own) {
		r.policy.Classifier = ClassifyGoogleModels // Beside the key's 200, a bare 400 is a rejection too.
	}
	if r.rejects(own) && (g == shortened || !isOnlyForRealKeys(own)) {
		found = finding{weight: rejectsTheKey, last: own}
		s.rejections = append(s.rejections, rejection{r, own, g})
	} else if found = r.judge(own); found.weight == isOdd {
		found = r.weighOdd(own)
	}
	if found.result.Reason == ReasonControlFailed {
		found.result = r.whyIgnored(own, found.last)
	}
	if r.api.Auth != s.api.Auth {
		found.result.Auth = r.api.Auth
	}
	// Among routes that say nothing, the last gives the reason, as it does in an audit.
	if found.weight > s.best.weight || found.weight == saysNothing && s.best.weight == saysNothing {
		s.best = found
	}
	isWebPage := own.reading.Signal == Blocked && open(own.answer).kind == kindPage
	s.foundAPI = s.foundAPI || found.weight != routeIsMissing && !isWebPage
	s.isOver = found.weight == settlesIt || found.last.reading.Status == 0
	return found
}

// whyIgnored says why an accepted key's look-alike was not rejected. With no policy, that is no surprise.
func (r askedRoute) whyIgnored(own, control reply) Result {
	switch {
	case control.isTransient():
		return r.interrupted(own, control)
	case control.reading.Signal == OK:
		return r.unverified(own, ReasonKeyIgnored)
	case own.reading.Signal == OK:
		return r.unverified(own, ReasonControlFailed)
	case own.reading.Signal == BodyRejected:
		return r.unverified(own, ReasonBodyCheckedFirst)
	}
	return r.result(own, Unverified)
}
