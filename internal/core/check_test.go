package core_test

import (
	"bytes"
	"compress/gzip"
	"context"
	"errors"
	"net/http"
	"net/http/cookiejar"
	"net/http/httptest"
	"sync"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/probeaudit/probeaudit/audit/audittest"
	"github.com/probeaudit/probeaudit/internal/core"
	"github.com/probeaudit/probeaudit/providers"
)

const (
	goodKey  = audittest.GoodKey
	wrongKey = "sk-Wr0ngKey3Mn8Bv1Cx6Za9Sd4Fg7Hj2Kl5Po0Iu3Yt8Re"
)

func policy(classifier providers.Classifier) providers.Policy {
	if classifier == providers.ClassifyOpenAIChatMalformed {
		return providers.Policy{
			Verdict:    providers.VerdictProbe,
			Probe:      "POST /chat/completions",
			Classifier: classifier,
		}
	}
	return providers.Policy{Verdict: providers.VerdictProbe, Probe: "GET /models", Classifier: classifier}
}

func serve(route audittest.Route, classifier providers.Classifier) (providers.Provider, *audittest.Server) {
	server := audittest.Start(audittest.Config{Script: audittest.Script{"*": route}})
	DeferCleanup(server.Close)
	return providers.Provider{
		ID:      "acme",
		Type:    providers.TypeOpenAICompat,
		BaseURL: server.URL,
		Policy:  policy(classifier),
	}, server
}

func gzipped(text string) string {
	var b bytes.Buffer
	w := gzip.NewWriter(&b)
	_, _ = w.Write([]byte(text))
	_ = w.Close()
	return b.String()
}

type roundTripper func(*http.Request) (*http.Response, error)

func (f roundTripper) RoundTrip(r *http.Request) (*http.Response, error) { return f(r) }

