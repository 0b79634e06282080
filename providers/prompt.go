package providers

import (
	"context"
	"net/http"
	"net/url"
	"slices"
	"strings"

	"github.com/probeaudit/probeaudit/providers/internal/reader"
)

// CheckByPrompt checks a key with a real one-token completion by the provider's Model, whatever its policy.
// It is the only call in this package that spends tokens. It compares answers as Check does, so a valid key pays for
// two completions. For a keyless provider and an empty key, valid means that a completion works with no key.
func CheckByPrompt(ctx context.Context, p Provider, key string, options ...Option) Result {
	s := settingsOf(options)
	key, refusal := p.cleanOrRefuse(key)
	switch {
	case refusal != nil && (refusal.Reason != ReasonMissingCredential || !p.NeedsNoKey()):
		return refusal.Result
	case !p.HasAPI():
		return p.result(Unverified, ReasonNoProbe, "type "+string(p.Type)+" has no completion route that a key can use")
	case p.Model == "":
		return p.result(Unverified, ReasonBadProvider, "a completion needs a model")
	}
	if p, refusal = s.resolveForKey(p, key); refusal != nil {
		return refusal.Result
	}
	ask := func(key string) (Answer, Reading) {
		answer, reading := s.caller.send(ctx, p.completion(key), MaxBodySize, p.Secrets(key))
		if reading.Signal == OK && !isCompletion(answer.Body) {
			reading.Signal, reading.Message = Unexpected, "the answer is not a completion"
		}
		return answer, reading
	}
	result := comparison{provider: p, ask: ask, classifier: ClassifyAuthGated, noControl: s.noControl}.judge(key)
	if key == "" && result.Outcome == Valid {
		result.Reason = ReasonNoKeyNeeded
	}
	return result
}

func isCompletion(body []byte) bool {
	root := reader.AsObject(body)
	isPresent := func(name string) bool { return root[name] != nil }
	return slices.ContainsFunc([]string{"choices", "content", "candidates", "usagemetadata"}, isPresent)
}

// NeedsNoKey reports whether the provider is keyless: by its policy, or, where that has no check, by its owner's word.
func (p Provider) NeedsNoKey() bool {
	return p.Policy.Verdict == VerdictKeyless || p.Keyless && p.Policy.Effective().Verdict == VerdictUnsupported
}

func (p Provider) completion(key string) Request {
	path, limit := "/chat/completions", "max_tokens"
	switch {
	case types[p.Type].dialect == dialectGoogle:
		path = "/models/" + url.PathEscape(strings.TrimPrefix(p.Model, "models/")) + ":generateContent"
		return p.request(http.MethodPost,
			p.route(path), `{"contents":[{"parts":[{"text":"Hi"}]}],"generationConfig":{"maxOutputTokens":1}}`, key)
	case types[p.Type].dialect == dialectAnthropic:
		path = "/messages"
	case p.ID == "openai" || p.Type == TypeAzure:
		// OpenAI's newer models refuse the older name. A gateway may ignore the newer one, and run on without a limit.
		limit = "max_completion_tokens"
	}
	body := `{"model":` + quoteJSON(p.Model) + `,"messages":[{"role":"user","content":"Hi"}],"` + limit + `":1}`
	return p.request(http.MethodPost, p.route(path), body, key)
}
