package audit

import (
	"os"
	"path/filepath"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/probeaudit/probeaudit/audit/audittest"
	"github.com/probeaudit/probeaudit/audit/internal/checklist"
	"github.com/probeaudit/probeaudit/audit/internal/yamledit"
	"github.com/probeaudit/probeaudit/internal/core"
	"github.com/probeaudit/probeaudit/providers"
	"github.com/probeaudit/probeaudit/report"
)

var _ = Describe("A workspace", func() {
	var w Workspace
	BeforeEach(func() { w = onboarded(audittest.Gated(), "acme", "zeta") })

	It("changes its verdict when a recorded status is edited", func(ctx SpecContext) {
		edit(w.CassettePath("acme"),
			func(file string) string { return strings.ReplaceAll(file, "code: 401", "code: 500") })
		r, err := Audit(ctx, w, Auditing{Check: true})
		Expect(err).NotTo(HaveOccurred())
		Expect(r.Providers[0].Reason).To(BeEquivalentTo(core.ServerError))
		Expect(r.Providers[0].Findings).To(HaveLen(1))
		Expect(r.Document.State).To(Equal(report.DocumentStale))
	})

	It("keeps the other providers' rows in a partial run", func(ctx SpecContext) {
		Expect(Record(ctx, w, Recording{Live: liveFrom(audittest.PublicModels(), false), IDs: []string{"acme"}})).
			To(HaveField("Providers", HaveLen(1)))
		Expect(read(w.DocumentPath())).To(And(ContainSubstring("| `zeta` |"), MatchRegexp("`acme` .*Mismatch")))
	})

	It("takes no evidence from a cassette for another address", func() {
		edit(w.ProviderPath("acme"),
			func(file string) string { return strings.Replace(file, "acme.example", "moved.example", 1) })
		Expect(Results(w, "acme")).To(HaveExactElements(HaveField("Reason", checklist.NoEvidence)))
	})

	DescribeTable("refuses a bad file and changes nothing",
		func(ctx SpecContext, file string, damage func(string) string, want string) {
			path := filepath.Join(w.Dir, file)
			edit(path, damage)
			before := filesOf(w)
			Expect(Audit(ctx, w, Auditing{Accept: true, IDs: []string{"acme"}})).
				Error().To(MatchError(And(HavePrefix(path), ContainSubstring(want))))
			Expect(Record(ctx, w, Recording{Live: liveFrom(audittest.PublicModels(), false), Force: true})).
				Error().To(MatchError(ContainSubstring(want)))
			Expect(
				Onboard(ctx, w,
					Onboarding{Live: liveFrom(audittest.PublicModels(), false), Provider: acme, Force: true}),
			).Error().To(
				MatchError(ContainSubstring(want)),
			)
			Expect(filesOf(w)).To(Equal(before))
		},
		Entry("an oversized provider file", "providers/catalog/zeta.yaml",
			func(f string) string { return f + strings.Repeat("#", 300_000) }, "limit of 256 KiB"),
		Entry("an oversized cassette", "cassettes/recordings/zeta.yaml",
			func(f string) string { return f + strings.Repeat("#", 9<<20) }, "limit of 8 MiB"),
		Entry("a truncated cassette", "cassettes/recordings/zeta.yaml",
			func(f string) string { return f[:strings.LastIndex(f, "- request")] }, "cut short"),
		Entry("a lost marker", "VALIDATION.md",
			func(f string) string { return strings.Replace(f, "<!-- probeaudit:end chat -->", "", 1) },
			"no end marker"),
	)

	It("does not overlook a provider file named .yml", func() {
		Expect(os.Rename(w.ProviderPath("zeta"), strings.TrimSuffix(w.ProviderPath("zeta"), "yaml")+"yml")).
			To(Succeed())
		Expect(Results(w)).Error().To(MatchError(ContainSubstring("rename it to end in .yaml")))
	})
})

var _ = DescribeTable("Accepting a policy changes its lines alone",
	func(before, after string) {
		const head = "id: acme\ntype: openai\nbase_url: https://acme.example\n"
		p, err := providers.Parse("acme.yaml", []byte(strings.Replace(before, "HEAD", head, 1)))
		Expect(err).NotTo(HaveOccurred())
		accepted := p
		accepted.Policy = providers.Policy{Verdict: providers.VerdictKeyless}
		got, err := yamledit.Rewrite("acme.yaml", []byte(strings.Replace(before, "HEAD", head, 1)), p, accepted)
		Expect(err).NotTo(HaveOccurred())
		Expect(
			strings.Replace(strings.Replace(string(got), head, "HEAD", 1),
				strings.ReplaceAll(head, "\n", "\r\n"), "HEAD", 1),
		).To(
			Equal(after),
		)
	},
	Entry("where there is none",
		"# top\n\nHEADnote:   'as typed'", "# top\n\nHEADnote:   'as typed'\npolicy:\n  verdict: keyless\n"),
	Entry("with comments all round",
		"HEAD\n# above\npolicy: # beside\n  # inside\n  verdict: probe # why\n  probe: GET /models # gone\n"+
			"  classifier: classifyAuthGated\n\n# next\nnote: x\n",
		"HEAD\n# above\npolicy: # beside\n  # inside\n  # gone\n  verdict: keyless # why\n\n# next\nnote: x\n",
	),
	Entry("on one line",
		"HEADpolicy: {verdict: unsupported} # for now\n", "HEADpolicy: # for now\n  verdict: keyless\n"),
	Entry("saved on Windows", "\ufeff# top\r\nHEADpolicy:\r\n  verdict: unsupported\r\n",
		"\ufeff# top\r\nHEADpolicy:\r\n  verdict: keyless\r\n"),
	Entry("in a file that is JSON",
		"# top\n{\"id\": \"acme\", \"type\": \"openai\", \"base_url\": \"https://acme.example\"}\n",
		"# top\nHEADpolicy:\n  verdict: keyless\n",
	),
)
