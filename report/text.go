package report

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/probeaudit/probeaudit/report/internal/terminal"
	"github.com/probeaudit/probeaudit/report/values"
)

// shownVerdict is the derived verdict, unless the policy is pinned against it.
func (p Provider) shownVerdict() string {
	if p.Policy.Pinned != "" {
		return p.Policy.String()
	}
	return p.String()
}

func (r Report) verdictRows() (header []string, rows [][]string) {
	folds := r.count(Provider.isBlank) > values.MostBlankRows
	for _, p := range r.Providers {
		if folds && p.isBlank() {
			continue
		}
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

// WriteTable writes the report for a terminal: the findings, the verdicts, what else needs attention, and the counts.
func (r Report) WriteTable(w io.Writer) error {
	var before, after strings.Builder
	for _, p := range r.worstFirst() {
		if p.Failed() {
			fmt.Fprintf(&before, "%s: %s\n%s\n", p.ID, p.Result(), p.notes())
		} else if p.noteworthy() {
			fmt.Fprintf(&after, "\n%s: %s\n%s", p.ID, p.Result(), p.notes())
		}
	}
	after.WriteString("\n" + Paragraph("", r.summary()))
	for _, line := range r.caveats() {
		// A command is never wrapped, so that it can be pasted.
		switch {
		case slices.ContainsFunc(r.Document.Stale(), func(file Document) bool { return file.sentence() == line }):
			before.WriteString(Text(line) + "\n\n")
		case strings.Contains(line, " Run: "):
			after.WriteString(Text(line) + "\n")
		default:
			after.WriteString(Paragraph("", line))
		}
	}
	header, rows := r.terminalRows()
	_, beforeErr := io.WriteString(w, before.String())
	tableErr := Table(w, header, rows)
	_, afterErr := io.WriteString(w, after.String())
	return errors.Join(beforeErr, tableErr, afterErr)
}

// notes returns the provider's changed answers, findings and warnings as indented text.
func (p Provider) notes() string {
	var b strings.Builder
	for _, change := range p.effectiveChanges() {
		b.WriteString(Paragraph("  ", fmt.Sprintf("%s, %s: %s -> %s. %s", change.After.Probe, change.After.Credential,
			change.Before.Labelled(), change.After.Detailed(), change.Effect)))
	}
	for _, remark := range p.remarks() {
		b.WriteString(Paragraph("  ", remark.Sentences()))
		if remark.Fix != "" && (p.NewPolicy == nil || p.Held) { // Otherwise a refresh has done what it would.
			b.WriteString("  Run: " + Text(remark.Fix) + "\n") // A command is never wrapped, so that it can be pasted.
		}
	}
	return b.String()
}

// Explain returns the policy, the verdict, the steps that led to it, and the answers that they rest on.
func (p Provider) Explain() string {
	var b strings.Builder
	b.WriteString(
		Paragraph("Provider:  ",
			strings.TrimSuffix(fmt.Sprintf("%s, type %s, %s", p.ID, p.Facts.Type, p.Facts.BaseURL), ", ")),
	)
	b.WriteString(Paragraph("Policy:    ", p.Policy.String()+" "+p.Policy.Pinned))
	b.WriteString(Paragraph("Derived:   ", p.Summary()))
	b.WriteString(Paragraph("Evidence:  ", p.Assessment().Dated()))
	b.WriteString("\nSteps\n")
	for i, step := range p.Steps {
		b.WriteString(Paragraph(fmt.Sprintf("  %d. ", i+1), step))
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
		rows = append(rows, []string{string(a.Probe), string(a.Credential), a.Labelled(), a.Rule, words})
	}
	var b strings.Builder
	_ = Table(&b, []string{"Probe", "Credential", "Answer", "Rule", "Message"}, rows) // A Builder takes every write.
	return b.String()
}
