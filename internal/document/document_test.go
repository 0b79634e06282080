package document_test

import (
	"encoding/binary"
	"fmt"
	"strings"
	"unicode/utf16"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/probeaudit/probeaudit/internal/document"
	"github.com/probeaudit/probeaudit/internal/values"
	"github.com/probeaudit/probeaudit/providers"
)

// result returns a provider whose policy matches its simulated evidence.
func result(id string, kind providers.Type, policy providers.Policy) values.Assessment {
	p := values.Assessment{
		ID: id, Policy: policy, MatchesPolicy: true, Evidence: values.Simulated, Recorded: "2026-01-31",
		Derivation: values.Derivation{Verdict: policy.Verdict, Probe: policy.Probe, Classifier: policy.Classifier},
		Facts:      providers.Provider{ID: id, Type: kind, BaseURL: "https://" + id + ".example", Policy: policy},
	}
	if policy.Verdict == providers.VerdictProbe {
		p.Confidence = values.Confirmed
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

	oneOfEach = []values.Assessment{
		result("p-gated", providers.TypeOpenAI, trustModels),
		result("p-allowlist", providers.TypeOpenAICompat, trustModels),
		result("p-chat", providers.TypeOpenAI, trustChat),
		result("p-prefix", providers.TypeVercel, providers.Policy{Verdict: providers.VerdictPrefix}),
		result("p-keyless", providers.TypeOpenAICompat, providers.Policy{Verdict: providers.VerdictKeyless}),
		result("p-unverified",
			providers.TypeOpenAICompat, providers.Policy{Verdict: providers.VerdictUnsupported, Pinned: "erratic"}),
	}
)

func regenerate(page string, results []values.Assessment) string {
	GinkgoHelper()
	v, err := document.ParseValidation("V.md", []byte(page))
	Expect(err).NotTo(HaveOccurred())
	return string(v.Render(results))
}

var _ = Describe("VALIDATION.md", func() {
	full := string(document.NewValidation().Render(oneOfEach))

	It("lists each provider once, in its own table, with the origin and date of its evidence", func() {
		for _, p := range oneOfEach {
			Expect(strings.Count(full, "`"+p.ID+"`")).To(Equal(1))
			const optionalNotice = `(\*\*Rows marked .*\n\n)?`
			Expect(full).To(MatchRegexp("begin %s -->\n\n%s.*\n.*\n\\| `%s` .*simulated, 2026-01-31",
				strings.TrimPrefix(p.ID, "p-"), optionalNotice, p.ID))
		}
	})

	It("names in its summary, as text, the providers whose check replay does not show to work", func() {
		working := result("working", providers.TypeOpenAI, trustModels)
		working.RejectsBadKey = true
		results := []values.Assessment{working, result("my_own_", providers.TypeOpenAI, trustModels)}
		Expect(regenerate(full, results)).To(ContainSubstring(`calls a bad key invalid: my\_own\_.` + "\n"))
	})

	It("shows the derived verdict where the policy does not match", func() {
		p := result("acme", providers.TypeOpenAI, trustChat)
		p.Policy, p.MatchesPolicy = trustModels, false
		Expect(regenerate(full, []values.Assessment{p})).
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
		Expect(regenerate(regenerate(full, []values.Assessment{p}), oneOfEach)).To(Equal(full))
	})

	DescribeTable("is refused",
		func(from, to, want string) {
			Expect(document.ParseValidation("V.md", []byte(strings.Replace(full, from, to, 1)))).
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
		p.Basis = values.BasisStated
		Expect(string(document.NewValidation().Render([]values.Assessment{p}))).To(And(
			MatchRegexp("(?s)^[^|]*stand-in.*`acme`.* stated by a source "), Not(ContainSubstring("| confirmed"))))

		p.Evidence = values.Live
		Expect(string(document.NewValidation().Render([]values.Assessment{p}))).To(And(
			ContainSubstring("| confirmed "), Not(ContainSubstring("stand-in"))))
	})

	It("says once what all rows share", func() {
		var alike []values.Assessment
		for i := range 5 {
			alike = append(alike, result(fmt.Sprint("alike", i), providers.TypeOpenAICompat, trustChat))
		}
		short := string(document.NewValidation().Render(alike))
		Expect(strings.Count(short, "`Authorization: Bearer`")).To(Equal(1))
		Expect(strings.Count(short, "| simulated")).To(Equal(5), "each simulated row says so itself")
	})

	DescribeTable("is nothing with no evidence and no note", func(count, rows int) {
		var blank []values.Assessment
		for i := range count {
			p := result(fmt.Sprint("blank", i), providers.TypeOpenAI, providers.Policy{}.Effective())
			p.Evidence, p.Reason = "", "no_evidence"
			blank = append(blank, p)
		}
		page := string(document.NewValidation().Render(blank))
		Expect(strings.Count(page, "`blank")).To(Equal(count))
		Expect(page).To(MatchRegexp("\\| `no_evidence` +\\| [A-Z]"), "the reason comes with its meaning")
		Expect(strings.Count(page, "| `blank")).To(Equal(rows))
	},
		Entry("so ten such providers have a row each", 10, 10),
		Entry("and eleven share one", 11, 1),
	)
})

var _ = Describe("A document that another tool has saved", func() {
	current := string(document.NewValidation().Render(oneOfEach))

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
		Expect(regenerate(inUTF16(string(document.NewValidation().Render(nil))), oneOfEach)).To(Equal(inUTF16(current)))
	})
})

var _ = It("An adopted document keeps its encoding", func() {
	v, _, err := document.Adopt("V.md", []byte("\ufeff## Explicitly unverified\n"), oneOfEach)
	Expect(err).NotTo(HaveOccurred())
	Expect(string(v.Render(oneOfEach))).To(HavePrefix("\ufeff<!--"))
})
