package core_test

import (
	"context"
	"net"
	"net/http"
	"net/http/httptest"
	"net/url"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/probeaudit/probeaudit/audit/audittest"
	"github.com/probeaudit/probeaudit/internal/core"
	"github.com/probeaudit/probeaudit/providers"
)

var _ = Describe("Sending a probe", func() {
	DescribeTable("after a 429", func(ctx SpecContext, name, value string, requests int) {
		limited := reply{Status: http.StatusTooManyRequests, Header: http.Header{name: {value}}}
		p, server := serve(audittest.Route{Any: limited}, providers.ClassifyAuthGated)
		Expect(summary(providers.Check(ctx, p, goodKey))).To(Equal("unverified rate_limited"))
		Expect(server.Requests()).To(HaveLen(requests))
	},
		Entry("tries again after a short wait", "Retry-After", "0", 2),
		Entry("tries again after a short wait in milliseconds", "Retry-After-Ms", "10", 2),
		Entry("tries again if the wait makes no sense", "Retry-After", "soon", 2),
		Entry("gives up on a long wait", "Retry-After", "6", 1),
		Entry("gives up on a long wait in milliseconds", "Retry-After-Ms", "6000", 1),
		Entry("gives up on a distant date", "Retry-After", time.Now().Add(time.Hour).UTC().Format(http.TimeFormat), 1),
	)

	It("asks caches not to answer", func(ctx SpecContext) {
		p, server := serve(audittest.Route{Any: audittest.Unauthorized}, providers.ClassifyAuthGated)
		providers.Check(ctx, p, wrongKey)
		Expect(server.Requests()[0].Header.Get("Cache-Control")).To(Equal("no-cache"))
	})

	It("sends a header that the app has set as it is", func(ctx SpecContext) {
		p, server := serve(audittest.Route{Any: audittest.Models}, providers.ClassifyAuthGated)
		p.Headers = map[string]string{"X-Tenant": "${TENANT}"}
		providers.Check(ctx, p, goodKey, providers.WithEnv(func(string) string { return "hushed" }))
		Expect(server.Requests()[0].Header.Get("X-Tenant")).To(Equal("${TENANT}"))
	})

	It("keeps a header's secret out of the message", func(ctx SpecContext) {
		const secret = "tenant-wordy-passphrase"
		p, _ := serve(audittest.Route{Any: says(401, "Invalid API key for "+secret)}, providers.ClassifyAuthGated)
		p.Headers = map[string]string{"X-Tenant": "${TENANT}"}
		getenv := providers.WithEnv(func(string) string { return secret })
		result := providers.Check(ctx, p.AsWritten(), wrongKey, getenv)
		Expect(result.Message).To(Equal("Invalid API key for [redacted]"))
	})

	It("reads a body that does not decompress as one that cannot be decoded", func(ctx SpecContext) {
		corrupt := reply{Status: http.StatusBadRequest, Body: "\x1f\x8bnot gzip at all"}
		p, _ := serve(audittest.Route{Any: corrupt}, providers.ClassifyOpenAIChatMalformed)
		Expect(summary(providers.Check(ctx, p, wrongKey))).To(Equal("unverified unexpected"))
	})

	Describe("names the failure", func() {
		hosted := providers.Provider{Type: providers.TypeOpenAI, BaseURL: "https://acme.example", Policy: gatedPolicy}
		failureBy := func(ctx context.Context, transport *http.Transport) core.Failure {
			client := providers.WithHTTPClient(&http.Client{Transport: transport})
			return providers.Check(ctx, hosted, goodKey, client).Failure
		}
		proxyThatSays := func(status int) *http.Transport {
			proxy := httptest.NewServer(
				http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) { w.WriteHeader(status) }),
			)
			DeferCleanup(proxy.Close)
			address, _ := url.Parse(proxy.URL)
			return &http.Transport{Proxy: http.ProxyURL(address)}
		}
		dialling := func(dial func() (net.Conn, error)) *http.Transport {
			return &http.Transport{
				DialContext: func(context.Context, string, string) (net.Conn, error) { return dial() },
			}
		}

		It("of a proxy that wants a login", func(ctx SpecContext) {
			Expect(failureBy(ctx, proxyThatSays(http.StatusProxyAuthRequired))).To(Equal(core.FailureProxyLogin))
		})
		It("of a proxy that will not connect", func(ctx SpecContext) {
			Expect(failureBy(ctx, proxyThatSays(http.StatusForbidden))).To(Equal(core.FailureProxy))
		})
		It("of a name that does not resolve", func(ctx SpecContext) {
			unknown := &net.DNSError{Err: "no such host", IsNotFound: true}
			Expect(failureBy(ctx, dialling(func() (net.Conn, error) { return nil, unknown }))).
				To(Equal(core.FailureDNS))
		})
		It("of a server that does not speak TLS", func(ctx SpecContext) {
			plain := httptest.NewServer(http.NotFoundHandler())
			DeferCleanup(plain.Close)
			dial := func() (net.Conn, error) { return net.Dial("tcp", plain.Listener.Addr().String()) }
			Expect(failureBy(ctx, dialling(dial))).To(Equal(core.FailureTLS))
		})
	})
})
