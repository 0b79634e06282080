package audit

import (
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/probeaudit/probeaudit/audit/audittest"
	"github.com/probeaudit/probeaudit/internal/values"
)

var _ = Describe("Recording again", func() {
	gated, public := audittest.Gated(), audittest.PublicModels()
	const withKey, withoutKey, kept, rewritten = true, false, true, false
	bare400 := script{"*": {Good: list, Bad: badBody}}
	crashing := public.With(chat, route{Good: outage, Bad: denied})

	DescribeTable("tells drift from noise",
		func(ctx SpecContext, before, after script, key bool, want values.Drift, keeps bool) {
			w := onboarded(before, "acme")
			files := filesOf(w)
			Expect(Drift(ctx, w, Drifting{Live: liveFrom(after, key)})).
				To(HaveField("Providers", HaveExactElements(HaveField("Drift", want))))
			Expect(filesOf(w)).To(Equal(files), "drift wrote to the workspace")

			Expect(Record(ctx, w, Recording{Live: liveFrom(after, key)})).
				To(HaveField("Providers", HaveExactElements(HaveField("Drift", want))))
			untouched := read(w.CassettePath("acme")) == files[w.CassettePath("acme")]
			Expect(untouched).To(Equal(keeps))
		},
		Entry("no key this time", gated, gated, withoutKey, values.DriftNone, kept),
		Entry("new wording and new models",
			gated,
			gated.With(
				models,
				route{
					Good: answer(200, `{"data":[{"id":"new"}]}`),
					Bad:  answer(401, "That API key is unknown. req_42"),
				},
			),
			withKey,
			values.DriftNone,
			kept,
		),
		Entry("401 became 403",
			gated, gated.With(models, route{Bad: answer(403, "")}), withoutKey, values.DriftChanged, kept),
		Entry("a flake on a probe that is not used",
			gated, gated.With(chat, route{Any: limited}), withKey, values.DriftNone, kept),
		Entry("our key ran out of credit",
			gated, script{"*": {Good: noCredit, Bad: denied}}, withKey, values.DriftNone, kept),
		Entry("a good key still crashes the server", crashing, crashing, withKey, values.DriftNone, kept),
		Entry("the model list went public", gated, public, withoutKey, values.DriftUnsafe, rewritten),
		Entry("only the shape is checked now",
			gated, gated.With(models, route{Junk: denied, Any: list}), withoutKey, values.DriftUnsafe, rewritten),
		Entry("the body is checked first now, during an outage elsewhere",
			public, script{models: {Any: outage}, chat: {Any: badBody}}, withoutKey, values.DriftUnsafe, rewritten),
		Entry("the route is gone", gated, gated.With(models, route{}), withoutKey, values.DriftChanged, rewritten),
		Entry("an outage", gated, script{"*": {Any: outage}}, withKey, values.DriftInconclusive, kept),
		Entry("the runner is challenged",
			gated, script{"*": {Any: challenge}}, withoutKey, values.DriftInconclusive, kept),
		Entry("our key expired",
			public, public.With(chat, route{Any: denied}), withKey, values.DriftInconclusive, kept),
		Entry("our key expired where a bare 400 means no",
			bare400, script{"*": {Any: badBody}}, withKey, values.DriftInconclusive, kept),
	)

	It("accepts a change, which is then no finding", func(ctx SpecContext) {
		w := onboarded(gated, "acme")
		r, err := Record(ctx, w, Recording{Live: liveFrom(public, withoutKey), Accept: true})
		Expect(err).NotTo(HaveOccurred())
		Expect(r.Failed()).To(BeFalse())
		Expect(Results(w)).To(HaveExactElements(HaveField("Policy", trustChat)))
	})

	It("accepts an outage only by force", func(ctx SpecContext) {
		w := onboarded(gated, "acme")
		edit(w.ProviderPath("acme"),
			func(file string) string { return strings.Replace(file, "acme.example", "moved.example", 1) })
		options := Recording{Live: liveFrom(script{"*": {Any: outage}}, withoutKey), Accept: true}
		Expect(Record(ctx, w, options)).To(HaveField("Providers", HaveExactElements(HaveField("Policy", trustModels))))
		options.Force = true
		Expect(Record(ctx, w, options)).
			To(HaveField("Providers", HaveExactElements(HaveField("Policy.Verdict", BeEquivalentTo("unsupported")))))
	})
})
