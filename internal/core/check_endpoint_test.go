package core_test

import (
	"net/http"
	"net/http/httptest"
	"sync/atomic"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/probeaudit/probeaudit/audit/audittest"
	"github.com/probeaudit/probeaudit/providers"
)

var _ = Describe("Checking a key against an endpoint with no policy", func() {
	type route = audittest.Route
	list, denied, badBody := audittest.Models, audittest.Unauthorized, audittest.BadRequest
	gatedList, gatedChat := route{Good: list, Bad: denied}, route{Good: badBody, Bad: denied}
	public, missing := route{Any: list}, route{}

	DescribeTable("avoids the mistake of", func(ctx SpecContext, models, chat route, key, want string, posts int) {
		server := audittest.Start(audittest.Config{Script: audittest.Script{
			"GET /models":                   models,
			"POST /chat/completions":        chat,
			"POST /chat/completions +model": gatedChat,
		}})
		DeferCleanup(server.Close)
		p := providers.Provider{Type: providers.TypeOpenAICompat, BaseURL: server.URL, Model: "small"}
		Expect(summary(providers.CheckEndpoint(ctx, p, key))).To(Equal(want))
		sent := 0
		for _, request := range server.Requests() {
			if request.Probe.IsPost() {
				sent++
			}
		}
		Expect(sent).To(Equal(posts))
	},
		Entry("going on after a route shows the key valid", gatedList, gatedChat, goodKey, "valid ok", 0),
		Entry("stopping at a public list", public, gatedChat, goodKey, "valid body_rejected", 3),
		Entry("passing a wrong key on a public list", public, gatedChat, wrongKey, "invalid key_rejected", 2),
		Entry("blaming the key for a list that is for admins",
			route{Any: denied}, gatedChat, goodKey, "valid body_rejected", 3),
		Entry("blaming a key that another route knows",
			route{Any: denied}, route{Good: says(402, "Pay"), Bad: denied}, goodKey, "unverified no_credit", 2),
		Entry("blaming the key while a route is down",
			route{Any: denied}, route{Any: down}, goodKey, "unverified server_error", 1),
		Entry("going on after the network has failed",
			route{Any: reply{Fault: audittest.Reset}}, gatedChat, goodKey, "unverified unreachable", 0),
		Entry("giving up on a route that is 404 until a model is named", public, missing, goodKey,
			"valid body_rejected", 4),
		Entry("excusing a wrong key there", gatedList, missing, wrongKey, "invalid key_rejected", 3),
		Entry("blaming the key for a firewall",
			route{Any: says(403, "Forbidden")}, route{Any: says(403, "Forbidden")}, goodKey, "unverified blocked", 3),
		Entry("passing any key where none is checked",
			public, route{Any: badBody}, wrongKey, "unverified body_checked_first", 3),
		Entry("buying a second completion", public, route{Any: reply{Status: http.StatusOK, Body: `{"choices":[]}`}},
			goodKey, "unverified body_not_checked", 1),
		Entry("giving up when the model is checked first",
			public, route{Any: says(401, "Unknown model")}, goodKey, "valid body_rejected", 5),
	)

	DescribeTable("calls a good key", func(ctx SpecContext, script audittest.Script, want string) {
		server := audittest.Start(audittest.Config{Script: script})
		DeferCleanup(server.Close)
		Expect(summary(providers.CheckEndpoint(ctx, providers.Provider{BaseURL: server.URL}, goodKey))).To(Equal(want))
	},
		Entry("valid if made-up keys get a rejection inside a 200",
			audittest.Script{"GET /models": {Good: audittest.Models, Bad: reply{Status: 200, Body: `{"code":401}`}}},
			"valid ok"),
		Entry("valid though another route is rate limited",
			audittest.Gated().With("GET /models", route{Any: says(429, "Slow down")}), "valid body_rejected"),
		Entry("unverified if it is refused in another way than made-up keys are",
			audittest.Script{"*": {Good: reply{Status: 403}, Bad: denied}}, "unverified refused"),
		Entry("unverified if only the last resort would pass it",
			audittest.Script{"GET /models": {Good: badBody, Bad: denied}}, "unverified body_rejected"),
		Entry("unverified if its 400 may be a rejection",
			audittest.Script{"POST /chat/completions": {Good: says(400, "Account under review"), Bad: denied}},
			"unverified body_rejected"),
	)

	It("ends by itself, though each route is slow and none runs out of its own time", func(ctx SpecContext) {
		var requests atomic.Int32
		server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			requests.Add(1)
			time.Sleep(200 * time.Millisecond)
			http.NotFound(w, r)
		}))
		defer server.Close()
		p := providers.Provider{BaseURL: server.URL}
		result := providers.CheckEndpoint(ctx, p, goodKey, providers.WithTimeout(300*time.Millisecond))
		Expect(result.Failure).To(BeEquivalentTo("timeout"))
		Expect(requests.Load()).To(BeNumerically("<=", 5), "the whole search has ten")
	})
})
