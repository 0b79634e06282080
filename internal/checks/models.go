package checks

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/probeaudit/probeaudit/internal/core"
	"github.com/probeaudit/probeaudit/internal/limiter"
	"github.com/probeaudit/probeaudit/internal/trust"
	"github.com/probeaudit/probeaudit/providers"
)

// A ModelList is one provider's models, or the reason why there are none to show.
type ModelList struct {
	Provider  string      `json:"provider"`
	Models    []string    `json:"models,omitzero"`
	KeySource string      `json:"key_source,omitempty"`
	Reason    core.Reason `json:"reason,omitempty"`
	Message   string      `json:"message,omitempty"`
	// Outcome is valid if there is a list.
	Outcome providers.Outcome `json:"-"`
}

// Models lists every subject's models, at once.
func (c Checker) Models(ctx context.Context, subjects []Subject) ([]ModelList, error) {
	c.silence = new(limiter.Silence)
	return atOnce(ctx, subjects, c.addressOf, c.modelsOf)
}

func (c Checker) modelsOf(ctx context.Context, s Subject) (ModelList, error) {
	list := ModelList{Provider: s.Provider.ID, KeySource: s.Source(), Outcome: providers.Valid}
	fetch := func(ctx context.Context, p providers.Provider, key string, options ...providers.Option) (err error) {
		list.Models, err = providers.ListModels(ctx, p, key, options...)
		return err
	}
	listErr, err := trust.Send(ctx, c.Gate, s.Provider, s.Credential, fetch, c.optionsFor(s)...)
	var refusal *trust.Refusal
	var withheld *trust.Withheld
	var failure *providers.CheckError
	switch {
	case errors.As(err, &withheld):
		list.Outcome, list.Reason = providers.Unverified, trust.OtherAddress
		list.Message = fmt.Sprintf("%v. %s Run `%s`.", withheld, withheld.Advice(), withheld.Command(c.Spell, "models"))
		return list, nil
	case errors.As(err, &refusal):
		list.Outcome, list.Reason = providers.Unverified, trust.Untrusted
		list.Message = refusal.Error() + ". " + refusal.Advice(c.Spell)
		return list, nil
	case errors.As(listErr, &failure):
		list.Outcome, list.Reason, list.Message = failure.Outcome, failure.Reason, whyNoList(failure.Result, s)
	}
	return list, err
}

func whyNoList(r providers.Result, s Subject) string {
	switch {
	case r.Outcome == providers.Invalid && s.Source() != "":
		return "this provider needs a key, and the one from " + s.Source() + " was rejected"
	case r.Outcome == providers.Invalid:
		return "this provider needs a key"
	case r.Reason == core.ReasonNoProbe:
		return r.Message
	}
	return strings.TrimSpace(r.Message + " " + s.advice(r))
}
