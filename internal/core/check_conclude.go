//go:build go1.21

package core

import "slices"

// A rejection is an answer that a search has put aside.
type rejection struct {
	route askedRoute
	own   reply
	guess guess
}

// conclude gives the result of a search. If rejections are all that it found, it judges one of each kind, and the key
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
		if r.guess == shortened || r.guess == guessed && r.own.reading.Grounds != GroundsStated {
			return r.route.result(r.own, Unverified)
		}
	}
	var results []Result
	for _, r := range kinds {
		result := r.route.judge(r.own).result
		if result.Outcome != Invalid {
			return result
		}
		results = append(results, result)
	}
	return results[0]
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
		isAlike := func(earlier rejection) bool { return r.route.rejectedAlike(r.own, earlier.own) }
		if i := slices.IndexFunc(kinds, isAlike); i >= 0 {
			kinds[i] = r
		} else {
			kinds = append(kinds, r)
		}
	}
	return kinds
}
