package report

import (
	"fmt"
	"slices"
	"strings"

	"github.com/probeaudit/probeaudit/providers"
	"github.com/probeaudit/probeaudit/report/internal/markdown"
)

// A Refresh is the result of the scheduled job: the drift that it found, and what it changed in the workspace.
type Refresh struct {
	Report
	// Blind is set if the run could not tell, or failed. There is then nothing to publish or to withdraw.
	Blind bool
	// Patch is the change, for `git apply` at the repository's root. It is empty on a quiet day.
	Patch []byte
	// Rerecorded are the providers with new answers and the same policy, and Renewed those with only new dates.
	Rerecorded, Renewed []string
	// Unknown are the files, from the repository's root, of the providers about which the run could not tell.
	Unknown []string
}

func (r Refresh) withNewPolicies() []Provider {
	return slices.DeleteFunc(r.worstFirst(), func(p Provider) bool { return p.NewPolicy == nil })
}

func (r Refresh) subject() string {
	switch changed := r.withNewPolicies(); len(changed) {
	case 0:
		return "Refresh the provider evidence"
	case 1:
		return "Change the policy of " + changed[0].ID
	default:
		return "Change the policies of " + countProviders(len(changed))
	}
}

func describePolicy(p providers.Policy) string {
	if p.Refusal != 0 {
		return fmt.Sprintf("%s, refusal %d", p, p.Refusal)
	}
	return p.String()
}

// reasons say why a policy changed. They hold none of the provider's own words, which a forge might turn into links.
func (p Provider) reasons() (lines []string) {
	for _, finding := range p.Findings {
		lines = append(lines, finding.Text)
	}
	for _, c := range p.effectiveChanges() {
		lines = append(lines, fmt.Sprintf("%s with %s got %s, and now gets %s.",
			c.After.Probe, c.After.Credential, c.Before.Labelled(), c.After))
	}
	if len(lines) == 0 {
		return []string{"The evidence says " + p.String() + "."}
	}
	return lines
}

// otherChanges are sentences about the cassettes whose policies stay.
func (r Refresh) otherChanges() (lines []string) {
	if len(r.Rerecorded) > 0 {
		lines = append(lines, "New answers, and the same policy: "+strings.Join(r.Rerecorded, ", ")+".")
	}
	if len(r.Renewed) > 0 {
		lines = append(lines, "The same answers, with new dates: "+strings.Join(r.Renewed, ", ")+".")
	}
	return lines
}

// CommitMessage says which policy changed, from what to what, and why.
func (r Refresh) CommitMessage() string {
	var b strings.Builder
	b.WriteString(r.subject() + "\n")
	for _, p := range r.withNewPolicies() {
		fmt.Fprintf(&b, "\n%s: %s\n", p.ID, p.Result())
		b.WriteString(Paragraph("  From: ", describePolicy(p.Policy)))
		b.WriteString(Paragraph("  To:   ", describePolicy(*p.NewPolicy)))
		b.WriteString(Paragraph("  Why:  ", strings.Join(p.reasons(), " ")))
	}
	for _, line := range r.otherChanges() {
		b.WriteString("\n" + Paragraph("", line))
	}
	return b.String()
}

// PullRequest returns the same in Markdown, above as much of the report as a forge takes.
func (r Refresh) PullRequest() string {
	const longest = 60_000
	var b strings.Builder
	var rows [][]string
	for _, p := range r.withNewPolicies() {
		rows = append(rows, []string{
			markdown.Code(p.ID), markdown.Code(describePolicy(p.Policy)), markdown.Code(describePolicy(*p.NewPolicy)),
			markdown.Prose(strings.Join(p.reasons(), " ")),
		})
	}
	if len(rows) > 0 {
		b.WriteString("## Policies\n\n" + markdown.Table([]string{"Provider", "From", "To", "Why"}, rows) + "\n")
	}
	for _, line := range r.otherChanges() {
		b.WriteString(markdown.Prose(line) + "\n\n")
	}
	_ = r.writeMarkdown(&b) // A Builder takes every write.
	if body := b.String(); len(body) > longest {
		return body[:strings.LastIndex(body[:longest], "\n")+1] + "\nThe rest is in the run's drift.md.\n"
	}
	return b.String()
}
