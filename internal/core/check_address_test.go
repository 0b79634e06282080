package core_test

import (
	"fmt"
	"net/http"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/probeaudit/probeaudit/internal/core"
)

// The rows of what an address does to a check are in internal/export/vectors. These are its safety rules.
var _ = Describe("At an address that somebody gave", func() {
	var requests []core.Request
	gateway := acme(home, listProbe, listClassifier)
	gateway.ID, gateway.API.IsOwnAddress = "gateway", true
	gateway.API.Headers = map[string]string{"X-Gate": "${GATE}", "X-Route": "blue"}
	closed := core.Provider{ID: "closed", API: core.API{BaseURL: "https://closed.example/v1"}}
	closed.Policy.Verdict = core.VerdictRetired
	check := func(address, key string) string {
		requests = nil
		checker := core.Checker{
			Getenv: func(string) string { return "hushed" },
			Known:  func() []core.Provider { return []core.Provider{closed, gateway} },
			Ask: func(api core.API, route core.Route, key string) (core.Answer, core.Reading) {
				requests = append(requests, api.Request(route, key))
				answer := core.Answer{Status: http.StatusPaymentRequired}
				return answer, core.Read(answer)
			},
		}
		result := checker.CheckAt(core.Endpoint{API: core.API{BaseURL: address}}, &gateway, key)
		return fmt.Sprint(result.Reason)
	}

	DescribeTable("a provider's secret header", func(address string, isSent bool) {
		check(address, ownKey)
		Expect(requests[0].Header.Get("X-Route")).To(Equal("blue"))
		Expect(requests).To(HaveEach(WithTransform(
			func(r core.Request) bool { return r.Header.Get("X-Gate") == "hushed" }, Equal(isSent))))
	},
		Entry("goes to its own", "acme.example/v1/chat/completions", true),
		Entry("goes to its bare host", "https://ACME.example:443", true),
		Entry("goes to no other host", "https://acme.example.org/v1", false),
		Entry("goes to no other path", "https://acme.example/tenant/v1", false),
		Entry("goes to no other port", "https://acme.example:8443/v1", false),
	)

	DescribeTable("nothing is sent", func(address, key, reason string) {
		Expect(check(address, key)).To(Equal(reason))
		Expect(requests).To(BeEmpty())
	},
		Entry("to any path of a retired provider's host", "https://Closed.example./other", ownKey, "retired"),
		Entry("to its port, however spelled", "https://closed.example:0443/v1/models?x=$", ownKey, "retired"),
		Entry("to that host over plain HTTP", "http://closed.example", ownKey, "retired"),
		Entry("over plain HTTP, even with no key", "http://printer.example", "", "plain_http"),
		Entry("with no key to a provider that takes one", home, "", "missing_credential"),
	)
})
