package providers

import (
	"cmp"
	"context"
)

// The reasons why a route says nothing about a key.
const (
	ReasonKeyIgnored       Reason = "key_ignored"        // a bad key is let in
	ReasonBodyCheckedFirst Reason = "body_checked_first" // a bad key gets the complaint about the body too
	ReasonBodyNotChecked   Reason = "body_not_checked"   // the malformed body is accepted
)

// CheckEndpoint checks a key against a provider that has no policy yet. It takes the candidates one at a time, compares
// answers as Check does, and stops at the first that shows the key to be valid. The key is invalid only if every route
// that refuses bad keys refuses it too. WithoutControl has no effect, since there is no policy to trust.
func CheckEndpoint(ctx context.Context, p Provider, key string, options ...Option) Result {
	s := settingsOf(options)
	s.noControl = false
	key, refusal := p.cleanOrRefuse(key)
	if refusal != nil {
		return refusal.Result
	}
	p.Policy = Policy{}
	if p, refusal = s.resolveForKey(p, key); refusal != nil {
		return refusal.Result
	}
	best := finding{Result: p.result(Unverified, ReasonNoProbe, "")}
	for _, probe := range p.Candidates() {
		found := s.tryRoute(ctx, p, probe, key)
		if found.wantsModel && !probe.HasModel() && p.Model != "" {
			found = s.tryRoute(ctx, p, probe.WithModel(), key)
		}
		// Among routes that say nothing, the last gives the reason, as it does in an audit.
		if found.weight > best.weight || found.weight == saysNothing && best.weight == saysNothing {
			best = found
		}
		if found.Outcome == Valid || found.Failure != "" {
			break
		}
	}
	return best.Result
}

// A finding is what one route shows about a key. The heaviest finding is the result.
type finding struct {
	Result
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

func (s settings) tryRoute(ctx context.Context, p Provider, probe Probe, key string) finding {
	c := s.probing(ctx, p, Policy{Probe: probe, Classifier: ClassifyOpenAIChatMalformed})
	if !probe.IsPost() {
		c.classifier = ClassifyAuthGated
	}
	own := c.send(key)
	switch {
	case own.Signal.Transient():
		return finding{Result: c.result(own, Unverified), weight: didNotAnswer}
	case own.Signal == NotFound:
		return finding{Result: c.result(own, Unverified), weight: routeIsMissing}
	case own.Signal == OK && probe.IsPost():
		// A look-alike might be served a completion too, so none is sent.
		return finding{Result: c.unverified(own, ReasonBodyNotChecked), weight: knowsTheKey}
	case c.calls(own, Invalid):
		return weighRefusal(c.conclude(own))
	}
	if !probe.IsPost() && own.Signal == OK {
		c.classifier = ClassifyGoogleModels // Beside the key's 200, a bare 400 is a rejection too.
	}
	return c.weighAgainstControl(own)
}

func weighRefusal(result Result) finding {
	switch {
	case result.Outcome == Invalid, result.Reason == ReasonOtherCredential:
		return finding{Result: result, weight: refusesTheKey}
	case result.Reason == ReasonRefused:
		return finding{Result: result, weight: knowsTheKey}
	case result.Reason == ReasonKeyNotRead, result.Reason == Reason(Blocked):
		return finding{Result: result, weight: refusesEveryone}
	}
	return finding{Result: result, weight: didNotAnswer}
}

// weighAgainstControl handles a key that the route did not refuse. The look-alike goes before the key's second
// request, since most such routes turn out to let anybody in.
func (c comparison) weighAgainstControl(own reply) finding {
	control := c.sendLookAlike(own)
	switch {
	case control.Signal.Transient():
		return finding{Result: c.interrupted(own, control), weight: didNotAnswer}
	case !c.calls(control, Invalid):
		result := c.unverified(own, cmp.Or(ignoredKeyReason(own, control), Reason(own.Signal)))
		return finding{Result: result, weight: saysNothing, wantsModel: control.Signal == ModelError}
	case !c.calls(own, Valid):
		return finding{Result: c.result(own, Unverified), weight: knowsTheKey}
	}
	if result, steady := c.repeat(own); !steady {
		return finding{Result: result, weight: knowsTheKey}
	}
	return finding{Result: c.result(own, Valid), weight: acceptsTheKey}
}

func ignoredKeyReason(own, control reply) Reason {
	switch {
	case control.Signal == OK:
		return ReasonKeyIgnored
	case own.Signal == OK:
		return ReasonControlFailed
	case own.Signal == BodyRejected && !own.Doubtful:
		return ReasonBodyCheckedFirst
	}
	return ""
}
