package report_test

import (
	"encoding/binary"
	"fmt"
	"regexp"
	"strings"
	"unicode/utf16"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/probeaudit/probeaudit/providers"
	"github.com/probeaudit/probeaudit/report"
)

// result returns a provider whose policy matches its simulated evidence.
func result(id string, kind providers.Type, policy providers.Policy) report.Provider {
	p := report.Provider{
		ID: id, Policy: policy, MatchesPolicy: true, Evidence: providers.Simulated, Recorded: "2026-01-31",
		Derivation: report.Derivation{Verdict: policy.Verdict, Probe: policy.Probe, Classifier: policy.Classifier},
		Facts:      providers.Provider{ID: id, Type: kind, BaseURL: "https://" + id + ".example", Policy: policy},
	}
	if policy.Verdict == providers.VerdictProbe {
		p.Confidence = report.Confirmed
	}
	return p
}

var (
	trustModels = providers.Policy{
		Verdict:    providers.VerdictProbe,
		Probe:      "GET /models",
		Classifier: providers.ClassifyAuthGated,
	}
	trustChat = providers.Policy{
		Verdict:    providers.VerdictProbe,
		Probe:      "POST /chat/completions",
		Classifier: providers.ClassifyOpenAIChatMalformed,
	}

	oneOfEach = []report.Provider{
		result("p-gated", providers.TypeOpenAI, trustModels),
		result("p-allowlist", providers.TypeOpenAICompat, trustModels),
		result("p-chat", providers.TypeOpenAI, trustChat),
		result("p-prefix", providers.TypeVercel, providers.Policy{Verdict: providers.VerdictPrefix}),
		result("p-keyless", providers.TypeOpenAICompat, providers.Policy{Verdict: providers.VerdictKeyless}),
		result("p-unverified",
			providers.TypeOpenAICompat, providers.Policy{Verdict: providers.VerdictUnsupported, Pinned: "erratic"}),
	}
)

func regenerate(document string, results []report.Provider) string {
	GinkgoHelper()
	v, err := report.ParseValidation("V.md", []byte(document))
	Expect(err).NotTo(HaveOccurred())
	return string(v.Render(results))
}

var _ = Describe("VALIDATION.md", func() {
	full := string(report.NewValidation().Render(oneOfEach))

	It("lists each provider once, in its own table, with the origin and date of its evidence", func() {
		for _, p := range oneOfEach {
			Expect(strings.Count(full, "`"+p.ID+"`")).To(Equal(1))
			const optionalNotice = `(\*\*Rows marked .*\n\n)?`
			Expect(full).To(MatchRegexp("begin %s -->\n\n%s.*\n.*\n\\| `%s` .*simulated, 2026-01-31",
				strings.TrimPrefix(p.ID, "p-"), optionalNotice, p.ID))
		}
	})

	It("shows the derived verdict where the policy does not match", func() {
		p := result("acme", providers.TypeOpenAI, trustChat)
		p.Policy, p.MatchesPolicy = trustModels, false
		Expect(regenerate(full, []report.Provider{p})).
			To(MatchRegexp("`acme` \\| `POST /chat/completions` .*Mismatch.*GET /models"))
	})

	It("keeps every byte outside the markers, and the line endings", func() {
		own := "\ufeffOurs.  \r\n```\r\n<!-- probeaudit:begin chat -->\r\n```\r\n" + strings.ReplaceAll(full,
			"\n", "\r\n") + "no final newline"
		Expect(regenerate(regenerate(own, nil), oneOfEach)).To(Equal(own))
	})

	It("is not broken by a note that looks like a marker or a row", func() {
		p := result("acme", providers.TypeOpenAI, trustChat)
		p.Facts.Note = "a | b\n<!-- probeaudit:end chat -->\n```"
		Expect(regenerate(regenerate(full, []report.Provider{p}), oneOfEach)).To(Equal(full))
	})

	DescribeTable("is refused",
		func(from, to, want string) {
			Expect(report.ParseValidation("V.md", []byte(strings.Replace(full, from, to, 1)))).
				Error().To(MatchError(MatchRegexp(`^V\.md:\d+: ` + want)))
		},
		Entry("without an end marker",
			"<!-- probeaudit:end unverified -->", "", "the unverified table has no end marker; put"),
		Entry("without a begin marker",
			"<!-- probeaudit:begin chat -->", "", "the chat table has no begin marker; put"),
		Entry("with a misspelt marker", "begin chat", "begin cat", "this marker is damaged; write"),
		Entry("with a table twice", "begin chat", "begin gated", "the gated table appears twice; remove"),
		Entry("with no markers", full, "# Ours\n", "the gated table has no markers"),
	)
})

