package report_test

import (
	"bytes"
	"encoding/json"
	"encoding/xml"
	"html"
	"os/exec"
	"strings"
	"unicode/utf8"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"
	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/extension"
	goldmarkhtml "github.com/yuin/goldmark/renderer/html"

	"github.com/probeaudit/probeaudit/internal/core"
	"github.com/probeaudit/probeaudit/internal/export"
	"github.com/probeaudit/probeaudit/internal/terminal"
	"github.com/probeaudit/probeaudit/internal/values"
	"github.com/probeaudit/probeaudit/providers"
	"github.com/probeaudit/probeaudit/report"
)

const hostile = "<img src=x onerror=a()> ]]> [link](https://evil.example) **bold** | \\| ` \n" +
	"# Title \x1b[2J\x00\u202e\uffff end"

func hostileReport() report.Report {
	p := result("acme", providers.TypeOpenAI, trustModels)
	answer := values.Answer{
		Probe:      "GET /models",
		Credential: values.Junk,
		Status:     401,
		Signal:     core.KeyRejected,
		Message:    hostile,
		Origin:     values.Simulated,
	}
	p.Answers, p.Changes = []values.Answer{
		answer,
	}, []values.Change{
		{Before: answer, After: answer, Effect: "Last cell."},
	}
	p.Drift, p.Findings = values.DriftChanged, []values.Remark{
		{Text: "It changed.", Message: hostile, Fix: "make accept"},
	}
	return report.Report{Schema: report.Schema, Command: "drift", Providers: []report.Provider{p}}
}

func render(r report.Report, format report.Format) string {
	GinkgoHelper()
	var b bytes.Buffer
	Expect(r.Write(&b, format)).To(Succeed())
	return b.String()
}

var _ = Describe("A server's message", func() {
	for _, format := range report.Formats() {
		It("brings no control character into the "+format+" report, which says that the evidence is simulated", func() {
			Expect(render(hostileReport(), report.Format(format))).To(And(
				ContainSubstring("onerror"), ContainSubstring("simulated"), Not(MatchRegexp("[\x00\x1b]")),
			))
		})
	}

	It("makes no element, link or cell in Markdown", func() {
		var page bytes.Buffer
		markdown := goldmark.New(goldmark.WithExtensions(extension.GFM),
			goldmark.WithRendererOptions(goldmarkhtml.WithUnsafe()))
		Expect(markdown.Convert([]byte(render(hostileReport(), "markdown")), &page)).To(Succeed())
		Expect(page.String()).NotTo(MatchRegexp(`<img|<a |<h1|<strong>bold`))
		Expect(page.String()).To(And(ContainSubstring("<td>Last cell.</td>"), ContainSubstring("&lt;img src=x")))
	})

	It("makes no element in HTML, which loads nothing", func() {
		page := render(hostileReport(), "html")
		Expect(page).NotTo(MatchRegexp(`<img|<link|href=|src="`))
		Expect(html.UnescapeString(page)).To(ContainSubstring("<img src=x onerror=a()>"))
	})

	It("comes back whole from JSON, and as text from JUnit", func() {
		var parsed report.Report
		Expect(json.Unmarshal([]byte(render(hostileReport(), "json")), &parsed)).To(Succeed())
		Expect(parsed.Providers[0].Answers[0].Message).To(Equal(hostile))
		var junit struct {
			Failure string `xml:"testsuite>testcase>failure"`
		}
		Expect(xml.Unmarshal([]byte(render(hostileReport(), "junit")), &junit)).To(Succeed())
		Expect(junit.Failure).To(ContainSubstring("<img src=x onerror=a()> ]]>"))
	})
})

var _ = Describe("A terminal table", func() {
	It("fits 100 columns and loses no character", func() {
		var b strings.Builder
		Expect(
			terminal.Table(&b, []string{"A", "B", "C"},
				[][]string{{strings.Repeat("x", 64), strings.Repeat("密", 90), strings.Repeat("yy ", 70)}}),
		).To(
			Succeed(),
		)
		for line := range strings.Lines(b.String()) {
			Expect(utf8.RuneCountInString(line) + strings.Count(line, "密")).To(BeNumerically("<=", 100+len("\n")))
		}
		Expect([]int{strings.Count(b.String(), "x"), strings.Count(b.String(), "密"), strings.Count(b.String(), "y")}).
			To(Equal([]int{64, 90, 140}))
	})
})

var _ = Describe("A curl line", func() {
	It("expands variables, and runs nothing that a provider file holds", func() {
		p := result("acme", providers.TypeOpenAI, trustModels)
		p.Facts.BaseURL, p.Facts.Headers = "${BASE}", map[string]string{"X-Team": "it's $(echo ran) `echo ran` ${BASE}"}
		script := "curl() { printf '%s\\n' \"$@\"; }; BASE=b\n" + strings.Join(p.CurlLines()[:2], "\n")
		Expect(exec.Command("sh", "-c", script).Output()).
			To(HaveSuffix("Bearer " + core.JunkKey + "\n-H\nX-Team: it's $(echo ran) `echo ran` b\nb/models\n"))
	})
})

var _ = Describe("An export for a check that reads statuses alone", func() {
	modelFirst := result("model-first", providers.TypeOpenAICompat, trustChat)
	modelFirst.Policy.Probe = "POST /chat/completions +model"
	broke := result("broke", providers.TypeOpenAICompat, trustModels)
	broke.Answers = []values.Answer{
		{Probe: "GET /models", Credential: values.Good, Status: 403, Signal: core.NoCredit},
	}
	ownRoute := result("own-route", providers.TypeOpenAI, trustModels)
	ownRoute.Policy.Probe = "GET /credits"

	DescribeTable("lists as unsupported, with a comment", func(p report.Provider, comment string) {
		var b strings.Builder
		Expect(export.Write(&b, []values.Assessment{p.Assessment()}, "crush", "")).To(Succeed())
		Expect(b.String()).To(MatchRegexp(`unsupportedProviders = .*\n\t"%s", // .*%s.*simulated`, p.ID, comment))
		Expect(strings.Count(b.String(), `"`+p.ID+`"`)).To(Equal(1))
	},
		Entry("a gateway that checks the model first", modelFirst, "model before the key"),
		Entry("a provider that gives good keys a 403", broke, "only the body tells"),
		Entry("a probe that the design has no case for", ownRoute, "GET /credits"),
	)
})

var _ = It("A table calls no simulated check confirmed", func() {
	p := result("acme", providers.TypeOpenAICompat, trustChat)
	Expect(render(report.Report{Providers: []report.Provider{p}}, "table")).NotTo(ContainSubstring("confirmed"))
})

var _ = It("The HTML report opens on what changed", func() {
	p := result("acme", providers.TypeOpenAICompat, trustModels)
	p.NewPolicy = &trustChat
	Expect(render(report.Report{Providers: []report.Provider{p}}, "html")).
		To(MatchRegexp(`(?s)</h1>\s*<table id="changed">.*acme.*GET /models.*POST /chat.*</table>`))
})
