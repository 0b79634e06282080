//go:build go1.21

package core

import (
	"net/http"
	"slices"
)

// A Classifier turns the reading of a probe's answer into an outcome.
type Classifier string

// The classifiers. VALIDATION.md explains each.
const (
	ClassifyAuthGated           Classifier = "classifyAuthGated"
	ClassifyOpenAIChatMalformed Classifier = "classifyOpenAIChatMalformed"
	ClassifyGoogleModels        Classifier = "classifyGoogleModels"
	ClassifyZAIModels           Classifier = "classifyZAIModels"
)

// A match is a signal, at any status or only at those listed.
type match struct {
	signal   Signal
	statuses []int
}

func (m match) holds(r Reading) bool {
	return r.Signal == m.signal && (m.statuses == nil || slices.Contains(m.statuses, r.Status))
}

var classifiers = map[Classifier]struct {
	valid, invalid []match
	// rejections are the statuses that it expects a bad key to get.
	rejections []int
}{
	ClassifyAuthGated: {
		valid:      []match{{signal: OK}},
		rejections: []int{http.StatusUnauthorized, http.StatusForbidden},
	},
	ClassifyOpenAIChatMalformed: {
		valid: []match{
			{signal: BodyRejected},
			{ModelError, []int{http.StatusBadRequest, http.StatusUnprocessableEntity}},
		},
		rejections: []int{http.StatusUnauthorized, http.StatusForbidden},
	},
	ClassifyGoogleModels: {
		valid:      []match{{signal: OK}},
		invalid:    []match{{BodyRejected, []int{http.StatusBadRequest}}},
		rejections: []int{http.StatusBadRequest, http.StatusUnauthorized, http.StatusForbidden},
	},
	ClassifyZAIModels: {
		valid: []match{
			{signal: OK},
			{signal: BodyRejected},
			{signal: ModelError},
			{signal: NoCredit},
			{signal: OutOfScope},
		},
		rejections: []int{http.StatusUnauthorized},
	},
}

// Classify returns what a reading says about the key that was sent.
func (c Classifier) Classify(r Reading) Outcome {
	holds := func(m match) bool { return m.holds(r) }
	switch {
	case r.Signal == KeyRejected || slices.ContainsFunc(classifiers[c].invalid, holds):
		return Invalid
	case !r.Doubtful && r.Status != http.StatusUnauthorized && slices.ContainsFunc(classifiers[c].valid, holds):
		return Valid
	}
	return Unverified
}

// Rejections returns the statuses that the classifier expects a bad key to get.
func (c Classifier) Rejections() []int { return slices.Clone(classifiers[c].rejections) }
