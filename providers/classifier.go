package providers

import "github.com/probeaudit/probeaudit/internal/core"

// A Classifier turns the reading of a probe's answer into an outcome. All of them call a rejection invalid,
// and never call valid a 401, a doubtful reading, or whatever they do not name.
type Classifier = core.Classifier

// The classifiers.
const (
	// ClassifyAuthGated is for a GET that needs a key: a success is valid.
	ClassifyAuthGated = core.ClassifyAuthGated
	// ClassifyOpenAIChatMalformed is for a POST whose key is checked before its body: a complaint about the body is
	// valid.
	ClassifyOpenAIChatMalformed = core.ClassifyOpenAIChatMalformed
	// ClassifyGoogleModels is for a GET that rejects keys with a 400: a success is valid, and a plain 400 is invalid.
	ClassifyGoogleModels = core.ClassifyGoogleModels
	// ClassifyZAIModels is for a GET that gives good keys assorted errors: any answer from behind the gate is valid.
	ClassifyZAIModels = core.ClassifyZAIModels
)

var classifiers = []Classifier{
	ClassifyAuthGated, ClassifyGoogleModels, ClassifyOpenAIChatMalformed, ClassifyZAIModels,
}