var _ = Describe("What a row is worth", func() {
	It("is its basis if it is simulated, which the document says above its tables", func() {
		p := result("acme", providers.TypeOpenAICompat, trustChat)
		p.Basis = providers.BasisStated
		Expect(string(report.NewValidation().Render([]report.Provider{p}))).To(And(
			MatchRegexp("(?s)^[^|]*stand-in.*`acme`.* stated by a source "), Not(ContainSubstring("| confirmed"))))
		Expect(render(report.Report{Providers: []report.Provider{p}}, "table")).NotTo(ContainSubstring("confirmed"))

		p.Evidence = providers.Live
		Expect(string(report.NewValidation().Render([]report.Provider{p}))).To(And(
			ContainSubstring("| confirmed "), Not(ContainSubstring("stand-in"))))
	})

	It("has a column for what all rows share only in a document without the counts, as earlier releases wrote", func() {
		var alike []report.Provider
		for i := range 5 {
			alike = append(alike, result(fmt.Sprint("alike", i), providers.TypeOpenAICompat, trustChat))
		}
		short := string(report.NewValidation().Render(alike))
		Expect(strings.Count(short, "`Authorization: Bearer`")).To(Equal(1))
		Expect(strings.Count(short, "| simulated")).To(Equal(5), "each simulated row says so itself")
		counts := regexp.MustCompile(`(?s)<!-- probeaudit:begin summary.*end summary -->`)
		full := regenerate(counts.ReplaceAllString(short, ""), alike)
		Expect(strings.Count(full, "`Authorization: Bearer`")).To(Equal(5))
	})

	DescribeTable("is nothing with no evidence and no note", func(count, rows int) {
		var blank []report.Provider
		for i := range count {
			p := result(fmt.Sprint("blank", i), providers.TypeOpenAI, providers.Policy{}.Effective())
			p.Evidence, p.Reason = "", "no_evidence"
			blank = append(blank, p)
		}
		document := string(report.NewValidation().Render(blank))
		Expect(strings.Count(document, "`blank")).To(Equal(count))
		Expect(document).To(MatchRegexp("\\| `no_evidence` +\\| [A-Z]"), "the reason comes with its meaning")
		Expect(strings.Count(document, "| `blank")).To(Equal(rows))
	},
		Entry("so ten such providers have a row each", 10, 10),
		Entry("and eleven share one", 11, 1),
	)
})

var _ = Describe("A document that another tool has saved", func() {
	current := string(report.NewValidation().Render(oneOfEach))

	It("is left as it is while its cells are current", func() {
		formatted := strings.NewReplacer(" |", "   |", "---", ":----", "confirm nothing.** ", "confirm\nnothing.**\n").
			Replace(current)
		Expect(regenerate(formatted, oneOfEach)).To(Equal(formatted))
		edited := strings.Replace(formatted, "`p-chat`", "`p-other`", 1)
		Expect(regenerate(edited, oneOfEach)).
			To(And(ContainSubstring("| `p-chat` |"), ContainSubstring("`p-gated`   |")))
	})

	It("stays in UTF-16", func() {
		inUTF16 := func(text string) string {
			var data []byte
			for _, unit := range utf16.Encode([]rune("\ufeff😀" + text)) {
				data = binary.LittleEndian.AppendUint16(data, unit)
			}
			return string(data)
		}
		Expect(regenerate(inUTF16(string(report.NewValidation().Render(nil))), oneOfEach)).To(Equal(inUTF16(current)))
	})
})
