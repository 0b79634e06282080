package porttest

import (
	"net/http"
	"net/http/httptest"
	"sync/atomic"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/probeaudit/probeaudit/internal/export/vectors"
	"github.com/probeaudit/probeaudit/providers"
)

// promiseSpecs are seeded properties of the first two promises, for a check by a policy and for one at an endpoint.
func promiseSpecs(port *Port) {
	list := []vectors.Answer{{Status: http.StatusOK, Body: `{"data":[{"id":"small"}]}`}}
	badBody, denied := errorAnswer(400, "messages is required"), errorAnswer(401, "Invalid API key")
	serving := func(toGet, toPost vectors.Script) http.Handler {
		routes := vectors.Routes{"GET /v1/models": toGet, "POST /v1/chat/completions": toPost}
		return NewEndpointServer(vectors.EndpointCase{Routes: routes})
	}
	check := func(call Call, handler http.Handler) Result {
		server := httptest.NewServer(handler)
		defer server.Close()
		server.Config.SetKeepAlivesEnabled(false) // Closing one server closes the kept connections to all the others.
		call.Key = vectors.Key
		if call.BaseURL == "" {
			call.Home = server.URL + "/v1"
		} else {
			call.BaseURL = server.URL + call.BaseURL
		}
		return (*port)(call)
	}
	byEachKind := []TableEntry{
		Entry("by a GET policy", Call{Provider: "gated"}),
		Entry("by a chat policy", Call{Provider: "chat"}),
		Entry("at an endpoint", Call{IsEndpoint: true, BaseURL: "/v1"}),
		Entry("at one that came with an id", Call{Provider: "gated", BaseURL: "/v1"}),
	}

	DescribeTable("calls no bad key valid behind two alternating replicas", func(call Call) {
		inParallel(caseCount()/20, func(i int) {
			g := newGenerator(*seed + uint64(i))
			toBadKeys := func() vectors.Script {
				return vectors.Script{vectors.Anyone: pick(g, denied, g.commonAnswer())}
			}
			replicas := []http.Handler{
				serving(toBadKeys(), toBadKeys()),
				serving(vectors.Script{vectors.Anyone: list}, vectors.Script{vectors.Anyone: badBody}),
			}
			var turn atomic.Int64
			balancer := http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
				replicas[(i+int(turn.Add(1)))%2].ServeHTTP(w, r)
			})
			Expect(check(call, balancer).Outcome).NotTo(Equal(providers.Valid), "case %d", i)
		})
	}, byEachKind)

	DescribeTable("calls no key invalid that the chat route tells from its look-alike", func(call Call) {
		inParallel(caseCount()/20, func(i int) {
			g := newGenerator(*seed + uint64(i))
			shut := pick(g, denied, g.commonAnswer())
			toGet := vectors.Script{vectors.Own: shut, vectors.Anyone: pick(g, shut, shut, g.commonAnswer())}
			server := serving(toGet, vectors.Script{vectors.Own: badBody, vectors.Anyone: denied})
			var requests atomic.Int64
			result := check(call, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
				requests.Add(1)
				server.ServeHTTP(w, r)
			}))
			if result.Outcome == providers.Invalid { // Only words such as "expired" may end a check at once.
				Expect(requests.Load()).To(BeEquivalentTo(1), "case %d", i)
				Expect(string(shut[0].Bytes)+shut[0].Body).To(MatchRegexp(saysKeyIsDead), "case %d", i)
			}
		})
	}, byEachKind)
}

const saysKeyIsDead = `(?i)expired|revoked|disabled|suspended|deactivated|leaked|inactive|deleted|no longer|过期|過期|禁用`
