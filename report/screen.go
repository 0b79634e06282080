package report

import (
	"cmp"
	"io"
	"slices"
	"strings"

	"github.com/probeaudit/probeaudit/internal/terminal"
	"github.com/probeaudit/probeaudit/internal/values"
)

// A report on more providers than mostRows is long. It has no table, and tells only what needs attention.
const mostRows = 20

// In a long report, more providers than this with one of the sharedResults are named together.
const mostToldApart = 3

// sharedResults are the results that need few words, each with those words.
var sharedResults = []struct{ result, label, words string }{
	{resultSkipped, "Not probed: ", "They are retired, or their address needs a variable that is not set."},
	{
		string(values.DriftInconclusive),
		"Could not tell: ",
		"An outage or a firewall hid their answers, so try again later.",
	},
	{resultToDo, "To do: ", "No API answers at their addresses. Give each its new base_url, or mark it as retired."},
	{resultNew, "New: ", "The evidence gives them their first policy."},
}

// WriteTable writes the report for a terminal. The worst comes last, where it cannot scroll away: first the verdicts
// and the counts, then what needs attention, and at the end the command to run.
func (r Report) WriteTable(w io.Writer) error { return r.writeScreen(w, len(r.Providers) > mostRows) }

func (r Report) writeRows(w io.Writer) error { return r.writeScreen(w, false) }

func (r Report) writeScreen(w io.Writer, isLong bool) error {
	var b strings.Builder
	if !isLong {
		header, rows := r.terminalRows()
		_ = terminal.Table(&b, header, rows) // A Builder takes every write.
		b.WriteString("\n")
	}
	attention := r.attention(isLong)
	b.WriteString(Legend(b.String() + attention))
	b.WriteString(terminal.Paragraph("", r.summary()))
	carriedOver := r.carriedOver()
	for _, line := range r.caveats() {
		switch {
		case isLong && slices.Contains(carriedOver, line):
		case strings.Contains(line, " Run: "):
			b.WriteString(terminal.Text(line) + "\n") // A command is never wrapped, so that it can be pasted.
		default:
			b.WriteString(terminal.Paragraph("", line))
		}
	}
	if isLong {
		everyRow := cmp.Or(r.EveryRow, "--format rows")
		b.WriteString("To see every provider's row and each changed answer, add " + everyRow + ".\n")
	}
	b.WriteString(attention)
	if r.Next != nil {
		b.WriteString("\nRun: " + terminal.Text(r.Next.Command) + "\n")
	}
	_, err := io.WriteString(w, b.String())
	return err
}

// attention tells what needs it, from the least pressing to the most.
func (r Report) attention(isLong bool) string {
	var b strings.Builder
	for _, result := range slices.Backward(results) {
		group := slices.DeleteFunc(slices.Clone(r.Providers), func(p Provider) bool { return p.Result() != result })
		isShared := result == resultNew || isLong && len(group) > mostToldApart
		line := ""
		if isShared {
			line = sharedLine(result, group)
		}
		b.WriteString(line)
		for _, p := range group {
			if p = r.leftToTell(p, line != "", isLong); p.noteworthy() {
				b.WriteString("\n" + p.ID + ": " + result + "\n" + p.notes())
			}
		}
	}
	return b.String()
}

// sharedLine names providers that have one result, or is "" if that result needs more words.
func sharedLine(result string, group []Provider) string {
	var names []string
	for _, p := range group {
		if p.RedirectsTo == "" {
			names = append(names, p.ID)
		} else {
			names = append(names, p.ID+" (redirects to "+p.RedirectsTo+")")
		}
	}
	for _, shared := range sharedResults {
		if shared.result == result && len(names) > 0 {
			return "\n" + terminal.Paragraph(shared.label, strings.Join(names, ", ")+". "+shared.words)
		}
	}
	return ""
}

// leftToTell returns a provider without what the rest of the screen says about it, or a long report has no room for.
func (r Report) leftToTell(p Provider, hasSharedLine, isLong bool) Provider {
	if isLong {
		p.Changes, p.KeySource = nil, ""
	}
	p.Findings, p.Warnings = slices.Clone(p.Findings), slices.Clone(p.Warnings)
	if r.Next != nil && slices.Contains(r.Next.Providers, p.ID) && p.Failed() {
		p.Findings[0].Fix = ""
	}
	if hasSharedLine {
		isInTheLine := func(remark values.Remark) bool { return remark.IsResult }
		p.Findings = slices.DeleteFunc(p.Findings, isInTheLine)
		p.Warnings = slices.DeleteFunc(p.Warnings, isInTheLine)
		p.Changes, p.Skipped = nil, ""
	}
	return p
}
