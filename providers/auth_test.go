package providers_test

import (
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/probeaudit/probeaudit/providers"
)

var _ = Describe("A key's place", func() {
	DescribeTable(
		"is read as people write it, and used",
		func(typed, wantURL, header, value string) {
			auth, err := providers.ParseAuth(typed)
			Expect(err).NotTo(HaveOccurred())
			p := providers.Provider{Type: providers.TypeOpenAI, BaseURL: "https://a.example/v1", Auth: auth}
			request := p.Request("GET ~/me?a=1", "k+1")
			Expect(request.URL).To(Equal(wantURL))
			Expect(request.Header.Get(header)).To(Equal(value))
		},
		Entry("after a scheme",
			"Authorization: Api-Key KEY", "https://a.example/me?a=1", "Authorization", "Api-Key k+1"),
		Entry("in a header", " xi-api-key:KEY ", "https://a.example/me?a=1", "xi-api-key", "k+1"),
		Entry("in the query", "?api_key=KEY", "https://a.example/me?a=1&api_key=k%2B1", "Authorization", ""),
	)

	DescribeTable("is refused", func(typed string) {
		Expect(providers.ParseAuth(typed)).Error().To(MatchError(Not(ContainSubstring(goodKey[3:9]))))
	},
		Entry("with a key for the word KEY", "x-api-key: "+goodKey),
		Entry("with a key before the word KEY", "x-api-key: "+goodKey+" KEY"),
		Entry("with no place", "KEY"),
		Entry("in a header that would send it elsewhere", "Host: KEY"),
	)

	It("gets back the space that YAML drops from a prefix", func() {
		const file = "id: a\ntype: openai\nbase_url: https://a.example\nauth: {header: Authorization, prefix: Token }"
		Expect(providers.Parse("a.yaml", []byte(file))).To(HaveField("Auth.Prefix", "Token "))
	})

	DescribeTable("is never on another host", func(probe string) {
		Expect(providers.ParseProbe(probe)).Error().To(HaveOccurred())
	},
		Entry("by a user name", "GET ~@evil.example/"),
		Entry("by a longer name", "GET ~.evil.example/"),
		Entry("by an address", "GET https://evil.example/"),
	)
})

var _ = Describe("The embedded catalog", func() {
	It("has 130 providers or more, no two at one address, whose siblings name each other", func() {
		catalog := providers.Catalog()
		Expect(len(catalog)).To(BeNumerically(">=", 130))
		owners := map[string]string{}
		for _, p := range catalog {
			if address := strings.TrimSuffix(p.BaseURL, "/v1"); address != "" {
				Expect(owners[address]).To(BeEmpty(), p.ID)
				owners[address] = p.ID
			}
			Expect(p.IDs()[1:]).To(HaveExactElements(p.Aliases), "no alias is an id")
			for _, alias := range p.Aliases {
				owner, _ := providers.Lookup(alias)
				Expect(owner.ID).To(Equal(p.ID))
			}
			for _, id := range p.Siblings {
				sibling, _ := providers.Lookup(id)
				Expect(sibling.Siblings).To(ContainElement(p.ID))
			}
		}
	})
})

var _ = It("An id beats an alias", func() {
	p := providers.Provider{ID: "gemini", Aliases: []string{"groq", "corp", "mine"}}
	Expect(p.Beside(func(id string) bool { return id == "corp" }).IDs()).
		To(Equal([]string{"gemini", "mine", "google", "googleai"}))
})
