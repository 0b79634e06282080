package porttest

import (
	"net/http"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/probeaudit/probeaudit/audit/audittest"
	"github.com/probeaudit/probeaudit/internal/export/vectors"
)

// addressSpecs are about what vectors cannot script of a provider that comes with an address: hosts and headers.
func addressSpecs(port *Port) {
	const hosted = "https://hosted.example/api/v2"

	DescribeTable("with the app's own client, gives the address to save for", func(typed, want string) {
		result := (*port)(Call{Provider: "gated", BaseURL: typed, Key: vectors.Key, OwnClient: true})
		Expect(result.summary() + " " + result.BaseURL).To(Equal("unverified no_credit " + want))
	},
		Entry("a bare host that only one provider has", "hosted.example", hosted),
		Entry("that host in other letters, with its port", "https://Hosted.Example.:443/", hosted),
		Entry("another path there", "https://hosted.example/other", "https://hosted.example/other"),
		Entry("another port there", "https://hosted.example:8443", "https://hosted.example:8443"),
		Entry("an Azure deployment", "https://a.openai.azure.com/openai/deployments/d/embeddings?api-version=1",
			"https://a.openai.azure.com/openai/deployments/d"),
	)

	DescribeTable("finds the chat route by the type that a host shows,", func(typed, path string) {
		result := (*port)(Call{IsEndpoint: true, BaseURL: typed, Key: vectors.Key, OwnClient: true})
		Expect(result.Message).To(HaveSuffix(" " + path))
	},
		Entry("at Azure", "https://a.openai.azure.com", "/openai/v1/chat/completions"),
		Entry("at Azure's other hosts", "a.services.ai.azure.com/openai", "/openai/v1/chat/completions"),
		Entry("on another path there", "https://a.cognitiveservices.azure.com/v2", "/v2/chat/completions"),
		Entry("at a host that only looks so", "https://a.openai.azure.com.example", "/chat/completions"),
	)

	DescribeTable("sends nothing to a retired provider's host, spelled", func(typed string) {
		call := Call{Provider: "gated", BaseURL: typed, Key: vectors.Key, OwnClient: true}
		call.Homes = map[string]string{"retired": "https://closed.example/v1"}
		Expect((*port)(call).summary()).To(Equal("unverified retired"))
	},
		Entry("with zeros before its port", "https://closed.example.:0443/v2"),
		Entry("with an empty port", "https://closed.example:/v2"),
		Entry("with a $ in a pasted route's query", "https://closed.example/v1/models?x=$"),
	)

	It("sends nothing over plain HTTP beyond loopback, even with no key", func() {
		call := Call{IsEndpoint: true, BaseURL: "http://printer.example", OwnClient: true}
		Expect((*port)(call).summary()).To(Equal("unverified plain_http"))
	})

	It("takes a blank address for none", func() {
		server := audittest.Start(audittest.Config{Script: audittest.Gated()})
		defer server.Close()
		call := Call{Provider: "gated", Key: audittest.GoodKey, Home: server.URL, BaseURL: " "}
		Expect((*port)(call)).To(And(HaveField("Outcome", BeEquivalentTo("valid")), HaveField("BaseURL", "")))
	})

	DescribeTable("sends a provider's secret header", func(isOwnAddress bool, secret string) {
		server := audittest.Start(audittest.Config{Script: audittest.Gated()})
		defer server.Close()
		call := Call{Provider: "with-header", Key: audittest.GoodKey, BaseURL: server.URL + "/"}
		if isOwnAddress {
			call.Home = server.URL
		}
		Expect((*port)(call).summary()).To(Equal("valid ok"))
		Expect(server.Requests()).To(HaveEach(HaveField("Header", WithTransform(
			func(h http.Header) string { return h.Get("X-Route") + "," + h.Get("X-Gate") }, Equal("blue,"+secret)))))
	},
		Entry("to its own address", true, "Pass "+GateSecret),
		Entry("to no other, where a plain one goes", false, ""),
	)

	It("says that a valid key may not list models", func() {
		shut := audittest.Gated().With("GET /models", audittest.Route{Any: audittest.Unauthorized})
		server := audittest.Start(audittest.Config{Script: shut})
		defer server.Close()
		Expect((*port)(Call{Provider: "gated", Key: audittest.GoodKey, Home: server.URL})).
			To(And(HaveField("Outcome", BeEquivalentTo("valid")), HaveField("Advice", ContainSubstring("list models"))))
	})
}
