package audit

import (
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/probeaudit/probeaudit/audit/audittest"
	"github.com/probeaudit/probeaudit/report"
)

var _ = Describe("Recording again", func() {
	gated, public := audittest.Gated(), audittest.PublicModels()
	const withKey, withoutKey, kept, rewritten = true, false, true, false
	bare400 := script{"*": {Good: list, Bad: badBody}}
	crashing := public.With(chat, route{Good: outage, Bad: denied})

	DescribeTable("tells drift from noise",
		func(ctx SpecContext, before, after script, key bool, want report.Drift, keeps bool) {
			w := onboarded(before, "acme")
			files := filesOf(w)
			Expect(w.Drift(ctx, Drifting{Live: liveFrom(after, key)})).
				To(HaveField("Providers", HaveExactElements(HaveField("Drift", want))))
			Expect(filesOf(w)).To(Equal(files), "drift wrote to the workspace")

			Expect(w.Record(ctx, Recording{Live: liveFrom(after, key)})).
				To(HaveField("Providers", HaveExactElements(HaveField("Drift", want))))
			untouched := read(w.cassettePath("acme")) == files[w.cassettePath("acme")]
			Expect(untouched).To(Equal(keeps))
		},
		Entry("no key this time", gated, gated, withoutKey, report.DriftNone, kept),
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
			report.DriftNone,
			kept,
		),
		Entry("401 became 403",
			gated, gated.With(models, route{Bad: answer(403, "")}), withoutKey, report.DriftChanged, kept),
		Entry("a flake on a probe that is not used",
			gated, gated.With(chat, route{Any: limited}), withKey, report.DriftNone, kept),
		Entry("our key ran out of credit",
			gated, script{"*": {Good: noCredit, Bad: denied}}, withKey, report.DriftNone, kept),
		Entry("a good key still crashes the server", crashing, crashing, withKey, report.DriftNone, kept),
		Entry("the model list went public", gated, public, withoutKey, report.DriftUnsafe, rewritten),
		Entry("only the shape is checked now",
			gated, gated.With(models, route{Junk: denied, Any: list}), withoutKey, report.DriftUnsafe, rewritten),
		Entry("the body is checked first now, during an outage elsewhere",
			public, script{models: {Any: outage}, chat: {Any: badBody}}, withoutKey, report.DriftUnsafe, rewritten),
		Entry("the route is gone", gated, gated.With(models, route{}), withoutKey, report.DriftChanged, rewritten),
		Entry("an outage", gated, script{"*": {Any: outage}}, withKey, report.DriftInconclusive, kept),
		Entry("the runner is challenged",
			gated, script{"*": {Any: challenge}}, withoutKey, report.DriftInconclusive, kept),
		Entry("our key expired",
			public, public.With(chat, route{Any: denied}), withKey, report.DriftInconclusive, kept),
		Entry("our key expired where a bare 400 means no",
			bare400, script{"*": {Any: badBody}}, withKey, report.DriftInconclusive, kept),
	)

	It("accepts a change, which is then no finding", func(ctx SpecContext) {
		w := onboarded(gated, "acme")
		r, err := w.Record(ctx, Recording{Live: liveFrom(public, withoutKey), Accept: true})
		Expect(err).NotTo(HaveOccurred())
		Expect(r.Failed()).To(BeFalse())
		Expect(w.Results()).To(HaveExactElements(HaveField("Policy", trustChat)))
	})

	It("accepts an outage only by force", func(ctx SpecContext) {
		w := onboarded(gated, "acme")
		edit(w.providerPath("acme"),
			func(file string) string { return strings.Replace(file, "acme.example", "moved.example", 1) })
		options := Recording{Live: liveFrom(script{"*": {Any: outage}}, withoutKey), Accept: true}
		Expect(w.Record(ctx, options)).To(HaveField("Providers", HaveExactElements(HaveField("Policy", trustModels))))
		options.Force = true
		Expect(w.Record(ctx, options)).
			To(HaveField("Providers", HaveExactElements(HaveField("Policy.Verdict", BeEquivalentTo("unsupported")))))
	})
})
