package report

import (
	"fmt"
	"slices"
	"strings"

	"github.com/probeaudit/probeaudit/internal/terminal"
	"github.com/probeaudit/probeaudit/internal/values"
)

// shownVerdict is the derived verdict, unless the policy is pinned against it.
func (p Provider) shownVerdict() string {
	if p.Policy.Pinned != "" {
		return p.Policy.String()
	}
	return p.String()
}

// withoutBlanks leaves out the providers of which there is nothing to tell, if they are many.
func (r Report) withoutBlanks() Report {
	if r.count(Provider.isBlank) > values.MostBlankRows {
		r.Providers = slices.DeleteFunc(slices.Clone(r.Providers), Provider.isBlank)
	}
	return r
}

func (r Report) verdictRows() (header []string, rows [][]string) {
	for _, p := range r.Providers {
		p = p.asSaved()
		rows = append(rows, []string{p.ID, p.shownVerdict(), p.Assessment().Worth(), string(p.Evidence), p.Result()})
	}
	return []string{"Provider", "Verdict", "Confidence", "Evidence", "Result"}, rows
}

// terminalRows are the verdict rows, without the classifiers if those would make a row wrap.
func (r Report) terminalRows() (header []string, rows [][]string) {
	header, rows = r.verdictRows()
	if !terminal.Fits(header, rows) {
		for _, row := range rows {
			row[1], _, _ = strings.Cut(row[1], ", classify")
		}
	}
	return header, rows
}

// notes returns the provider's changed answers, findings and warnings as indented text.
// A move comes first, since it explains the changes.
func (p Provider) notes() string {
	if p.Move != nil {
		return p.remarksAsText() + p.changesAsText()
	}
	return p.changesAsText() + p.remarksAsText()
}

func (p Provider) changesAsText() string {
	var b strings.Builder
	for _, change := range p.effectiveChanges() {
		if p.NewPolicy != nil {
			change.Effect = "Under the old policy: " + change.Effect
		}
		b.WriteString(
			terminal.Paragraph("  ", fmt.Sprintf("%s, %s: %s -> %s. %s", change.After.Probe, change.After.Caller(),
				change.Before.Labelled(), change.After.Detailed(), change.Effect)),
		)
	}
	return b.String()
}

func (p Provider) remarksAsText() string {
	var b strings.Builder
	for _, remark := range p.remarks() {
		b.WriteString(terminal.Paragraph("  ", remark.Sentences()))
		if remark.Fix != "" {
			b.WriteString(
				"  Run: " + terminal.Text(remark.Fix) + "\n",
			) // A command is never wrapped, so that it can be pasted.
		}
	}
	return b.String()
}

// Explain returns the policy, the verdict, the steps that led to it, and the answers that they rest on.
func (p Provider) Explain() string {
	p = p.asSaved()
	var b strings.Builder
	b.WriteString(
		terminal.Paragraph("Provider:  ",
			strings.TrimSuffix(fmt.Sprintf("%s, type %s, %s", p.ID, p.Facts.Type, p.Facts.BaseURL), ", ")),
	)
	b.WriteString(terminal.Paragraph("Policy:    ", p.Policy.String()+" "+p.Policy.Pinned))
	b.WriteString(terminal.Paragraph("Derived:   ", p.Summary()))
	b.WriteString(terminal.Paragraph("Evidence:  ", p.Assessment().Dated()))
	b.WriteString("\nSteps\n")
	for i, step := range p.Steps {
		b.WriteString(terminal.Paragraph(fmt.Sprintf("  %d. ", i+1), step))
	}
	if len(p.Answers) > 0 {
		b.WriteString("\n" + p.answerTable())
	}
	if p.noteworthy() {
		b.WriteString("\n" + p.notes())
	}
	return b.String()
}

func (p Provider) answerTable() string {
	var rows [][]string
	for _, a := range p.Answers {
		words := a.Message
		if a.LeftOut != "" {
			words = strings.TrimSpace(words + " (left out: " + a.LeftOut + ")")
		}
		rows = append(rows, []string{string(a.Probe), a.Caller(), a.Labelled(), a.Rule, words})
	}
	var b strings.Builder
	_ = terminal.Table(
		&b,
		[]string{"Probe", "Sent with", "Answer", "Rule", "Message"},
		rows,
	) // A Builder takes every write.
	return b.String()
}
