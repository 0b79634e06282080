//go:build go1.21

package core

import "net/http"

// A finding is what one route shows about a key. The heaviest finding decides.
type finding struct {
	result Result
	weight weight
	// wantsModel is set if the route complained of the model before it looked at the key.
	wantsModel bool
}

type weight int

const (
	routeIsMissing weight = iota + 1
	saysNothing           // it treats a made-up key no worse
	rejectsTheKey         // the second phase tells what that is worth
	didNotAnswer          // it might have let the key in
	knowsTheKey           // it rejects made-up keys, and treats this one differently
	settlesIt             // it accepts the key, says that the key is dead, or has run a completion
)

// weigh finds what a route's answer to the key shows. It follows up all but a rejection.
func (c comparison) weigh(own reply) finding {
	signal, isPost := own.reading.Signal, c.policy.Probe.Method == http.MethodPost
	switch {
	case own.isTransient():
		return finding{result: c.result(own, Unverified), weight: didNotAnswer}
	case own.reading.FindsNoAPI():
		return finding{result: c.result(own, Unverified), weight: routeIsMissing}
	case signal == OK && isPost:
		// A look-alike might be served a completion too, so nothing more is sent.
		return finding{result: c.unverified(own, ReasonBodyNotChecked), weight: settlesIt}
	case c.calls(own, Invalid):
		return finding{result: c.result(own, Invalid), weight: rejectsTheKey}
	case signal == OK:
		c.policy.Classifier = ClassifyGoogleModels // Beside the key's 200, a bare 400 is a rejection too.
	}
	return c.weighAgainstControl(own)
}

// FindsNoAPI reports whether an answer is that of a route which is not there: a 404, a redirect, a web page, or a 200
// that is no success.
func (r Reading) FindsNoAPI() bool {
	return r.Signal == NotFound || r.Signal == Redirected ||
		r.Signal == Unexpected && (r.Status == http.StatusOK || r.Rule == ruleWebPage)
}

// weighAgainstControl handles a key that the route did not reject. The look-alike goes before the key's second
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
	return finding{result: c.result(own, Valid), weight: settlesIt}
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
