package audit

import (
	"net/http"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/probeaudit/probeaudit/audit/audittest"
	"github.com/probeaudit/probeaudit/cassettes"
	"github.com/probeaudit/probeaudit/internal/core"
	"github.com/probeaudit/probeaudit/internal/values"
	"github.com/probeaudit/probeaudit/providers"
)

var _ = Describe("Deriving and replaying", func() {
	replayed := func(ctx SpecContext, p providers.Provider, c *cassettes.Cassette, key string) providers.Outcome {
		player := cassettes.Player{Provider: p, Cassette: c}
		return providers.Check(ctx, p, key, providers.WithHTTPClient(&http.Client{Transport: player})).Outcome
	}

	It("tell a public route from a gated one by its query", func(ctx SpecContext) {
		const public providers.Probe = "GET /models?public=1"
		p := acme
		p.Probes, p.Policy = []providers.Probe{public}, trustModels
		exchanges := observe(acme, audittest.Gated(), true).Exchanges()
		for _, e := range observe(acme, audittest.PublicModels(), true).Exchanges() {
			if e.Probe == models {
				e.Probe = public
				exchanges = append(exchanges, e)
			}
		}
		c := cassettes.New(p, exchanges)
		Expect(assess(p, c).MatchesPolicy).To(BeTrue())
		Expect(replayed(ctx, p, c, core.JunkKey)).To(Equal(providers.Invalid))
		p.Policy.Probe = public
		Expect(replayed(ctx, p, c, core.JunkKey)).To(Equal(providers.Unverified))
	})

	It("both drop the answers for a model that the provider no longer names", func(ctx SpecContext) {
		p := acme
		p.Model = "acme-small"
		modelThenKey := script{models: {Any: list}, chat: {Any: modelFirst}, chatModel: {Good: badBody, Bad: denied}}
		w := Workspace{Dir: GinkgoT().TempDir()}
		Expect(Onboard(ctx, w, Onboarding{Live: liveFrom(modelThenKey, true), Provider: p})).
			To(HaveField("Providers", HaveExactElements(HaveField("Confidence", values.Confirmed))))
		edit(w.ProviderPath("acme"), strings.NewReplacer("acme-small", "acme-smal").Replace)

		Expect(Results(w)).To(HaveExactElements(
			And(HaveField("MatchesPolicy", false), HaveField("Confidence", BeEmpty()))))
		players, err := w.Evidence()
		Expect(err).NotTo(HaveOccurred())
		Expect(replayed(ctx, players[0].Provider, players[0].Cassette, cassettes.TestKey)).
			To(Equal(providers.Unverified))
	})
})

var _ = Describe("Drift says what the real check would", func() {
	before := audittest.Gated()

	It("when rejections begin to vary", func(ctx SpecContext) {
		varying := before.With(models, route{
			None: denied, Junk: answer(403, "Refused by node east"), Decoy: answer(403, "Refused by node west"),
		})
		Expect(Drift(ctx, onboarded(before, "acme"), Drifting{Live: liveFrom(varying, false)})).
			To(HaveField("Providers", HaveExactElements(And(HaveField("Drift", values.DriftChanged),
				HaveField("Changes", ContainElement(HaveField("Effect", ContainSubstring("are now unverified"))))))))
	})

	It("when a rejection quotes the end of each key", func(ctx SpecContext) {
		live := liveFrom(before, false)
		live.Transport = quotingTails{}
		w := onboarded(before, "acme")
		Expect(
			Record(ctx, w, Recording{Live: liveFrom(script{"*": {None: denied, Keys: answer(401, "Who?")}}, false)}),
		).
			To(HaveField("Failed()", false))
		for range 20 { // Half of all decoys end in four letters.
			Expect(Drift(ctx, w, Drifting{Live: live})).
				To(HaveField("Providers", HaveExactElements(HaveField("Drift", values.DriftNone))))
		}
	})
})

type quotingTails struct{}

func (quotingTails) RoundTrip(r *http.Request) (*http.Response, error) {
	key := audittest.Config{}.Identify(r).Key
	toKey := answer(401, "Nobody here holds one that ends in "+key[max(0, len(key)-4):])
	return audittest.Config{Script: script{"*": {None: denied, Keys: toKey}}}.RoundTrip(r)
}
