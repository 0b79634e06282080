package report

// This file shows a reviewer each new check at work, from the answers that the refresh has saved.

import (
	"fmt"
	"slices"
	"strings"

	"github.com/probeaudit/probeaudit/internal/markdown"
	"github.com/probeaudit/probeaudit/internal/terminal"
	"github.com/probeaudit/probeaudit/internal/values"
	"github.com/probeaudit/probeaudit/providers"
)

func (r Report) markdownNewChecks() string {
	var b strings.Builder
	for _, p := range r.withNewPolicies() {
		if p.NewPolicy.Verdict == providers.VerdictProbe {
			b.WriteString(p.markdownNewProbe())
		} else {
			b.WriteString(p.markdownNoProbe())
		}
	}
	if b.Len() == 0 {
		return ""
	}
	return "### The new checks\n\n" + b.String()
}

// markdownNewProbe gives the new probe's answer to a bad key, a curl line for it, and whether a good key has passed.
func (p Provider) markdownNewProbe() string {
	saved := p.saved()
	answers := saved.AnswersTo(p.NewPolicy.Probe)
	i := slices.IndexFunc(answers, isToBadKey)
	if i < 0 {
		return ""
	}
	outcome := "invalid"
	if !saved.RejectsBadKey {
		outcome = "not verified"
	}
	text := fmt.Sprintf("%s: %s answered a bad key with %s, so such a key shows as %s.\n\n",
		markdown.Code(p.ID), markdown.Code(p.NewPolicy.Probe), withDate(answers[i]), outcome)
	text += "    " + terminal.Text(p.curlLineShowing(answers[i])) + "\n\n"

	good := slices.IndexFunc(answers, func(a values.Answer) bool { return a.Credential == values.Good })
	switch {
	case saved.IsConfirmed() && good >= 0:
		return text + "A good key has passed it, with " + withDate(answers[good]) + ".\n\n"
	case p.WasConfirmed:
		text += "**The old probe was confirmed, and the new one is not:** no good key has passed it yet."
	default:
		text += "No good key has passed it yet."
	}
	return text + " To confirm it, run this on the branch, with your key set:\n\n    " +
		terminal.Text(p.ToConfirm) + "\n\n"
}

// markdownNoProbe says why the new policy has no probe, and what each route answered a bad key.
func (p Provider) markdownNoProbe() string {
	saved := p.saved()
	sentences := []string{markdown.Code(p.ID) + ": the new policy sends no probe."}
	if p.Held {
		sentences = []string{markdown.Code(p.ID) + ": the job adopts no other route while it holds the provider."}
	}
	for _, a := range saved.Answers {
		if a.Credential == values.Junk {
			sentences = append(sentences, markdown.Code(a.Probe)+" answered a bad key with "+withDate(a)+".")
		}
	}
	if why := values.Explain(saved.Reason).Meaning; why != "" {
		sentences = append(sentences, markdown.Prose(why))
	}
	return strings.Join(sentences, " ") + "\n\n"
}

func isToBadKey(a values.Answer) bool { return a.Credential.IsBadKey() }

// withDate gives an answer and its day, since a cassette may hold answers of several runs.
func withDate(a values.Answer) string {
	text := markdown.Code(a.String())
	if a.Origin != values.Live {
		text += " (" + markdown.Prose(string(a.Origin)) + ")"
	}
	return text + " on " + a.Recorded
}
