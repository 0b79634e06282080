//go:build go1.21

package core

import (
	"net/http"
	"slices"
	"strings"
)

// A search looks for a route that accepts the key. It puts rejections aside until there is none, since comparing each
// would cause too many refusals.
type search struct {
	// key is "" to find out whether the server wants one.
	key string
	// place is where the key went first. Any other was a guess.
	place    Auth
	attempts []attempt
	// followsPolicy is set if the first attempt was at a policy's probe, which rejected the key. That rejection then
	// decides, unless another route treats the key otherwise than its look-alike.
	followsPolicy bool
	// isOver is set once no other route should be tried.
	isOver bool
}

// A candidate is a route that a search may try.
type candidate struct {
	route askedRoute
	guess guess
	// model is named if the route asks for one, or is missing without.
	model string
	// mayMoveKey lets a Messages route be asked with the key in its other place.
	mayMoveKey bool
	// isAway marks a provider's route at an address that is not its own.
	isAway bool
	// isMoved marks a route at the address with /v1 added or taken off.
	isMoved bool
}

// A guess says how far a route is from what was typed. It may have hit some unrelated login gate.
type guess int

const (
	asGiven   guess = iota // any rejection may make a key invalid
	guessed                // only a stated one may
	shortened              // none may, since the address is above the one that was typed
)

// An attempt is the key's first answer on one route, and what has come of it.
type attempt struct {
	at    candidate
	own   reply
	found finding
}

// findsAPI reports whether the route has answered as an API does.
func (a attempt) findsAPI() bool {
	isWebPage := a.own.reading.Signal == Blocked && open(a.own.answer).kind == kindPage
	return a.found.weight != routeIsMissing && !isWebPage
}

// tryRoute sends the key to one route, in each form that may be needed, and returns the last attempt. If the search is
// over it sends nothing, and the attempt has no weight.
func (s *search) tryRoute(c candidate) attempt {
	if s.isOver {
		return attempt{}
	}
	tried, probe := s.try(c), c.route.policy.Probe
	signal := tried.found.last.reading.Signal
	asksForModel := tried.found.weight == saysNothing && signal == ModelError
	isMissing := tried.found.weight == routeIsMissing && signal == NotFound
	if plain := "POST " + probe.Path; (asksForModel || isMissing) && c.model != "" && probe == RouteOf(plain, "") {
		c.route.policy.Probe, c.route.namesModel = RouteOf(plain+ModelSuffix, c.model), asksForModel
		tried = s.try(c)
	}
	if tried.found.weight == rejectsTheKey && c.mayMoveKey && probe.isMessages() && !s.isOver {
		places, first := guesses.MessagesPlaces, c.route.api.Auth
		c.route.api.Auth = places[slices.IndexFunc(places, func(place Auth) bool { return place != first })]
		s.try(c)
	}
	return tried
}

func (r Route) isMessages() bool {
	return r.Method == http.MethodPost && strings.HasSuffix(r.Path, "/messages")
}

// try sends the key to a route, unless the very same request has been sent before.
func (s *search) try(c candidate) attempt {
	var tried attempt
	if i := slices.IndexFunc(s.attempts, func(a attempt) bool { return a.at.route.isSameRequest(c.route) }); i >= 0 {
		tried = s.attempts[i]
	} else {
		tried = s.weigh(c, c.route.send(s.key))
		s.attempts = append(s.attempts, tried)
	}
	// A gateway may pass a provider's own route upstream, and the word "expired" back.
	isDead := tried.found.weight == saysItIsDead && !c.isAway
	isSilent := tried.found.last.reading.Status == 0 && !s.followsPolicy
	s.isOver = tried.found.weight == settlesIt || isDead || isSilent
	return tried
}

// weigh finds what the key's first answer on a route shows.
func (s *search) weigh(c candidate, own reply) attempt {
	r := &c.route
	s.place = firstOf(s.place, r.api.Auth)
	if own.reading.Signal == OK && r.policy.Classifier == ClassifyAuthGated {
		r.policy.Classifier = ClassifyGoogleModels // Beside the key's 200, a bare 400 is a rejection too.
	}
	var found finding
	switch {
	case s.key == "":
		found = r.judgeWithoutKey(own)
	case r.rejects(own) && (c.guess == shortened || !isOnlyForRealKeys(own)):
		found = finding{weight: rejectsTheKey, last: own}
	case own.isTransient() && s.followsPolicy:
		found = r.weighOdd(own) // A route that is down for everybody adds nothing to the probe's answer.
	default:
		if found = r.judge(own); found.weight == isOdd {
			found = r.weighOdd(own)
		}
	}
	if found.result.Reason == ReasonControlFailed {
		found.result = r.whyIgnored(own, found.last)
	}
	return attempt{c, own, found}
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

// judgeWithoutKey finds whether a route wants a key, from its answer to a request with none.
func (r askedRoute) judgeWithoutKey(none reply) finding {
	signal := none.reading.Signal
	isComplaint := r.policy.Probe.Method == http.MethodPost && (signal == BodyRejected || signal == ModelError)
	switch {
	case r.rejects(none):
		return finding{r.unverified(none, ReasonMissingCredential), settlesIt, none}
	case none.isTransient():
		return finding{r.result(none, Unverified), didNotAnswer, none}
	case none.reading.FindsNoAPI():
		return finding{r.result(none, Unverified), routeIsMissing, none}
	case signal != OK && !isComplaint:
		return finding{r.result(none, Unverified), isOdd, none}
	}
	served := Result{Outcome: Unverified, Reason: ReasonNoKeyNeeded, Status: none.reading.Status}
	return finding{served, saysNothing, none}
}
