package providers

import (
	"context"
	"fmt"
	"net/http"
	"net/url"
	"slices"
	"strings"

	"github.com/probeaudit/probeaudit/internal/core"
)

// CheckByPrompt checks a key with a real completion of up to 16 tokens by the provider's Model, whatever its policy.
// It is the only call in this package that spends tokens. It compares answers as Check does, so a valid key pays for
// two completions, or now and then three. For a keyless provider and an empty key, valid means that a completion works
// with no key.
func CheckByPrompt(ctx context.Context, p Provider, key string, options ...Option) Result {
	s := settingsOf(options)
	switch p = p.whereItIs(s.getenv); {
	case !p.HasAPI():
		return p.unsent(core.ReasonNoProbe, "type "+string(p.Type)+" has no completion route that a key can use")
	case p.Model == "" && p.Retired == "":
		return p.unsent(core.ReasonBadProvider, "a completion needs a model")
	}
	checker := s.checker(ctx)
	api, key, unsent := p.prepare(checker, key, !p.NeedsNoKey())
	if unsent != nil {
		return p.resultOf(*unsent)
	}
	send := checker.Ask
	checker.Ask = func(api core.API, route core.Route, key string) (core.Answer, core.Reading) {
		answer, reading := send(api, route, key)
		if reading.Signal == core.OK && !isCompletion(answer.Body) {
			reading.Signal, reading.Message = core.Unexpected, "the answer is not a completion"
		}
		namesModel := strings.Contains(reading.Message, strings.TrimPrefix(p.Model, "models/"))
		if reading.Signal == core.NotFound && namesModel {
			reading.Signal = core.ModelError
		}
		return answer, reading
	}
	policy := core.Policy{Probe: p.completion(), Classifier: core.ClassifyAuthGated}
	result := p.resultOf(checker.Compare(api, policy, key))
	if key == "" && result.Outcome == Valid {
		result.Reason = core.ReasonNoKeyNeeded
	}
	return result
}

func isCompletion(body []byte) bool {
	root := core.AsObject(body)
	isPresent := func(name string) bool { return root[name] != nil }
	return slices.ContainsFunc([]string{"choices", "content", "candidates", "usagemetadata"}, isPresent)
}

// NeedsNoKey reports whether the provider is keyless: by its policy, or, where that has no check, by its owner's word.
func (p Provider) NeedsNoKey() bool {
	return p.Policy.Verdict == VerdictKeyless || p.Keyless && p.Policy.Effective().Verdict == VerdictUnsupported
}

// completionLimit is the fewest tokens that every known model accepts as a limit.
const completionLimit = "16"

// reasoningModel matches the names of OpenAI's models that refuse max_tokens.
var reasoningModel = lazy(`^(?:gpt-[5-9]|o\d)`)

func (p Provider) completion() core.Route {
	// A gateway may ignore the newer name and run on without a limit, so it gets the older one where that works.
	path, limit := "/chat/completions", "max_tokens"
	switch {
	case types[p.Type].dialect == dialectGoogle:
		path = "/models/" + url.PathEscape(strings.TrimPrefix(p.Model, "models/")) + ":generateContent"
		body := `{"contents":[{"parts":[{"text":"Hi"}]}],` +
			`"generationConfig":{"maxOutputTokens":` + completionLimit + `}}`
		return core.Route{Method: http.MethodPost, Path: p.route(path), Body: body}
	case types[p.Type].dialect == dialectAnthropic:
		path = "/messages"
	case p.Type == TypeOpenAI, p.Type == TypeAzure, reasoningModel().MatchString(p.Model):
		limit = "max_completion_tokens"
	}
	body := fmt.Sprintf(`{"model":%s,"messages":[{"role":"user","content":"Hi"}],%q:%s}`,
		quoteJSON(p.Model), limit, completionLimit)
	return core.Route{Method: http.MethodPost, Path: p.route(path), Body: body}
}
