package audit

import (
	"context"
	"net/http"
	"os"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/probeaudit/probeaudit/audit/audittest"
	"github.com/probeaudit/probeaudit/internal/values"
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
			return audittest.Config{Script: audittest.Gated()}.RoundTrip(r)
		})
	})

	It("stop an onboarding and a recording before any request, unless that is allowed", func(ctx SpecContext) {
		w := Workspace{Dir: GinkgoT().TempDir()}
		refused := MatchError(ContainSubstring("plain HTTP"))
		Expect(Onboard(ctx, w, Onboarding{Live: live, Provider: exposed})).Error().To(refused)
		Expect(sent).To(BeEmpty())

		allowed := liveFrom(audittest.Gated(), true)
		allowed.AllowHTTP = true
		Expect(Onboard(ctx, w, Onboarding{Live: allowed, Provider: exposed})).Error().NotTo(HaveOccurred())
		Expect(Record(ctx, w, Recording{Live: live})).Error().To(refused)
		Expect(sent).To(BeEmpty())
	})

	It("stop a run with no key too, if a header holds a variable", func(ctx SpecContext) {
		live.Keys, live.Getenv = nil, func(string) string { return "hushed" }
		gateway := exposed
		gateway.Headers = map[string]string{"X-Gate": "${GATE}"}
		w := Workspace{Dir: GinkgoT().TempDir()}
		Expect(Onboard(ctx, w, Onboarding{Live: live, Provider: gateway})).
			Error().To(MatchError(ContainSubstring("plain HTTP")))
		Expect(sent).To(BeEmpty())
	})
})

var _ = It("A route that served a completion is paid for again only if forced, with a warning", func(ctx SpecContext) {
	completion := answer(200, `{"object":"chat.completion","choices":[{}]}`)
	paying := audittest.PublicModels().With(chat, route{Good: completion, Bad: denied})
	w := onboarded(paying, "acme")
	warnings := func(force bool) []values.Remark {
		r, err := Record(ctx, w, Recording{Live: liveFrom(paying, true), Force: force})
		Expect(err).NotTo(HaveOccurred())
		return r.Providers[0].Warnings
	}
	Expect(warnings(false)).To(BeEmpty())
	Expect(warnings(true)).To(HaveExactElements(HaveField("Text", ContainSubstring("tokens were spent"))))
})

var _ = It(
	"A host that is silent to the good key gets no policy, and keeps the one that it has",
	func(ctx SpecContext) {
		silent := liveFrom(nil, true)
		silent.Transport = roundTripper(
			func(*http.Request) (*http.Response, error) { return nil, context.DeadlineExceeded },
		)
		w := Workspace{Dir: GinkgoT().TempDir()}
		Expect(Onboard(ctx, w, Onboarding{Live: silent, Provider: acme})).Error().NotTo(HaveOccurred())
		Expect(policyOf(w)).To(BeZero())

		w = onboarded(audittest.Gated(), "acme")
		Expect(os.Remove(w.CassettePath("acme"))).To(Succeed())
		r, err := Record(ctx, w, Recording{Live: silent, Accept: true})
		Expect(err).NotTo(HaveOccurred())
		Expect(r.Providers).To(HaveExactElements(HaveField("Drift", values.DriftInconclusive)))
		Expect(policyOf(w)).To(Equal(trustModels))
	},
)
