package audit

import (
	"net/http"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/probeaudit/probeaudit/audit/audittest"
)

var _ = Describe("A real key and a plain-HTTP address that is not loopback", func() {
	var live Live
	var sent chan struct{}
	exposed := acme
	exposed.BaseURL = "http://acme.example"
	BeforeEach(func() {
		live, sent = liveFrom(nil, true), make(chan struct{}, 100)
		live.Transport = roundTripper(func(r *http.Request) (*http.Response, error) {
			sent <- struct{}{}
			return inMemory{script: audittest.Gated()}.RoundTrip(r)
		})
	})

	It("stop an onboarding and a recording before any request, unless that is allowed", func(ctx SpecContext) {
		w := Workspace{Dir: GinkgoT().TempDir()}
		refused := MatchError(ContainSubstring("plain HTTP"))
		Expect(w.Onboard(ctx, Onboarding{Live: live, Provider: exposed})).Error().To(refused)
		Expect(sent).To(BeEmpty())

		allowed := liveFrom(audittest.Gated(), true)
		allowed.AllowHTTP = true
		Expect(w.Onboard(ctx, Onboarding{Live: allowed, Provider: exposed})).Error().NotTo(HaveOccurred())
		Expect(w.Record(ctx, Recording{Live: live})).Error().To(refused)
		Expect(sent).To(BeEmpty())
	})

	It("stop a run with no key too, if a header holds a variable", func(ctx SpecContext) {
		live.Keys, live.Getenv = nil, func(string) string { return "hushed" }
		gateway := exposed
		gateway.Headers = map[string]string{"X-Gate": "${GATE}"}
		w := Workspace{Dir: GinkgoT().TempDir()}
		Expect(w.Onboard(ctx, Onboarding{Live: live, Provider: gateway})).
			Error().To(MatchError(ContainSubstring("plain HTTP")))
		Expect(sent).To(BeEmpty())
	})
})
