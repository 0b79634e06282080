package providers_test

import (
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/probeaudit/probeaudit/internal/core"
	"github.com/probeaudit/probeaudit/providers"
)

var _ = Describe("Probes", func() {
	DescribeTable("go to each type's own route, with its own auth",
		func(kind providers.Type, base, url, header, value string) {
			p := providers.Provider{Type: kind, BaseURL: "${BASE}"}.AsWritten()
			probe := p.Candidates()[0]
			p, err := p.Resolve(func(string) string { return base })
			Expect(err).NotTo(HaveOccurred())
			request := p.Request(probe, "k+y")
			Expect(request.URL).To(Equal(url))
			Expect(request.Header.Get(header)).To(Equal(value))

			keyless := p.Request(probe, "")
			Expect(keyless.URL).NotTo(ContainSubstring("?"))
			Expect(keyless.Header).NotTo(HaveKey(BeElementOf("Authorization", "X-Api-Key", "Api-Key")))
		},
		Entry(nil, providers.TypeOpenAI, "https://a.example/v1/", "https://a.example/v1/models", "Authorization",
			"Bearer k+y"),
		Entry(nil, providers.TypeOpenRouter, "https://a.example/v1", "https://a.example/v1/credits", "Authorization",
			"Bearer k+y"),
		Entry(nil, providers.TypeAnthropic, "https://a.example/anthropic", "https://a.example/anthropic/v1/models",
			"x-api-key", "k+y"),
		Entry(nil, providers.TypeAnthropic, "https://a.example/v1", "https://a.example/v1/models", "anthropic-version",
			"2023-06-01"),
		Entry(nil, providers.TypeGoogle, "https://a.example", "https://a.example/v1beta/models?key=k%2By",
			"Authorization", ""),
		Entry(nil,
			providers.TypeAzure, "https://a.example/openai", "https://a.example/openai/v1/models", "api-key", "k+y"),
	)

	It("carry nothing that could run inference, whatever the model is called", func() {
		p := providers.Provider{Type: providers.TypeOpenAI, Model: `x","prompt":"hi`}
		Expect(p.Request("POST /chat/completions", "k").Body).To(Equal(`{"__crush_probe__":true}`))
		Expect(p.Request("POST /chat/completions +model", "k").Body).
			To(MatchJSON(`{"__crush_probe__":true,"model":"x\",\"prompt\":\"hi"}`))
	})

	DescribeTable("take a base URL as it is pasted", func(pasted string) {
		Expect(core.CleanBaseURL(pasted)).To(Equal("https://a.example/v1"))
	},
		Entry(nil, " https://a.example/v1/ \n"),
		Entry(nil, `"https://a.example/v1/models"`),
		Entry(nil, "https://a.example/v1/chat/completions/"),
		Entry(nil, "https://a.example/v1/models?key=secret"),
	)

	DescribeTable("know where a key would be exposed", func(base string, exposed bool) {
		Expect(core.IsUnencrypted(base)).To(Equal(exposed))
	},
		Entry(nil, "https://a.example", false),
		Entry(nil, "http://localhost:8080", false),
		Entry(nil, "http://[::1]:8080", false),
		Entry(nil, "HTTP://a.example", true),
		Entry(nil, "http://localhost.a.example", true),
	)
})

var _ = Describe("A decoy", func() {
	It("has the provider's shape when no key is at hand", func() {
		Expect(providers.Provider{}.Decoy("")).To(MatchRegexp(`^sk-[A-Za-z0-9]{48}$`))
		shaped := providers.Provider{Key: providers.KeyFacts{Prefixes: []string{"ak-", "bk-"}, Length: 40}}
		Expect(shaped.Decoy("")).To(MatchRegexp(`^ak-[A-Za-z0-9]{37}$`))
	})

	DescribeTable("looks like the key at hand, and shares none of its secret", func(prefix, secret, shape string) {
		decoy := providers.Provider{}.Decoy(prefix + secret)
		Expect(decoy).To(MatchRegexp(shape))
		for i, c := range secret {
			if !strings.ContainsRune(".-", c) {
				Expect(decoy[len(prefix)+i]).NotTo(BeEquivalentTo(c))
			}
		}
	},
		Entry("a known prefix", "sk-ant-api03-", "Zq9-x", `^sk-ant-api03-[A-Z][a-z]\d-[a-z]$`),
		Entry("a leading word, and hexadecimal", "acme_", "0af3be", `^acme_[0-9a-f]{6}$`),
		Entry("a word too long to be public", "", "mysecretword-x.y", `^[a-z]{12}-[a-z]\.[a-z]$`),
	)
})
