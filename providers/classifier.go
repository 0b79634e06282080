package providers

import (
	"net/http"
	"slices"
)

// An Outcome is the result of checking one key.
type Outcome string

// The outcomes.
const (
	Valid      Outcome = "valid"
	Invalid    Outcome = "invalid"
	Unverified Outcome = "unverified"
)

// A Classifier turns the reading of a probe's answer into an outcome. All of them call KeyRejected invalid,
// and never call valid a 401, a doubtful reading, or whatever they do not name.
type Classifier string

// The classifiers.
const (
	// ClassifyAuthGated is for a GET that needs a key: OK is valid.
	ClassifyAuthGated Classifier = "classifyAuthGated"
	// ClassifyOpenAIChatMalformed is for a POST whose key is checked before its body: a complaint about the body is
	// valid.
	ClassifyOpenAIChatMalformed Classifier = "classifyOpenAIChatMalformed"
	// ClassifyGoogleModels is for a GET that rejects keys with a 400: OK is valid, and a plain 400 is invalid.
	ClassifyGoogleModels Classifier = "classifyGoogleModels"
	// ClassifyZAIModels is for a GET that gives good keys assorted errors: any answer from behind the gate is valid.
	ClassifyZAIModels Classifier = "classifyZAIModels"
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
