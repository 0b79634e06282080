package audit

import (
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/probeaudit/probeaudit/audit/audittest"
	"github.com/probeaudit/probeaudit/audit/internal/checklist"
)

var _ = Describe("A policy's refusal", func() {
	forbidden := answer(403, "Forbidden")

	DescribeTable("is derived",
		func(r route, withKey bool, want int) {
			Expect(checklist.Derive(acme, observe(acme, script{models: r}, withKey)).Refusal).To(Equal(want))
		},
		Entry("for one 403 to everybody but a good key", route{Good: list, Bad: forbidden}, true, 403),
		Entry("for one 401 in unknown words", route{Good: list, Bad: answer(401, "Ei käy")}, true, 401),
		Entry("not without a good key", route{Bad: forbidden}, false, 0),
		Entry("not if no key gets another answer",
			route{Good: list, None: answer(403, "Who?"), Keys: forbidden}, true, 0),
		Entry("not for a stated rejection", route{Good: list, Bad: answer(403, "Invalid API key")}, true, 0),
		Entry("not for a plain 401", route{Good: list, Bad: answer(401, "")}, true, 0),
	)

	It("may be absent, and is then added on accept", func(ctx SpecContext) {
		w := onboarded(script{models: {Good: list, Bad: forbidden}}, "acme")
		file := read(w.ProviderPath("acme"))
		edit(w.ProviderPath("acme"), strings.NewReplacer("  refusal: 403\n", "").Replace)
		Expect(Audit(ctx, w, Auditing{})).To(HaveField("Failed()", false))
		Expect(read(w.ProviderPath("acme"))).NotTo(Equal(file))
		Expect(Audit(ctx, w, Auditing{Accept: true})).To(HaveField("Failed()", false))
		Expect(read(w.ProviderPath("acme"))).To(Equal(file))
	})

	It("does not match where the evidence gives none", func(ctx SpecContext) {
		w := onboarded(audittest.Gated(), "acme")
		edit(w.ProviderPath("acme"), func(file string) string { return file + "  refusal: 403\n" })
		Expect(Audit(ctx, w, Auditing{})).To(HaveField("Failed()", true))
	})
})

var _ = It("An answer whose words the first release did not keep is the same whatever its grounds",
	func(ctx SpecContext) {
		w := onboarded(script{"*": {Good: list, Bad: answer(401, "{}")}}, "acme")
		edit(w.CassettePath("acme"), strings.NewReplacer("  checklist: 2\n", "").Replace)
		files := filesOf(w)
		Expect(Record(ctx, w, Recording{Live: liveFrom(script{"*": {Good: list, Bad: denied}}, true)})).
			To(HaveField("Providers", HaveExactElements(HaveField("Changes", BeEmpty()))))
		Expect(filesOf(w)).To(Equal(files))
	},
)
