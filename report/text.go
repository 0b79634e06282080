package report

import (
	"encoding/json"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/probeaudit/probeaudit/providers"
)

// JSON writes a value as indented JSON.
func JSON[T any](w io.Writer, value T) error {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	return encoder.Encode(value)
}

// shownVerdict is the derived verdict, unless the policy is pinned against it.
func (p Provider) shownVerdict() string {
	if p.Policy.Pinned != "" {
		return p.Policy.String()
	}
	return p.String()
}

func (r Report) verdictRows() (header []string, rows [][]string) {
	for _, p := range r.Providers {
		rows = append(rows, []string{p.ID, p.shownVerdict(), string(p.Confidence), string(p.Evidence), p.Result()})
	}
	return []string{"Provider", "Verdict", "Confidence", "Evidence", "Result"}, rows
}

// WriteTable writes the report for a terminal: the verdicts, what needs attention, and the counts.
func (r Report) WriteTable(w io.Writer) error {
	header, rows := r.verdictRows()
	if err := Table(w, header, rows); err != nil {
		return err
	}
	var b strings.Builder
	for _, p := range r.Providers {
		if p.noteworthy() {
			fmt.Fprintf(&b, "\n%s: %s\n%s", p.ID, p.Result(), p.notes())
		}
	}
	b.WriteString("\n" + Paragraph("", r.summary()))
	for _, line := range r.caveats() {
		if strings.Contains(line, " Run: ") {
			b.WriteString(Text(line) + "\n")
		} else {
			b.WriteString(Paragraph("", line))
		}
	}
	_, err := io.WriteString(w, b.String())
	return err
}

// notes returns the provider's changed answers, findings and warnings as indented text.
func (p Provider) notes() string {
	var b strings.Builder
	for _, change := range p.Changes {
		b.WriteString(Paragraph("  ", fmt.Sprintf("%s, %s: %s -> %s. %s",
			change.After.Probe, change.After.Credential, change.Before.labelled(), change.After.Detailed(), change.Effect)))
	}
	for _, remark := range p.remarks() {
		b.WriteString(Paragraph("  ", remark.sentences()))
		if remark.Fix != "" {
			b.WriteString("  Run: " + Text(remark.Fix) + "\n") // A command is never wrapped, so that it can be pasted.
		}
	}
	return b.String()
}

// labelled gives the reading, and says so if it is simulated.
func (a Answer) labelled() string {
	if a.Origin == Simulated {
		return a.Detailed() + " (simulated)"
	}
	return a.Detailed()
}

// Explain returns the policy, the verdict, the steps that led to it, and the answers that they rest on.
func (p Provider) Explain() string {
	var b strings.Builder
	b.WriteString(Paragraph("Provider:  ", strings.TrimSuffix(fmt.Sprintf("%s, type %s, %s", p.ID, p.Facts.Type, p.Facts.BaseURL), ", ")))
	b.WriteString(Paragraph("Policy:    ", p.Policy.String()+" "+p.Policy.Pinned))
	b.WriteString(Paragraph("Derived:   ", p.Summary()))
	b.WriteString(Paragraph("Evidence:  ", p.dated()))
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
		rows = append(rows, []string{string(a.Probe), string(a.Credential), a.labelled(), a.Rule, words})
	}
	var b strings.Builder
	_ = Table(&b, []string{"Probe", "Credential", "Answer", "Rule", "Message"}, rows) // A Builder takes every write.
	return b.String()
}

// CurlLines returns shell lines that repeat each probe with the key in $KEY, which starts as the junk key.
func (p Provider) CurlLines() []string {
	const mark = "PROBEAUDIT0KEY0MARK"
	probes := p.Probes()
	if len(probes) == 0 {
		probes = p.Facts.Candidates()
	}
	var lines []string
	for _, probe := range probes {
		request := p.Facts.Request(probe, mark)
		expand := func(text string) string { return shellExpanding(strings.ReplaceAll(text, mark, "${KEY}")) }
		line := "curl -sS -i -A " + ShellQuote("probeaudit/"+providers.Version())
		for _, name := range slices.Sorted(maps.Keys(request.Header)) {
			line += " -H " + expand(name+": "+request.Header.Get(name))
		}
		if request.Body != "" {
			line += " -d " + ShellQuote(request.Body)
		}
		lines = append(lines, line+" "+expand(request.URL))
	}
	if len(lines) == 0 {
		return nil
	}
	return append([]string{"KEY=" + providers.JunkKey}, lines...)
}
