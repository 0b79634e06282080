package providers

import "github.com/probeaudit/probeaudit/providers/internal/core"

// An Outcome is the result of checking one key.
type Outcome = core.Outcome

// The outcomes.
const (
	Valid      Outcome = core.Valid
	Invalid    Outcome = core.Invalid
	Unverified Outcome = core.Unverified
)

// A Classifier turns the reading of a probe's answer into an outcome. All of them call KeyRejected invalid,
// and never call valid a 401, a doubtful reading, or whatever they do not name.
type Classifier string

// The classifiers.
const (
	// ClassifyAuthGated is for a GET that needs a key: OK is valid.
	ClassifyAuthGated Classifier = Classifier(core.ClassifyAuthGated)
	// ClassifyOpenAIChatMalformed is for a POST whose key is checked before its body: a complaint about the body is
	// valid.
	ClassifyOpenAIChatMalformed Classifier = Classifier(core.ClassifyOpenAIChatMalformed)
	// ClassifyGoogleModels is for a GET that rejects keys with a 400: OK is valid, and a plain 400 is invalid.
	ClassifyGoogleModels Classifier = Classifier(core.ClassifyGoogleModels)
	// ClassifyZAIModels is for a GET that gives good keys assorted errors: any answer from behind the gate is valid.
	ClassifyZAIModels Classifier = Classifier(core.ClassifyZAIModels)
)

var classifiers = []Classifier{
	ClassifyAuthGated, ClassifyGoogleModels, ClassifyOpenAIChatMalformed, ClassifyZAIModels,
}

// Classify returns what a reading says about the key that was sent.
func (c Classifier) Classify(r Reading) Outcome { return core.Classifier(c).Classify(core.Reading(r)) }

// Rejections returns the statuses that the classifier expects a bad key to get.
func (c Classifier) Rejections() []int { return core.Classifier(c).Rejections() }
