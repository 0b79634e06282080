package report

import (
	"fmt"
	"slices"
	"strings"

	"github.com/probeaudit/probeaudit/internal/terminal"
	"github.com/probeaudit/probeaudit/internal/values"
	"github.com/probeaudit/probeaudit/providers"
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

// subject names the providers whose policies change, or else those whose evidence does.
func (r Refresh) subject() string {
	var names []string
	for _, p := range r.withNewPolicies() {
		if p.Drift == values.DriftUnsafe {
			names = append(names, p.ID+" (unsafe)")
		} else {
			names = append(names, p.ID)
		}
	}
	switch others := slices.Concat(r.Rerecorded, r.Renewed); {
	case len(names) == 1:
		return "Change the key check of " + names[0]
	case len(names) > 1:
		return "Change the key checks of " + upToThree(names)
	case len(others) > 0:
		return "Refresh the evidence of " + upToThree(others)
	}
	return "Refresh the provider evidence"
}

// whatWasFound is the provider's result before the job replaced its policy.
func (p Provider) whatWasFound() string {
	if p.WasUnsafe {
		return string(values.DriftUnsafe)
	}
	return p.Result()
}

func upToThree(names []string) string {
	const most = 3
	if len(names) > most {
		names = append(names[:most:most], fmt.Sprintf("%d more", len(names)-most))
	}
	last := len(names) - 1
	return strings.TrimPrefix(strings.Join(names[:last], ", ")+" and "+names[last], " and ")
}

func describePolicy(p providers.Policy) string {
	if p.Refusal != 0 {
		return fmt.Sprintf("%s, refusal %d", p, p.Refusal)
	}
	return p.String()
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
		fmt.Fprintf(&b, "\n%s: %s\n", p.ID, p.whatWasFound())
		b.WriteString(terminal.Paragraph("  From: ", describePolicy(p.Policy)))
		b.WriteString(terminal.Paragraph("  To:   ", describePolicy(*p.NewPolicy)))
		b.WriteString(
			terminal.Paragraph("  Why:  ", p.whatChanged(func(probe providers.Probe) string { return string(probe) })),
		)
	}
	for _, line := range r.otherChanges() {
		b.WriteString("\n" + terminal.Paragraph("", line))
	}
	return b.String()
}

// PullRequest returns the description of a pull request, in Markdown: a row for each provider that changed, what needs
// a person, and the rest folded away. It is cut to the length that a forge takes.
func (r Refresh) PullRequest() string {
	const longest = 60_000
	body := r.markdownReview(r.otherChanges())
	if len(body) > longest {
		return body[:strings.LastIndex(body[:longest], "\n")+1] + "\nThe rest is in the run's drift.md.\n"
	}
	return body
}

// Attention returns a line for each provider that needs a person.
func (r Refresh) Attention() (lines string) {
	for _, p := range r.Providers {
		if p.Attention != "" {
			lines += p.ID + ": " + terminal.Text(p.Attention) + "\n"
		}
	}
	return lines
}
