//go:build go1.21

package core

import (
	"net/http"
	"slices"
	"strings"
)

// conclude gives the result of a search, and the attempt that it rests on. If rejections are all that it found, it
// compares them now.
func (s *search) conclude() (Result, attempt) {
	if len(s.attempts) == 0 {
		return Unsent(ReasonNoProbe, ""), attempt{}
	}
	best := s.weightiest()
	if best.found.weight != rejectsTheKey {
		result := best.found.result
		if best.at.route.api.Auth != s.place {
			result.Auth = best.at.route.api.Auth
		}
		result.IsListShut = result.Outcome == Valid && slices.ContainsFunc(s.attempts, best.hasShutList)
		return result, best
	}
	rejections := whereKeysAreRead(s.attempts)
	if probe := s.attempts[0]; s.followsPolicy && rejections[0].at.route.isSameRequest(probe.at.route) {
		return judgeByProbe(probe, lastOfEachKind(rejections))
	}
	return judgeEach(lastOfEachKind(rejections))
}

// weightiest returns the first attempt of the greatest weight. Among routes that say nothing, the last gives the
// reason, as it does in an audit.
func (s *search) weightiest() (best attempt) {
	for _, a := range s.attempts {
		if a.found.weight > best.found.weight || a.found.weight == saysNothing && best.found.weight == saysNothing {
			best = a
		}
	}
	return best
}

// hasShutList reports whether the other attempt is at the same API's model list, which refused the key.
func (a attempt) hasShutList(other attempt) bool {
	route, probe := other.at.route, other.at.route.policy.Probe
	path, _, _ := strings.Cut(probe.Path, "?")
	isList := probe.Method == http.MethodGet && strings.HasSuffix(path, "/models")
	return isList && other.found.weight == rejectsTheKey &&
		route.api.Auth == a.at.route.api.Auth && route.api.BaseURL == a.at.route.api.BaseURL
}

// judgeEach is for an endpoint. The key is invalid only if each kind of rejection makes it so.
func judgeEach(kinds []attempt) (Result, attempt) {
	for _, a := range kinds {
		if a.at.guess == shortened || a.at.guess == guessed && a.own.reading.Grounds != GroundsStated {
			return a.at.route.result(a.own, Unverified), a
		}
	}
	var results []Result
	for _, a := range kinds {
		result := a.at.route.judge(a.own).result
		if result.Outcome != Invalid {
			return result, a
		}
		results = append(results, result)
	}
	return results[0], kinds[0]
}

// judgeByProbe is for a policy. Its probe's rejection decides, unless the look-alike fares otherwise on another route.
// The first kind is the probe's. If a later route has it too, the look-alike goes only there, which saves a refusal.
func judgeByProbe(probe attempt, kinds []attempt) (Result, attempt) {
	r := probe.at.route
	lookAlike := func() reply { return r.sendLookAlike(probe.own) }
	for i, a := range kinds {
		other := a.at.route
		if other.isSameRequest(r) {
			continue
		}
		control := other.sendLookAlike(a.own)
		if result, differs := other.contrast(a.own, control); differs {
			return other.inOwnWords(a.own, result), a
		}
		if i == 0 {
			lookAlike = func() reply { return control }
		}
	}
	return r.inOwnWords(probe.own, r.compare(probe.own, lookAlike)), probe
}

// whereKeysAreRead returns the rejections, without those that say that no key came if a key in another place was looked
// at.
func whereKeysAreRead(all []attempt) (kept []attempt) {
	for _, a := range all {
		isReadElsewhere := func(other attempt) bool {
			return other.found.weight == rejectsTheKey && other.at.route.api.Auth != a.at.route.api.Auth &&
				other.own.reading.Grounds != GroundsNoKey
		}
		isUnread := a.own.reading.Grounds == GroundsNoKey && slices.ContainsFunc(all, isReadElsewhere)
		if a.found.weight == rejectsTheKey && !isUnread {
			kept = append(kept, a)
		}
	}
	return kept
}

func lastOfEachKind(rejections []attempt) (kinds []attempt) {
	for _, a := range rejections {
		isAlike := func(earlier attempt) bool { return a.at.route.rejectedAlike(a.own, earlier.own) }
		if i := slices.IndexFunc(kinds, isAlike); i >= 0 {
			kinds[i] = a
		} else {
			kinds = append(kinds, a)
		}
	}
	return kinds
}
