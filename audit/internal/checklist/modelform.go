package checklist

// This file says when a POST route is asked again with a model in the body.

import (
	"net/http"
	"slices"

	"github.com/probeaudit/probeaudit/cassettes"
	"github.com/probeaudit/probeaudit/internal/core"
	"github.com/probeaudit/probeaudit/internal/values"
	"github.com/probeaudit/probeaudit/providers"
)

// wantsModelForm reports whether a POST's +model form is a candidate. It stays one once it has an answer.
func (r Run) wantsModelForm(probe providers.Probe) bool {
	form := probe.WithModel()
	if len(trialOf(r.OnRecord, form).bad) > 0 || len(r.answersTo(form, values.Junk)) > 0 {
		return true
	}
	isAboutTheModel := func(e cassettes.Exchange) bool {
		return e.Probe == probe && e.Credential.IsBadKey() && e.Reading.Signal == core.ModelError
	}
	mayNeedModel := slices.ContainsFunc(r.Answers, isAboutTheModel) ||
		r.met404(probe, values.Decoy) || r.met404(probe, values.Good)
	return mayNeedModel && !r.hasServedCompletion(probe)
}

// met404 reports whether a key got a 404 that was no flake. A run that only watches passes over one that is on record,
// so that it finds no change where the provider has made none.
func (r Run) met404(probe providers.Probe, credential values.Credential) bool {
	answers := r.answersTo(probe, credential)
	if len(answers) == 0 || !is404(answers[0]) || r.steadinessOf(answers[0]) != steady {
		return false
	}
	before, _ := r.baseline().Find(probe, credential)
	return !r.OnlyWatches || !is404(before)
}

func is404(e cassettes.Exchange) bool {
	return e.Reading.Signal == core.NotFound && e.Reading.Status == http.StatusNotFound
}

// hasServedCompletion reports whether a route is known to have run one, in either form and for any caller.
func (r Run) hasServedCompletion(probe providers.Probe) bool {
	isCompletion := func(e cassettes.Exchange) bool { return e.IsCompletion() && sameRoute(e.Probe, probe) }
	return remembered(r.memory(), probe) == keyServedCompletion ||
		slices.ContainsFunc(r.Answers, isCompletion) || slices.ContainsFunc(RealAnswers(r.memory()), isCompletion)
}
