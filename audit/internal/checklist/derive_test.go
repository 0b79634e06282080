package checklist_test

import (
	"slices"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/probeaudit/probeaudit/audit/audittest"
	"github.com/probeaudit/probeaudit/audit/internal/checklist"
	"github.com/probeaudit/probeaudit/cassettes"
	"github.com/probeaudit/probeaudit/providers"
)

var _ = Describe("Deriving a verdict", func() {
	public := audittest.PublicModels()
	const withKey, withoutKey = true, false

	DescribeTable("avoids the mistake of",
		func(s script, key bool, want string, facts ...func(*providers.Provider)) {
			p := acme
			for _, change := range facts {
				change(&p)
			}
			derived := checklist.Derive(p, observe(p, s, key))
			Expect(derived.Summary()).To(Equal(want))
			Expect(derived.Steps).NotTo(BeEmpty())
		},
		Entry("passing over a gated model list",
			audittest.Gated(), withKey, "GET /models, classifyAuthGated (confirmed)"),
		Entry("claiming a confirmation that no key gave",
			audittest.Gated(), withoutKey, "GET /models, classifyAuthGated (bad-key-only)"),
		Entry("trusting a 200 from a public model list",
			public, withKey, "POST /chat/completions, classifyOpenAIChatMalformed (confirmed)"),
		Entry("trusting a first-party type's default", public, withoutKey,
			"POST /chat/completions, classifyOpenAIChatMalformed (bad-key-only)",
			func(p *providers.Provider) { p.Type = providers.TypeOpenAI }),
		Entry("trusting a gate that only looks at the key's shape", public.With(models, route{Junk: denied, Any: list}),
			withoutKey, "POST /chat/completions, classifyOpenAIChatMalformed (bad-key-only)"),
		Entry("trusting a 400 that every key gets",
			public.With(chat, route{Any: badBody}), withKey, "unsupported: body_checked_first"),
		Entry("using a probe that runs",
			public.With(chat, route{Good: list, Bad: denied}), withKey, "unsupported: body_not_checked"),
		Entry("using a chat route that ignores the key",
			public.With(chat, route{Any: list}), withKey, "unsupported: key_ignored"),
		Entry("using a route that crashes for a good key",
			public.With(chat, route{Good: outage, Bad: denied}), withKey, "unsupported: good_key_not_accepted"),
		Entry("reading a chat route's 400 both ways",
			public.With(chat, route{Good: badBody, Bad: keyAs400}), withKey, "unsupported: odd_rejection"),
		Entry("trusting a gate that rejects everyone",
			script{"*": {Any: denied}}, withKey, "unsupported: good_key_rejected"),
		Entry("trusting a gate in front of nothing", script{"*": {Bad: denied}}, withKey, "unsupported: not_found"),
		Entry("taking one 403 for everybody for a gate",
			script{"*": {Any: answer(403, "Forbidden")}}, withoutKey, "unsupported: blocked"),
		Entry("trusting a server that never reads the key",
			script{models: {Any: answer(401, "Missing API key")}}, withoutKey, "unsupported: key_not_read"),
		Entry("blaming the good key for a server that never reads it",
			script{"*": {Any: answer(401, "Missing API key")}}, withKey, "unsupported: key_not_read"),
		Entry("taking a bot check for a gate", script{"*": {Any: challenge}}, withoutKey, "unsupported: blocked"),
		Entry("guessing past a rate limit",
			public.With(models, route{Any: limited}), withKey, "unsupported: rate_limited"),
		Entry("missing a rejection sent as 400", script{models: {Good: list, Bad: keyAs400}}, withoutKey,
			"GET /models, classifyGoogleModels (bad-key-only)"),
		Entry("taking a bare 400 for a rejection, unproven",
			script{"*": {Good: list, Bad: badBody}}, withoutKey, "unsupported: body_checked_first"),
		Entry("ignoring the good key that proves a bare 400",
			script{models: {Good: list, Bad: badBody}}, withKey, "GET /models, classifyGoogleModels (confirmed)"),
		Entry("using the last resort too soon", public.With(models, route{Good: badBody, Bad: denied}), withKey,
			"POST /chat/completions, classifyOpenAIChatMalformed (confirmed)"),
		Entry("giving up before the last resort",
			script{models: {Good: badBody, Bad: denied}}, withKey, "GET /models, classifyZAIModels (confirmed)"),
		Entry("counting a good key with no credit",
			script{models: {Good: noCredit, Bad: denied}}, withKey, "GET /models, classifyAuthGated (bad-key-only)"),
		Entry("taking a model complaint for a rejection",
			public.With(chat, route{Any: modelFirst}), withoutKey, "unsupported: model_error"),
		Entry("not naming the model",
			public.With(chat, route{Any: modelFirst}).With(chatModel, route{Good: badBody, Bad: denied}), withKey,
			"POST /chat/completions +model, classifyOpenAIChatMalformed (confirmed)",
			func(p *providers.Provider) { p.Model = "small" }),
		Entry("trying the type's candidates first", public.With("GET /credits", route{Good: list, Bad: denied}),
			withKey, "GET /credits, classifyAuthGated (confirmed)",
			func(p *providers.Provider) { p.Probes = []providers.Probe{"GET /credits"} }),
		Entry("dropping the prefix fallback", script{models: {Any: list}}, withoutKey, "prefix",
			func(p *providers.Provider) { p.Type = providers.TypeVercel }),
		Entry("doubting a keyless server",
			script{models: {Any: list}}, withoutKey, "keyless", func(p *providers.Provider) { p.Keyless = true }),
		Entry("believing a keyless claim against a rejection", public, withoutKey,
			"POST /chat/completions, classifyOpenAIChatMalformed (bad-key-only)",
			func(p *providers.Provider) { p.Keyless = true }),
		Entry("reading the policy", public, withoutKey,
			"POST /chat/completions, classifyOpenAIChatMalformed (bad-key-only)",
			func(p *providers.Provider) { p.Policy = trustModels }),
	)

	It("passes over a candidate with no bad key's answer", func() {
		partial := slices.DeleteFunc(
			observe(acme, audittest.Gated(), withKey).Exchanges(),
			func(e cassettes.Exchange) bool {
				return e.Probe == models && e.Credential.IsBadKey()
			},
		)
		Expect(checklist.Derive(acme, cassettes.New(acme, partial)).Probe).To(Equal(chat))
	})

	DescribeTable("lets a policy stand", func(s script, key bool, policy providers.Policy, stands bool) {
		p := acme
		p.Policy = policy
		Expect(checklist.Assess(p, observe(p, s, key)).MatchesPolicy).To(Equal(stands))
	},
		Entry("if only a good key could choose", audittest.Gated(), withoutKey, trustChat, true),
		Entry("not once a good key has chosen", audittest.Gated(), withKey, trustChat, false),
		Entry("not if it passes bad keys", public, withoutKey, trustModels, false),
		Entry("if it is pinned", audittest.Gated(), withKey, providers.Policy{Pinned: "erratic"}, true),
		Entry("not if it is missing and a probe exists", audittest.Gated(), withKey, providers.Policy{}, false),
	)
})