var _ = Describe("Checking a key", func() {
	type route = audittest.Route
	const gated, chat = providers.ClassifyAuthGated, providers.ClassifyOpenAIChatMalformed
	const google, zai = providers.ClassifyGoogleModels, providers.ClassifyZAIModels
	list, denied, badBody := audittest.Models, audittest.Unauthorized, audittest.BadRequest
	gate := route{Good: list, Bad: denied}

	DescribeTable("gives the outcome, the reason, and no more requests than needed",
		func(ctx SpecContext, r route, classifier providers.Classifier, key, want string, requests int) {
			p, server := serve(r, classifier)
			result := providers.Check(ctx, p, key)
			Expect(string(result.Outcome) + " " + string(result.Reason)).To(Equal(want))
			Expect(server.Requests()).To(HaveLen(requests))
			Expect(result.Message).NotTo(Or(ContainSubstring(goodKey[3:9]), ContainSubstring(wrongKey[3:9])))
		},
		Entry("a good key", gate, gated, goodKey, "valid ok", 3),
		Entry("a good key as it was pasted", gate, gated, "\ufeff “Bearer "+goodKey+"”\u00a0\r\n", "valid ok", 3),
		Entry("a wrong key", gate, gated, wrongKey, "invalid key_rejected", 3),
		Entry("no key", gate, gated, ` "" `, "unverified missing_credential", 0),
		Entry("only the word Bearer", gate, gated, "Bearer ", "unverified missing_credential", 0),
		Entry("a key with a line break inside", gate, gated, "sk-a\nb", "invalid invalid_format", 0),
		Entry("a good key on the chat probe",
			route{Good: badBody, Bad: denied}, chat, goodKey, "valid body_rejected", 3),
		Entry("a bare 400 where that means no",
			route{Good: list, Keys: badBody, None: denied}, google, wrongKey, "invalid body_rejected", 6),
		Entry("a good key's odd status", route{Good: badBody, Bad: denied}, zai, goodKey, "valid body_rejected", 3),
		Entry("a moved route under the last resort", route{}, zai, wrongKey, "unverified not_found", 1),
		Entry("a route that went public", route{Any: list}, gated, wrongKey, "unverified control_failed", 3),
		Entry("a gate that only looks at the shape",
			route{Junk: denied, Any: list}, gated, wrongKey, "unverified control_failed", 3),
		Entry("a redirect to no address",
			route{Any: audittest.Reply{Status: 302, Header: http.Header{"Location": {"http://%zz/{KEY}"}}}}, gated,
			goodKey, "unverified redirected", 1),
		Entry("an outage", route{Any: audittest.BadGateway}, gated, goodKey, "unverified server_error", 2),
		Entry("a body that is cut short",
			route{Any: audittest.Reply{Fault: audittest.Cut}}, gated, goodKey, "unverified unreachable", 2),
		Entry("a rejection in unannounced gzip",
			route{Any: audittest.Reply{Status: 400, Body: gzipped("Invalid API key")}}, chat, wrongKey,
			"invalid key_rejected", 2),
		Entry("a key that is a word of the rejection",
			route{Any: audittest.Reply{Status: 400, Body: "Invalid API key"}}, chat, "key", "invalid key_rejected", 2),
		Entry("a key whose echo suggests another signal",
			route{Any: audittest.Reply{Status: 401, Body: "Who is {KEY}?"}}, zai, "balance", "unverified blocked", 4),
	)

	It("uses one connection for a valid key", func(ctx SpecContext) {
		p, server := serve(gate, gated)
		Expect(providers.TestConnection(ctx, p, goodKey)).To(Succeed())
		Expect(server.Connections()).To(Equal(1))
	})

	It("has three results, also from many goroutines", func(ctx SpecContext) {
		p, _ := serve(gate, gated)
		unknown, _ := providers.Lookup("nobody")
		var group sync.WaitGroup
		for range 16 {
			group.Go(func() {
				defer GinkgoRecover()
				Expect(providers.TestConnection(ctx, p, goodKey)).To(Succeed())
				Expect(
					providers.TestConnection(ctx, p, wrongKey),
				).To(
					And(MatchError(ContainSubstring("key_rejected")),
						Not(MatchError(providers.ErrValidationUnsupported))),
				)
				Expect(providers.TestConnection(ctx, unknown, goodKey)).
					To(And(MatchError(ContainSubstring("no_probe")), MatchError(providers.ErrValidationUnsupported)))
			})
		}
		group.Wait()
	})

	It("follows no redirect and keeps no cookie, whatever the caller's client does", func(ctx SpecContext) {
		elsewhere, reached := serve(route{Any: list}, gated)
		jar, _ := cookiejar.New(nil)
		client := providers.WithHTTPClient(&http.Client{Jar: jar})
		p, server := serve(
			route{
				Any: audittest.Reply{
					Status: 307,
					Header: http.Header{"Location": {elsewhere.BaseURL}, "Set-Cookie": {"s=1"}},
				},
			},
			gated,
		)
		for range 2 {
			Expect(providers.Check(ctx, p, goodKey, client).Reason).To(BeEquivalentTo(core.Redirected))
		}
		Expect(reached.Requests()).To(BeEmpty())
		Expect(server.Requests()[1].Header).NotTo(HaveKey("Cookie"))
	})

	It("is unverified, with no key in the error, when TLS fails or the caller gives up", func(ctx SpecContext) {
		untrusted := httptest.NewTLSServer(http.NotFoundHandler())
		defer untrusted.Close()
		p := providers.Provider{Type: providers.TypeGoogle, BaseURL: untrusted.URL, Policy: policy(google)}
		cancelled, cancel := context.WithCancel(ctx)
		cancel()
		for want, ctx := range map[string]context.Context{"TLS failed": ctx, "cancelled": cancelled} {
			err := providers.TestConnection(ctx, p, goodKey)
			Expect(
				err,
			).To(
				And(MatchError(providers.ErrValidationUnsupported),
					MatchError(ContainSubstring(want)), Not(MatchError(ContainSubstring(goodKey[3:9])))),
			)
		}
	})

	DescribeTable("sends nothing",
		func(ctx SpecContext, p providers.Provider, key, want string, options ...providers.Option) {
			client := &http.Client{Transport: roundTripper(func(*http.Request) (*http.Response, error) {
				Fail("a request was sent")
				return nil, errors.ErrUnsupported
			})}
			result := providers.Check(ctx, p, key, append(options, providers.WithHTTPClient(client))...)
			Expect(string(result.Outcome) + " " + string(result.Reason)).To(Equal(want))
		},
		Entry("for a keyless provider", providers.Provider{Policy: providers.Policy{Verdict: providers.VerdictKeyless}},
			"k", "unverified no_key_needed"),
		Entry("for a wrong prefix", prefixed, "sk-1", "invalid wrong_prefix"),
		Entry("for a right prefix", prefixed, "bedrock-api-key-1", "unverified format_only"),
		Entry("for a right prefix that is accepted", prefixed, "ABSK1", "valid format_only", providers.AcceptFormat()),
		Entry("over plain HTTP",
			providers.Provider{Type: providers.TypeOpenAI, BaseURL: "http://a.example", Policy: policy(gated)}, "k",
			"unverified plain_http"),
		Entry("to an unset address",
			providers.Provider{Type: providers.TypeOpenAI, BaseURL: "${NOT_SET}", Policy: policy(gated)}, "k",
			"unverified bad_provider"),
		Entry("under a policy that makes no sense",
			providers.Provider{
				Type:    providers.TypeOpenAI,
				BaseURL: "https://a.example",
				Policy:  policy("classifyHope"),
			},
			"k",
			"unverified bad_provider",
		),
	)
})

var prefixed = providers.Provider{
	Type:   providers.TypeBedrock,
	Policy: providers.Policy{Verdict: providers.VerdictPrefix},
}
