package report

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/probeaudit/probeaudit/internal/markdown"
	"github.com/probeaudit/probeaudit/internal/terminal"
	"github.com/probeaudit/probeaudit/internal/values"
)

// worstFirst returns the providers by result, and within one result by id.
func (r Report) worstFirst() []Provider {
	return slices.SortedStableFunc(slices.Values(r.Providers), func(a, b Provider) int {
		return slices.Index(results, a.Result()) - slices.Index(results, b.Result())
	})
}

// writeMarkdown writes a summary for a pull request or a job: what needs attention, and the rest folded away.
func (r Report) writeMarkdown(w io.Writer) error {
	if r.Command == "refresh" {
		_, err := io.WriteString(w, "## probeaudit refresh\n\n"+r.markdownReview(nil))
		return err
	}
	var b strings.Builder
	fmt.Fprintf(&b, "## probeaudit %s\n\n**%s**\n\n", r.Command, r.summary())
	for _, line := range r.caveats() {
		b.WriteString(markdown.Prose(line) + "\n\n")
	}
	for _, p := range r.worstFirst() {
		if p.noteworthy() {
			b.WriteString(p.markdownNotes())
		}
	}
	_, err := io.WriteString(w, b.String()+r.markdownHarmlessChanges()+r.markdownVerdicts())
	return err
}

// markdownVerdicts returns every provider's row, folded away.
func (r Report) markdownVerdicts() string {
	header, rows := r.withoutBlanks().verdictRows()
	if len(rows) == 0 {
		return ""
	}
	for _, row := range rows {
		row[0], row[1] = markdown.Code(row[0]), markdown.Code(row[1])
	}
	return "<details><summary>All verdicts</summary>\n\n" + markdown.Table(header, rows) + "\n</details>\n\n"
}

func (p Provider) markdownNotes() string {
	var b strings.Builder
	fmt.Fprintf(&b, "### %s: %s\n\n", markdown.Code(p.ID), p.Result())
	for _, remark := range p.remarks() {
		text := markdown.ProseWithAddresses(remark.Text) + " " + markdown.Code(remark.Message)
		b.WriteString(strings.TrimSpace(text) + "\n\n")
		if remark.Fix != "" {
			b.WriteString("    " + terminal.Text(remark.Fix) + "\n\n")
		}
	}
	if changes := p.effectiveChanges(); len(changes) > 0 {
		var rows [][]string
		for _, c := range changes {
			rows = append(rows, changeRow(c))
		}
		b.WriteString(markdown.Table(changeHeader, rows) + "\n")
	}
	return b.String()
}

var changeHeader = []string{"Probe", "Sent with", "Before", "After", "For users' keys"}

func changeRow(c values.Change) []string {
	answer := func(a values.Answer) string { return markdown.Code(a.Labelled()) + " " + markdown.Code(a.Message) }
	return []string{
		markdown.Code(c.After.Probe), c.After.Caller(),
		answer(c.Before), answer(c.After), markdown.Prose(c.Effect),
	}
}

// markdownHarmlessChanges returns the changes with no effect, folded away.
func (r Report) markdownHarmlessChanges() string {
	var rows [][]string
	for _, p := range r.Providers {
		for _, c := range p.harmlessChanges() {
			rows = append(rows, append([]string{markdown.Code(p.ID)}, changeRow(c)...))
		}
	}
	if len(rows) == 0 {
		return ""
	}
	table := markdown.Table(append([]string{"Provider"}, changeHeader...), rows)
	return "<details><summary>Changes with no effect</summary>\n\n" + table + "\n</details>\n\n"
}
