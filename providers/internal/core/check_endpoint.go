//go:build go1.21

package core

import "net/http"

// A Candidate is a route that may show whether a key is good.
type Candidate struct {
	Route Route
	// BodyWithModel, if set, is tried when the route complains of the model before it looks at the key.
	BodyWithModel string
}

// CheckEndpoint checks a key at an API that has no policy. It takes the candidates one at a time, and stops at the
// first that shows the key to be valid. The key is invalid only if every route that rejects bad keys rejects it too.
func (c Checker) CheckEndpoint(api API, candidates []Candidate, pasted string) Result {
	c.NoControl = false
	api, key, unsent := c.Prepare(api, pasted)
	if unsent != nil {
		return *unsent
	}
	best := finding{result: Unsent(ReasonNoProbe, "")}
	for _, candidate := range candidates {
		route := candidate.Route
		found := c.tryRoute(api, route, key)
		if found.wantsModel && candidate.BodyWithModel != "" {
			route.Body = candidate.BodyWithModel
			found = c.tryRoute(api, route, key)
		}
		// Among routes that say nothing, the last gives the reason, as it does in an audit.
		if found.weight > best.weight || found.weight == saysNothing && best.weight == saysNothing {
			best = found
		}
		if found.result.Outcome == Valid || found.result.Failure != "" {
			break
		}
	}
	return best.result
}

// A finding is what one route shows about a key. The heaviest finding is the result.
type finding struct {
	result Result
	weight weight
	// wantsModel is set if the route complained of the model before it looked at the key.
	wantsModel bool
}

type weight int

const (
	routeIsMissing  weight = iota + 1
	saysNothing            // it treats a made-up key no worse
	refusesEveryone        // nothing shows that it looks at keys
	refusesTheKey
	didNotAnswer // it might have let the key in
	knowsTheKey  // it refuses made-up keys, and treats this one differently
	acceptsTheKey
)

func (c Checker) tryRoute(api API, route Route, key string) finding {
	compared := comparison{c, api, Policy{Probe: route, Classifier: ClassifyOpenAIChatMalformed}}
	isPost := route.Method == http.MethodPost
	if !isPost {
		compared.policy.Classifier = ClassifyAuthGated
	}
	own := compared.send(key)
	switch {
	case own.isTransient():
		return finding{result: compared.result(own, Unverified), weight: didNotAnswer}
	case own.reading.Signal == NotFound:
		return finding{result: compared.result(own, Unverified), weight: routeIsMissing}
	case own.reading.Signal == OK && isPost:
		// A look-alike might be served a completion too, so none is sent.
		return finding{result: compared.unverified(own, ReasonBodyNotChecked), weight: knowsTheKey}
	case compared.calls(own, Invalid):
		return findingOfRejection(compared.conclude(own))
	}
	if !isPost && own.reading.Signal == OK {
		compared.policy.Classifier = ClassifyGoogleModels // Beside the key's 200, a bare 400 is a rejection too.
	}
	return compared.weighAgainstControl(own)
}

func findingOfRejection(result Result) finding {
	switch {
	case result.Outcome == Invalid, result.Reason == ReasonOtherCredential:
		return finding{result: result, weight: refusesTheKey}
	case result.Reason == ReasonRefused:
		return finding{result: result, weight: knowsTheKey}
	case result.Reason == ReasonKeyNotRead, result.Reason == Reason(Blocked):
		return finding{result: result, weight: refusesEveryone}
	}
	return finding{result: result, weight: didNotAnswer}
}

// weighAgainstControl handles a key that the route did not refuse. The look-alike goes before the key's second
// request, since most such routes turn out to let anybody in.
func (c comparison) weighAgainstControl(own reply) finding {
	control := c.sendLookAlike(own)
	switch {
	case control.isTransient():
		return finding{result: c.interrupted(own, control), weight: didNotAnswer}
	case !c.calls(control, Invalid):
		result := c.unverified(own, firstOf(ignoredKeyReason(own, control), Reason(own.reading.Signal)))
		return finding{result: result, weight: saysNothing, wantsModel: control.reading.Signal == ModelError}
	case !c.calls(own, Valid):
		return finding{result: c.result(own, Unverified), weight: knowsTheKey}
	}
	if result, steady := c.repeat(own); !steady {
		return finding{result: result, weight: knowsTheKey}
	}
	return finding{result: c.result(own, Valid), weight: acceptsTheKey}
}

func ignoredKeyReason(own, control reply) Reason {
	switch {
	case control.reading.Signal == OK:
		return ReasonKeyIgnored
	case own.reading.Signal == OK:
		return ReasonControlFailed
	case own.reading.Signal == BodyRejected && !own.reading.Doubtful:
		return ReasonBodyCheckedFirst
	}
	return ""
}
