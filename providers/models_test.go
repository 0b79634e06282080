package providers_test

import (
	"io"
	"net/http"
	"net/http/httptest"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/probeaudit/probeaudit/audit/audittest"
	"github.com/probeaudit/probeaudit/providers"
)

// answering starts a provider of a type whose 200s come from answer.
const goodKey = audittest.GoodKey

func answering(kind providers.Type, answer func(*http.Request) string) providers.Provider {
	server := httptest.NewServer(
		http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) { _, _ = io.WriteString(w, answer(r)) }),
	)
	DeferCleanup(server.Close)
	return providers.Provider{ID: "acme", Type: kind, BaseURL: server.URL, Model: "small"}
}

var _ = Describe("Listing models", func() {
	type pages = map[string]string // by query
	list := func(ctx SpecContext, kind providers.Type, all pages) ([]string, error) {
		return providers.ListModels(ctx,
			answering(kind, func(r *http.Request) string { return all[r.URL.RawQuery] }), "")
	}

	DescribeTable("reads",
		func(ctx SpecContext, kind providers.Type, all pages, want ...string) {
			Expect(list(ctx, kind, all)).To(HaveExactElements(want))
		},
		Entry("OpenAI's pages", providers.TypeOpenAI,
			pages{"": `{"data":[{"id":"a"}],"has_more":true}`, "after=a": `{"data":[{"id":"b"}]}`}, "a", "b"),
		Entry("Anthropic's pages",
			providers.TypeAnthropic,
			pages{
				"":           `{"data":[{"id":"a"}],"has_more":true,"last_id":"a"}`,
				"after_id=a": `{"data":[{"id":"b"}],"has_more":false}`,
			},
			"a",
			"b",
		),
		Entry("Google's pages", providers.TypeGoogle,
			pages{"": `{"models":[{"name":"models/a"}],"nextPageToken":"x="}`, "pageToken=x%3D": `{}`}, "a"),
		Entry("a bare list, with ids as text", providers.TypeOpenAICompat,
			pages{"": `[{"id":"a\u001b[2J"},{"id":"sha256-0123456789abcdef0123"}]`}, "a [2J",
			"sha256-0123456789abcdef0123"),
		Entry("null as no models", providers.TypeOpenAICompat, pages{"": `{"object":"list","data":null}`}),
	)

	DescribeTable("refuses",
		func(ctx SpecContext, all pages, want string) {
			Expect(list(ctx, providers.TypeOpenAI, all)).Error().To(MatchError(ContainSubstring(want)))
		},
		Entry("pages that go round",
			pages{"": `{"data":["a"],"has_more":true}`, "after=a": `{"data":["a"],"has_more":true}`}, "do not end"),
		Entry("JSON that is no list", pages{"": `{"up":true}`}, "not a list of models"),
		Entry("a rejection inside a 200", pages{"": `{"error":"Missing API key"}`}, "invalid (key_rejected)"),
	)
})

var _ = DescribeTable("A check by prompt asks for 16 tokens",
	func(ctx SpecContext, kind providers.Type, path, limit, reply string, want providers.Outcome) {
		p := answering(kind, func(r *http.Request) string {
			defer GinkgoRecover()
			Expect(r.URL.Path).To(Equal(path))
			Expect(io.ReadAll(r.Body)).To(ContainSubstring(`"` + limit + `":16}`))
			if kind.Auth().KeyIn(r.Header, r.URL.Query()) != goodKey {
				return `{"error":"Invalid API key"}`
			}
			return reply
		})
		Expect(providers.CheckByPrompt(ctx, p, goodKey).Outcome).To(Equal(want))
	},
	Entry(nil, providers.TypeOpenAICompat, "/chat/completions", "max_tokens", `{"choices":[]}`, providers.Valid),
	Entry(nil,
		providers.TypeAzure, "/openai/v1/chat/completions", "max_completion_tokens", `{"choices":[]}`, providers.Valid),
	Entry(nil, providers.TypeOpenAI, "/chat/completions", "max_completion_tokens", `{"choices":[]}`, providers.Valid),
	Entry(nil, providers.TypeAnthropic, "/v1/messages", "max_tokens", `{"content":[]}`, providers.Valid),
	Entry(nil, providers.TypeGoogle, "/v1beta/models/small:generateContent", "maxOutputTokens", `{"candidates":[]}`,
		providers.Valid),
	Entry("and takes nothing else for a completion",
		providers.TypeOpenAICompat, "/chat/completions", "max_tokens", `{"up":true}`, providers.Unverified),
)
