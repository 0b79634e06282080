package audit

import (
	"context"
	"fmt"
	"slices"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/probeaudit/probeaudit/audit/audittest"
	"github.com/probeaudit/probeaudit/providers"
)

var _ = Describe("Discovery", func() {
	open := script{models: {Any: list}, chat: {Any: badBody}}
	gate := route{Good: list, Bad: denied}
	noKey := answer(401, "Missing API key")

	// discover returns the provider's file as it was saved, and the requests beyond those of the type's candidates.
	discover := func(ctx context.Context, config audittest.Config) (p providers.Provider, guesses []audittest.Request) {
		server := audittest.Start(config)
		defer server.Close()
		w, live := Workspace{Dir: GinkgoT().TempDir()}, liveFrom(nil, true)
		live.Transport = nil
		options := Onboarding{Live: live, Provider: providers.Provider{ID: "acme", BaseURL: server.URL}, Discover: true}
		Expect(Onboard(ctx, w, options)).Error().NotTo(HaveOccurred())
		Expect(Audit(ctx, w, Auditing{Check: true})).To(HaveField("Failed()", false))
		p, _ = w.Lookup("acme")
		for _, probe := range append(p.Probes, models, chat) {
			Expect(read(w.CassettePath("acme"))).To(ContainSubstring(string(probe)))
		}
		Expect(read(w.CassettePath("acme"))).NotTo(ContainSubstring("/quota"), "a miss was stored")
		return p, slices.DeleteFunc(server.Requests(),
			func(r audittest.Request) bool { return r.Probe == models || r.Probe == chat })
	}

	DescribeTable(
		"avoids the mistake of",
		func(ctx SpecContext, base string, s script, want providers.Probe, requests int) {
			p, guesses := discover(ctx, audittest.Config{Base: base, Script: s})
			Expect(p.Policy.Probe).To(Equal(want))
			Expect(guesses).To(HaveLen(requests))
		},
		Entry("guessing when a candidate qualifies",
			"/v1", audittest.PublicModels().With("GET /balance", gate), chat, 0),
		Entry("missing a route below the base",
			"", open.With("GET /users/me/balance", gate), providers.Probe("GET /users/me/balance"), 5),
		Entry("missing a route at the root", "/v1", open.With("GET ~/props", gate), providers.Probe("GET ~/props"), 37),
		Entry("leaving a base that is more than a version",
			"/team/v1", open.With("GET ~/props", gate), providers.Probe(""), 17),
		Entry("taking a public route", "", open.With("GET /user/balance", route{Any: list}), providers.Probe(""), 18),
		Entry("getting the good key banned", "/v1", open.With("*", route{Any: denied}), providers.Probe(""), 3),
		Entry("going on through a firewall", "/v1", open.With("*", route{Any: challenge}), providers.Probe(""), 1),
	)

	It("gives up on the auth scheme at the good key's fifth refusal", func(ctx SpecContext) {
		server := audittest.Start(audittest.Config{Script: script{"*": {Any: noKey}}})
		defer server.Close()
		w, live := Workspace{Dir: GinkgoT().TempDir()}, liveFrom(nil, true)
		live.Transport = nil
		options := Onboarding{Live: live, Provider: providers.Provider{ID: "acme", BaseURL: server.URL}, Discover: true}
		Expect(Onboard(ctx, w, options)).Error().NotTo(HaveOccurred())
		withoutGoodKey := func(r audittest.Request) bool {
			return !strings.Contains(fmt.Sprint(r.Header), audittest.GoodKey)
		}
		Expect(slices.DeleteFunc(server.Requests(), withoutGoodKey)).To(HaveLen(5))
	})

	It("finds the auth scheme, though no key came more than three times", func(ctx SpecContext) {
		token := providers.Auth{Header: "Authorization", Prefix: "Api-Key "}
		p, _ := discover(ctx,
			audittest.Config{Auth: token, Script: script{"*": {Good: list, None: noKey, Keys: denied}}})
		Expect(p).To(And(HaveField("Auth", token), HaveField("Policy", trustModels)))
	})
})
