package cassettes_test

import (
	"io"
	"net/http"
	"net/http/httptest"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/probeaudit/probeaudit/cassettes"
	"github.com/probeaudit/probeaudit/internal/values"
	"github.com/probeaudit/probeaudit/providers"
)

var _ = Describe("A request for a real completion", func() {
	const chat = `{"model":"m","max_tokens":1,"messages":[{"role":"user","content":"hi"}]}`
	answers := map[string]string{
		"refused":   "HTTP/1.1 401 No\n\nInvalid API key, says the model list",
		"bad body":  "HTTP/1.1 400 No\n\n" + `{"error":{"message":"messages is required"}}`,
		"no route":  "HTTP/1.1 404 No\n\nNot Found",
		"forbidden": "HTTP/1.1 403 No\n\nInvalid API key, says the chat route",
	}
	// ask plays a request to a provider that gave a bad key these answers, by probe.
	ask := func(kind providers.Type, onRecord map[providers.Probe]string, path, body, key string) (int, string) {
		GinkgoHelper()
		p := providers.Provider{ID: "acme", Type: kind, BaseURL: "http://127.0.0.1:1"}
		var exchanges []cassettes.Exchange
		for probe, name := range onRecord {
			taken, _, err := cassettes.Import{Provider: p, Credential: values.Junk, Probe: probe}.
				Read("answer.txt", []byte(answers[name]))
			Expect(err).NotTo(HaveOccurred())
			exchanges = append(exchanges, taken...)
		}
		request := httptest.NewRequest(http.MethodPost, "/acme"+path, strings.NewReader(body))
		request.Header.Set("Authorization", "Bearer "+key)
		request.Header.Set("X-Api-Key", key)
		response := httptest.NewRecorder()
		cassettes.Server{Players: []cassettes.Player{{Provider: p, Cassette: cassettes.New(p, exchanges)}}}.
			ServeHTTP(response, request)
		text, _ := io.ReadAll(response.Body)
		return response.Code, string(text)
	}

	DescribeTable("with a bad key gets", func(models, chatProbe string, status int, words string) {
		onRecord := map[providers.Probe]string{"GET /models": models, "POST /chat/completions": chatProbe}
		code, text := ask(providers.TypeOpenAICompat, onRecord, "/v1/chat/completions", chat, "wrong")
		Expect(code).To(Equal(status))
		Expect(text).To(ContainSubstring(words))
	},
		Entry("the chat route's own rejection", "refused", "forbidden", 403, "the chat route"),
		Entry("another route's, where the probe's body was refused first",
			"refused", "bad body", 401, "the model list"),
		Entry("a simulated one, where none is on record", "no route", "bad body", 401, "Simulated"),
		Entry("the 404 of a route that is missing", "refused", "no route", 404, "Not Found"),
	)

	DescribeTable("with the good key gets", func(kind providers.Type, path, body string, status int, words string) {
		firstProbe := providers.Provider{Type: kind}.Candidates()[0]
		code, text := ask(kind, map[providers.Probe]string{firstProbe: "refused"}, path, body, cassettes.TestKey)
		Expect(code).To(Equal(status))
		Expect(text).To(ContainSubstring(words))
	},
		Entry("a completion", providers.TypeOpenAI, "/chat/completions", chat, 200, `"choices"`),
		Entry("a stream, if it asks for one", providers.TypeOpenAI, "/chat/completions",
			`{"stream":true,"messages":[{}]}`, 200, "data: [DONE]"),
		Entry("a response", providers.TypeOpenAI, "/responses", `{"input":"hi"}`, 200, "output_text"),
		Entry("Anthropic's message", providers.TypeAnthropic, "/v1/messages", chat, 200, "stop_reason"),
		Entry("501 on another type's route", providers.TypeOpenAI, "/messages", chat, 501, "not on record"),
		Entry("501 with no prompt", providers.TypeOpenAI, "/chat/completions", `{"messages":[]}`, 501, "not on record"),
	)
})
