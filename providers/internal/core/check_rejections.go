//go:build go1.21

package core

import "slices"

// A rejection is a route's answer that rejects the key, which the second phase holds against what made-up keys get
// there.
type rejection struct {
	route comparison
	own   reply
	doubt doubt
}

// conclude gives the result of a search. If rejections are all that it found, it compares one of each kind, and the key
// is invalid only if each makes it so.
func (s *search) conclude() Result {
	if s.best.weight == 0 {
		return Unsent(ReasonNoProbe, "")
	}
	if s.best.weight != rejectsTheKey {
		return s.best.result
	}
	kinds := lastOfEachKind(whereKeysAreRead(s.rejections))
	for _, r := range kinds {
		if r.doubt == shortened || r.doubt == guessed && r.own.reading.Grounds != GroundsStated {
			return r.route.result(r.own, Unverified)
		}
	}
	for _, r := range kinds {
		if result := r.compare(); result.Outcome != Invalid {
			return result
		}
	}
	return kinds[0].route.result(kinds[0].own, Invalid)
}

// whereKeysAreRead drops the rejections that say that no key came, if a key in another place was looked at.
func whereKeysAreRead(all []rejection) (kept []rejection) {
	for _, r := range all {
		isReadElsewhere := func(other rejection) bool {
			return other.route.api.Auth != r.route.api.Auth && other.own.reading.Grounds != GroundsNoKey
		}
		if r.own.reading.Grounds != GroundsNoKey || !slices.ContainsFunc(all, isReadElsewhere) {
			kept = append(kept, r)
		}
	}
	return kept
}

func lastOfEachKind(all []rejection) (kinds []rejection) {
	for _, r := range all {
		if i := slices.IndexFunc(kinds, func(earlier rejection) bool { return r.isLike(earlier.own) }); i >= 0 {
			kinds[i] = r
		} else {
			kinds = append(kinds, r)
		}
	}
	return kinds
}

// isLike reports whether another answer is the same kind of rejection. Stated ones may differ in their words, which
// often quote the key.
func (r rejection) isLike(other reply) bool {
	if r.own.reading.Grounds != GroundsStated {
		return r.route.rejectedAlike(r.own, other)
	}
	keys := append(r.route.api.secretsWith(r.own.key), other.key)
	return other.reading.Grounds == GroundsStated && other.reading.Status == r.own.reading.Status &&
		slices.Equal(steadyCodes(open(r.own.answer), keys), steadyCodes(open(other.answer), keys))
}

// compare goes further than a check by a policy, and compares a stated rejection too. A gateway may pass on its
// upstream's "Invalid API key" to a good key.
func (r rejection) compare() Result {
	if r.own.reading.Grounds != GroundsStated {
		return r.route.conclude(r.own)
	}
	switch lookAlike := r.route.sendLookAlike(r.own); {
	case lookAlike.isTransient():
		return r.route.interrupted(r.own, lookAlike)
	case !r.isLike(lookAlike):
		return r.route.unverified(r.own, ReasonRefused)
	}
	return r.route.result(r.own, Invalid)
}
