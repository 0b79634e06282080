package porttest

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"slices"
	"strconv"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/probeaudit/probeaudit/audit/audittest"
	"github.com/probeaudit/probeaudit/internal/export/vectors"
	"github.com/probeaudit/probeaudit/providers"
)

// endpointSpecs are about the check at an address that has no policy.
func endpointSpecs(port *Port) {
	It("agrees with the library on generated endpoints", func() {
		cases := GeneratedEndpoints()
		inParallel(len(cases), func(i int) {
			c, server := &cases[i], NewEndpointServer(cases[i])
			result := CheckByLibrary(*c, server)
			c.Outcome, c.Reason, c.BaseURL = result.Outcome, result.Reason, result.BaseURL
			c.Requests = server.Requests()
		})
		for _, outcome := range []providers.Outcome{providers.Valid, providers.Invalid, providers.Unverified} {
			Expect(cases).To(ContainElement(HaveField("Outcome", outcome)))
		}
		Expect(port.endpointDifferences(cases)).To(BeEmpty())
	})

	DescribeTable("when it may explore", func(provider string, explore bool, want string, requests int) {
		server := audittest.Start(audittest.Config{Script: audittest.Gated()})
		defer server.Close()
		result := (*port)(Call{Provider: provider, Key: audittest.GoodKey, Home: server.URL, Explore: explore})
		Expect(result.summary()).To(Equal(want))
		Expect(server.Requests()).To(HaveLen(requests))
	},
		Entry("checks a provider with no policy", "no-policy", true, "valid ok", 3),
		Entry("sends it nothing unless asked", "no-policy", false, "unverified no_probe", 0),
		Entry("leaves alone one that is known to be unsupported", "pinned", true, "unverified no_probe", 0),
	)

	DescribeTable("at a typed address", func(call Call, want string) {
		call.IsEndpoint, call.OwnClient, call.Key = true, true, vectors.Key
		result := (*port)(call)
		Expect(result.summary() + " " + result.BaseURL).To(Equal(want))
	},
		Entry("adds https://", Call{BaseURL: "acme.example/v1"}, "unverified no_credit https://acme.example/v1"),
		Entry("looks up no key", Call{BaseURL: "Zx9Cv8Bn7Mq6Wr5Ty4Ui3Op2.As1Df0Gh"}, "unverified bad_provider "),
		Entry("refuses plain HTTP", Call{BaseURL: "http://acme.example"}, "unverified plain_http "),
		Entry("unless that is allowed", Call{BaseURL: "http://acme.example", AllowHTTP: true},
			"unverified no_credit http://acme.example"),
	)
}

// endpointDifferences returns a line for each case that the port gets wrong, or on which its advice is not the
// library's.
func (p Port) endpointDifferences(cases []vectors.EndpointCase) []string {
	routes, servers := http.NewServeMux(), make([]*EndpointServer, len(cases))
	for i, c := range cases {
		servers[i] = NewEndpointServer(c)
		folder := "/" + strconv.Itoa(i)
		routes.Handle(folder+"/", http.StripPrefix(folder, servers[i]))
	}
	server := httptest.NewServer(routes)
	defer server.Close()
	lines := make([]string, len(cases))
	inParallel(len(cases), func(i int) {
		c := cases[i]
		atServer := strings.NewReplacer(vectors.Host, fmt.Sprint(server.Listener.Addr(), "/", i)).Replace
		got := p(callOf(c, atServer))
		library := CheckByLibrary(c, NewEndpointServer(c))
		want := Result{
			Outcome: c.Outcome, Reason: c.Reason, BaseURL: atServer(c.BaseURL), Message: got.Message,
			Advice: library.Advice, AuthHeader: library.AuthHeader,
		}
		requests := servers[i].Requests()
		if got != want || !slices.Equal(requests, c.Requests) || !got.isFitToShow() {
			lines[i] = fmt.Sprintf("%s gives %v after %q, not %v after %q", c.Name, got, requests, want, c.Requests)
		}
	})
	return slices.DeleteFunc(lines, func(line string) bool { return line == "" })
}
