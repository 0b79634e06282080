package cassettes

import (
	"encoding/json"
	"net/http"
	"regexp"
	"slices"

	"github.com/probeaudit/probeaudit/internal/core"
	"github.com/probeaudit/probeaudit/internal/values"
	"github.com/probeaudit/probeaudit/providers"
)

// A completionAPI is one way to ask a model for text. Many validators do that, for one token. No cassette holds such a
// request, since a probe never spends tokens, so a Player works its answer out.
type completionAPI struct {
	// route matches the path below the base URL, and prompt names the body's field that holds the prompt.
	route  *regexp.Regexp
	prompt string
	// only is the type that has this API in the place of OpenAI's. It is "" for OpenAI's own.
	only providers.Type
	// whole is a good key's answer. streamed is the same as server-sent events, or "" if that cannot be played.
	whole, streamed string
}

var completionAPIs = []completionAPI{
	{
		route: regexp.MustCompile(`^/chat/completions/?$`), prompt: "messages",
		whole: `{"id":"simulated","object":"chat.completion","created":0,"model":"simulated-model","choices":[` +
			`{"index":0,"message":{"role":"assistant","content":"Simulated"},"finish_reason":"length"}],` +
			`"usage":{"prompt_tokens":1,"completion_tokens":1,"total_tokens":2}}`,
		streamed: `data: {"id":"simulated","object":"chat.completion.chunk","created":0,"model":"simulated-model",` +
			`"choices":[{"index":0,"delta":{"role":"assistant","content":"Simulated"},"finish_reason":"length"}]}` +
			"\n\ndata: [DONE]\n\n",
	},
	{
		route: regexp.MustCompile(`^/responses/?$`), prompt: "input",
		whole: `{"id":"simulated","object":"response","created_at":0,"status":"completed","model":"simulated-model",` +
			`"output":[{"id":"simulated","type":"message","role":"assistant","status":"completed",` +
			`"content":[{"type":"output_text","text":"Simulated","annotations":[]}]}],` +
			`"usage":{"input_tokens":1,"output_tokens":1,"total_tokens":2}}`,
	},
	{
		route: regexp.MustCompile(`^/messages/?$`), prompt: "messages", only: providers.TypeAnthropic,
		whole: `{"id":"simulated","type":"message","role":"assistant","model":"simulated-model",` +
			`"content":[{"type":"text","text":"Simulated"}],"stop_reason":"max_tokens",` +
			`"usage":{"input_tokens":1,"output_tokens":1}}`,
	},
	{
		route: regexp.MustCompile(`^/models/[^/]+:generateContent$`), prompt: "contents", only: providers.TypeGoogle,
		whole: `{"candidates":[{"content":{"role":"model","parts":[{"text":"Simulated"}]},` +
			`"finishReason":"MAX_TOKENS"}],"usageMetadata":{"promptTokenCount":1,"totalTokenCount":2}}`,
	},
}

// completionFor returns a simulated completion, if the request asks for one at one of these paths.
func (p Player) completionFor(r playedRequest, paths []string) (completion core.Answer, isAsked bool) {
	var fields map[string]json.RawMessage
	if r.method != http.MethodPost || json.Unmarshal(r.body, &fields) != nil {
		return completion, false
	}
	var own providers.Type
	if slices.ContainsFunc(completionAPIs, func(api completionAPI) bool { return api.only == p.Provider.Type }) {
		own = p.Provider.Type
	}
	for _, api := range completionAPIs {
		hasRoute := api.only == own && slices.ContainsFunc(paths, api.route.MatchString)
		switch {
		case !hasRoute || isEmpty(fields[api.prompt]):
		case string(fields["stream"]) == "true":
			return simulated(http.StatusOK, "text/event-stream", api.streamed), api.streamed != ""
		default:
			return simulated(http.StatusOK, "application/json", api.whole), true
		}
	}
	return completion, false
}

var emptyValue = regexp.MustCompile(`^(?:|null|""|\[\s*\])$`)

func isEmpty(value json.RawMessage) bool { return emptyValue.Match(value) }

// answerToCompletion returns what a request for a completion gets, given what the route's probe got with a bad key.
func (p Player) answerToCompletion(r playedRequest, completion core.Answer, toProbe recall) core.Answer {
	if toBadKey, found := toProbe(values.Decoy); found && core.Read(toBadKey).Signal == core.NotFound {
		return toBadKey
	}
	if r.credential == values.Good {
		return completion
	}
	// A server that found fault with the probe's body would go on to the key, since this body has none.
	aboutTheBody := []core.Signal{core.BodyRejected, core.ModelError}
	if answer, found := toProbe(r.credential); found && !slices.Contains(aboutTheBody, core.Read(answer).Signal) {
		return answer
	}
	return p.rejectionOf(r)
}

// rejectionOf returns the provider's rejection of such a key on any route, or a simulated one if none is on record.
func (p Player) rejectionOf(r playedRequest) core.Answer {
	var rejections []question
	for _, credential := range []values.Credential{r.credential, values.Decoy, values.Junk} {
		for _, e := range p.Cassette.Exchanges() {
			if e.Credential == credential && e.Reading.Signal == core.KeyRejected {
				rejections = append(rejections, e.question())
			}
		}
	}
	if answer, found := p.Cassette.replay(rejections); found {
		return answer
	}
	return ordinaryAnswer(r)
}
