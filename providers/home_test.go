package providers_test

import (
	"fmt"
	"net/http"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/probeaudit/probeaudit/audit/audittest"
	"github.com/probeaudit/probeaudit/providers"
)

// A network stands in for every host, and opens no socket. It gates keys as Google does, and notes the requests.
type network struct{ requests []*http.Request }

func (n *network) RoundTrip(r *http.Request) (*http.Response, error) {
	n.requests = append(n.requests, r)
	script := audittest.Script{"*": {Good: audittest.Models, Bad: audittest.Unauthorized}}
	return audittest.Config{Script: script, Auth: providers.Auth{Header: "x-goog-api-key"}}.RoundTrip(r)
}

var _ = Describe("A provider that is given an address", func() {
	const home = "https://gateway.example/v1"
	var n *network
	var options []providers.Option
	BeforeEach(func() {
		n = &network{}
		options = []providers.Option{
			providers.WithHTTPClient(&http.Client{Transport: n}),
			providers.WithEnv(func(string) string { return "hushed" }),
		}
	})
	calls := map[string]func(SpecContext, providers.Provider){
		"Check": func(ctx SpecContext, p providers.Provider) {
			providers.Check(ctx, p, "sk-typo", options...)
		},
		"CheckEndpoint": func(ctx SpecContext, p providers.Provider) {
			providers.CheckEndpoint(ctx, p, "sk-typo", options...)
		},
		"CheckByPrompt": func(ctx SpecContext, p providers.Provider) {
			providers.CheckByPrompt(ctx, p, "sk-typo", options...)
		},
		"ListModels": func(ctx SpecContext, p providers.Provider) {
			Expect(providers.ListModels(ctx, p, "sk-typo", options...)).Error().To(HaveOccurred())
		},
	}
	gateway := func(id, address string) providers.Provider {
		p, err := providers.Parse(id+".yaml", fmt.Appendf(nil, `{id: %s, type: openai, base_url: %q, model: m,
			headers: {X-Team: "${TEAM}", X-Gateway-Key: passphrase, X-Note: Zx9Cv8Bn7Mq6Wr5Ty4Ui3Op2, X-Route: blue},
			policy: {verdict: probe, probe: GET /models, classifier: classifyAuthGated}}`, id, home))
		Expect(err).NotTo(HaveOccurred())
		p.BaseURL = address
		return p
	}
	sentHeaders := func() (all []string) {
		for _, r := range n.requests {
			all = append(all, r.Header.Get("X-Team")+r.Header.Get("X-Gateway-Key")+r.Header.Get("X-Note"))
		}
		return all
	}

	for name, call := range calls {
		It("keeps its file's secret headers at home in "+name, func(ctx SpecContext) {
			call(ctx, gateway("acme", "https://typed.example/v1"))
			Expect(n.requests[0].Header.Get("X-Route")).To(Equal("blue"))
			call(ctx, gateway("groq", "https://api.groq.com/openai/v1")) // That is the home of its namesake.
			Expect(sentHeaders()).To(HaveEach(""))
		})

		It("sends them to its own address, however that is spelled, in "+name, func(ctx SpecContext) {
			call(ctx, gateway("acme", "https://Gateway.example/v1/"))
			Expect(sentHeaders()).To(HaveEach(HavePrefix("hushedpassphraseZx9")))
		})

		It("sends nothing to a retired provider's host in "+name, func(ctx SpecContext) {
			call(ctx, gateway("acme", "https://models.github.ai/any/path"))
			Expect(n.requests).To(BeEmpty())
		})
	}

	It("becomes the catalog's provider whose own address that is", func(ctx SpecContext) {
		gemini, _ := providers.Lookup("gemini")
		if gemini.Policy.Verdict != providers.VerdictProbe {
			Skip("a recording has left gemini without a probe")
		}
		for _, id := range []string{"openai", "bedrock", "nobody"} {
			p, _ := providers.Lookup(id)
			p.BaseURL = "generativelanguage.googleapis.com/v1beta"
			Expect(providers.Check(ctx, p, audittest.GoodKey, options...)).
				To(And(HaveField("Provider", "gemini"), HaveField("Outcome", providers.Valid)))
		}
	})

	It("does not, if a type is given too", func(ctx SpecContext) {
		p := providers.Provider{Type: providers.TypeOpenAI, BaseURL: "https://generativelanguage.googleapis.com"}
		Expect(providers.CheckEndpoint(ctx, p, audittest.GoodKey, options...).Provider).To(BeEmpty())
		Expect(n.requests[0].URL.Path).To(Equal("/models"))
	})
})
