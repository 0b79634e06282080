package checks

import (
	"context"
	"slices"
	"strings"

	"github.com/probeaudit/probeaudit/internal/limiter"
	"github.com/probeaudit/probeaudit/internal/trust"
	"github.com/probeaudit/probeaudit/providers"
)

// All checks the keys of many providers. A key in a variable that several of them share is one key, so they are tried
// in turn until one accepts it. Only that one is reported, and the key is invalid only if all reject it.
func (c Checker) All(ctx context.Context, subjects []Subject) ([]Checked, error) {
	c.silence = new(limiter.Silence)
	groups := byKey(subjects)
	addressOf := func(group []Subject) string { return c.addressOf(group[0]) }
	results, err := atOnce(ctx, groups, addressOf, c.inTurn)
	all := slices.Concat(results...)
	slices.SortStableFunc(all, func(a, b Checked) int { return strings.Compare(a.Provider, b.Provider) })
	return all, err
}

// byKey groups the subjects whose key is in the same variable. A provider that has closed has no say in a group.
func byKey(subjects []Subject) (groups [][]Subject) {
	places := map[string]int{}
	for _, s := range subjects {
		variable := s.Credential.Variable
		if variable == "" || s.Provider.Retired != "" {
			groups = append(groups, []Subject{s})
		} else if i, isShared := places[variable]; isShared {
			groups[i] = append(groups[i], s)
		} else {
			places[variable] = len(groups)
			groups = append(groups, []Subject{s})
		}
	}
	return groups
}

func (c Checker) inTurn(ctx context.Context, group []Subject) (results []Checked, err error) {
	for _, s := range group {
		checked, err := c.ByPolicy(ctx, s)
		if err != nil || checked.Outcome == providers.Valid {
			return []Checked{checked}, err
		}
		results = append(results, checked)
	}
	isWithheld := func(r Checked) bool { return r.Reason == trust.OtherAddress }
	if asked := slices.DeleteFunc(slices.Clone(results), isWithheld); len(asked) > 0 {
		results = asked // The address beside the key is theirs, so the others have no say.
	}
	isInvalid := func(r Checked) bool { return r.Outcome == providers.Invalid }
	if undecided := slices.DeleteFunc(slices.Clone(results), isInvalid); len(undecided) > 0 {
		return undecided, nil // The key may be one of theirs.
	}
	return results, nil
}
