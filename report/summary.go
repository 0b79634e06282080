package report

import (
	"fmt"
	"io"
	"slices"
	"strings"
)

// worstFirst returns the providers by result, and within one result by id.
func (r Report) worstFirst() []Provider {
	return slices.SortedStableFunc(slices.Values(r.Providers), func(a, b Provider) int {
		return slices.Index(results, a.Result()) - slices.Index(results, b.Result())
	})
}

// writeMarkdown writes a summary for a pull request or a job: what needs attention, and the rest folded away.
func (r Report) writeMarkdown(w io.Writer) error {
	var b strings.Builder
	fmt.Fprintf(&b, "## probeaudit %s\n\n**%s**\n\n", r.Command, r.summary())
	for _, line := range r.caveats() {
		b.WriteString(prose(line) + "\n\n")
	}
	for _, p := range r.worstFirst() {
		if p.noteworthy() {
			b.WriteString(p.markdownNotes())
		}
	}
	header, rows := r.verdictRows()
	for _, row := range rows {
		row[0], row[1] = code(row[0]), code(row[1])
	}
	if len(rows) > 0 {
		fmt.Fprintf(&b, "<details><summary>All verdicts</summary>\n\n%s\n</details>\n\n", markdownTable(header, rows))
	}
	_, err := io.WriteString(w, b.String())
	return err
}

func (p Provider) markdownNotes() string {
	var b strings.Builder
	fmt.Fprintf(&b, "### %s: %s\n\n", code(p.ID), p.Result())
	for _, remark := range p.remarks() {
		b.WriteString(strings.TrimSpace(prose(remark.Text)+" "+code(remark.Message)) + "\n\n")
		if remark.Fix != "" {
			b.WriteString("    " + Text(remark.Fix) + "\n\n")
		}
	}
	var rows [][]string
	for _, c := range p.Changes {
		rows = append(rows, []string{
			code(c.After.Probe), string(c.After.Credential),
			code(c.Before.labelled()) + " " + code(c.Before.Message), code(c.After.String()) + " " + code(c.After.Message), prose(c.Effect),
		})
	}
	if len(rows) > 0 {
		b.WriteString(markdownTable([]string{"Probe", "Credential", "Before", "After", "For users' keys"}, rows) + "\n")
	}
	return b.String()
}
