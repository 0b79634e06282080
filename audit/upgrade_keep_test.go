package audit

import (
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"
	"github.com/onsi/gomega/types"

	"github.com/probeaudit/probeaudit/audit/audittest"
	"github.com/probeaudit/probeaudit/providers"
)

var _ = Describe("An upgrade", func() {
	const (
		groqURL = "https://api.groq.com/openai/v1"
		env     = "  env: GROQ_API_KEY\n"
	)
	var w Workspace
	BeforeEach(func() { w = Workspace{Dir: GinkgoT().TempDir()} })
	upgraded := func(ctx SpecContext, id string) providers.Provider {
		GinkgoHelper()
		Expect(Upgrade(ctx, w, []string{id})).Error().NotTo(HaveOccurred())
		Expect(CompareWithCatalog(w)).To(HaveField("IsDue()", false))
		p, err := w.Lookup(id)
		Expect(err).NotTo(HaveOccurred())
		return p
	}
	variables := func(names ...string) types.GomegaMatcher { return HaveField("Key.Envs()", names) }

	DescribeTable("keeps what a user wrote", func(ctx SpecContext, from, to string, kept types.GomegaMatcher) {
		Expect(Init(ctx, w, []string{"groq"})).Error().NotTo(HaveOccurred())
		Expect(read(w.ProviderPath("groq"))).To(ContainSubstring(from))
		edit(w.ProviderPath("groq"), strings.NewReplacer(from, to).Replace)
		Expect(upgraded(ctx, "groq")).To(kept)
	},
		Entry("in other_envs", env, env+"  other_envs: [TEAM]\n", variables("GROQ_API_KEY", "TEAM")),
		Entry("in env, which is tried next", env, "  env: TEAM\n  other_envs: [SPARE, GROQ_API_KEY]\n",
			variables("GROQ_API_KEY", "TEAM", "SPARE")),
		Entry("in name", "name: Groq", "name: Ours", HaveField("Name", "Ours")),
		Entry("in keyless", "name: Groq", "keyless: true", HaveField("Keyless", true)),
		Entry("in auth", "name: Groq", "auth: {header: X-Key}", HaveField("Auth.Header", "X-Key")),
		Entry("in type", "type: openai-compat", "type: openai", HaveField("Type", providers.TypeOpenAI)),
	)

	DescribeTable("adds the catalog's variables only at the catalog's address",
		func(ctx SpecContext, base string, auth providers.Auth, want types.GomegaMatcher) {
			own, _ := providers.Lookup("gemini")
			own.Key = providers.KeyFacts{Env: "TEAM", OtherEnvs: []string{"SPARE"}}
			own.BaseURL, own.Auth = own.BaseURL+base, auth
			Expect(Onboard(ctx, w, Onboarding{Live: liveFrom(script{"*": {Any: denied}}, false), Provider: own})).
				Error().NotTo(HaveOccurred())
			Expect(upgraded(ctx, "gemini")).To(And(want, HaveField("Auth", auth)))
		},
		Entry("even if the key's place is the user's", "", providers.Auth{Header: "X-Key"},
			variables("GEMINI_API_KEY", "TEAM", "SPARE", "GOOGLE_API_KEY", "GOOGLE_GENERATIVE_AI_API_KEY")),
		Entry("and not at another", "/ours", providers.Auth{}, variables("TEAM", "SPARE")),
	)

	DescribeTable("keeps the model and the key's length", func(ctx SpecContext, base string, s script) {
		live, own := liveFrom(nil, true), providers.Provider{ID: "groq", BaseURL: base, Model: "ours"}
		live.Transport = audittest.Config{Base: "/openai/v1", Script: s}
		Expect(Onboard(ctx, w, Onboarding{Live: live, Provider: own})).Error().NotTo(HaveOccurred())
		Expect(upgraded(ctx, "groq")).
			To(And(HaveField("Model", "ours"), HaveField("Key.Length", len(audittest.GoodKey))))
	},
		Entry("of a user's own server", "https://acme.example/openai/v1", audittest.Gated()),
		Entry("that real answers name", groqURL,
			script{models: {Any: list}, chat: {Any: modelFirst}, chatModel: {Any: badBody}}),
	)

	It("keeps a keyless policy that the catalog's evidence bears out", func() {
		own := providers.Provider{ID: "acme", Type: acme.Type, BaseURL: acme.BaseURL, Keyless: true}
		own.Policy.Verdict = providers.VerdictKeyless
		taken := own
		taken.Policy = trustModels
		open := observe(own, script{"*": {Any: list}}, false).Marshal()
		Expect(withKeylessPolicyOf(own, taken, open).Policy).To(Equal(own.Policy))
		gated := observe(own, audittest.Gated(), false).Marshal()
		Expect(withKeylessPolicyOf(own, taken, gated).Policy).To(Equal(trustModels))
	})

	DescribeTable("keeps every comment", func(ctx SpecContext, file string) {
		Expect(Init(ctx, w, []string{"groq"})).Error().NotTo(HaveOccurred())
		edit(w.ProviderPath("groq"), func(string) string { return strings.ReplaceAll(file, "URL", groqURL) })
		Expect(upgraded(ctx, "groq")).To(variables("GROQ_API_KEY", "TEAM"))
		Expect(read(w.ProviderPath("groq"))).To(And(ContainSubstring("# one"), ContainSubstring("# two")))
	},
		Entry("in a list", "id: groq\ntype: openai-compat\nbase_url: URL\nkey:\n  other_envs: # one\n  - TEAM # two\n"),
		Entry("in a file in braces",
			"{id: groq, # one\n type: openai-compat, base_url: 'URL', # two\n key: {env: TEAM}}\n"),
	)
})
