package report

import (
	"fmt"
	"slices"
	"strings"

	"github.com/probeaudit/probeaudit/internal/markdown"
	"github.com/probeaudit/probeaudit/internal/terminal"
	"github.com/probeaudit/probeaudit/internal/values"
	"github.com/probeaudit/probeaudit/providers"
)

// markdownReview tells a refresh to the person who reviews it. Above the fold it has none of the providers' own words.
func (r Report) markdownReview(otherChanges []string) string {
	var b, curl strings.Builder
	var rows [][]string
	for _, p := range r.worstFirst() {
		if p.NewPolicy == nil && (p.Held || len(p.effectiveChanges()) == 0) {
			continue
		}
		what := p.whatChanged(markdown.Code)
		if p.Drift == values.DriftUnsafe {
			what = "**Unsafe.** " + what
		}
		rows = append(rows, []string{markdown.Code(p.ID), what, markdown.Prose(p.effectOnKeys()), p.newCheck()})
		if change, found := p.mainChange(); found {
			curl.WriteString("    " + terminal.Text(p.curlLineShowing(change.After)) + "\n")
		}
	}
	if len(rows) > 0 {
		header := []string{"Provider", "What changed", "Your users' keys", "New check"}
		b.WriteString(markdown.Table(header, rows) + "\n")
	} else {
		b.WriteString("No check changes.\n\n")
	}
	if curl.Len() > 0 {
		b.WriteString("To see what changed:\n\n" + curl.String() + "\n")
	}
	b.WriteString(r.markdownNewChecks())
	b.WriteString(r.markdownNeedsPerson())
	b.WriteString(r.markdownDetails(otherChanges))
	return b.String()
}

func (r Report) withNewPolicies() []Provider {
	return slices.DeleteFunc(r.worstFirst(), func(p Provider) bool { return p.NewPolicy == nil })
}

// mainChange returns the changed answer that says most. One that affects users' keys comes first, and then one on the
// probe that is adopted.
func (p Provider) mainChange() (change values.Change, found bool) {
	weight := func(c values.Change) int {
		switch isOnNewProbe := p.NewPolicy != nil && c.After.Probe == p.NewPolicy.Probe; {
		case !c.NoEffect && c.After.Credential.IsBadKey():
			return 5
		case !c.NoEffect && c.After.Credential == values.Good:
			return 4
		case isOnNewProbe && c.After.Credential != values.None:
			return 3
		case !c.NoEffect:
			return 2
		}
		return 1
	}
	if len(p.Changes) == 0 {
		return change, false
	}
	return slices.MaxFunc(p.Changes, func(a, b values.Change) int { return weight(a) - weight(b) }), true
}

var callers = map[values.Credential]string{
	values.Good: "a good key", values.None: "callers with no key", values.Junk: "bad keys",
	values.Decoy: "bad keys",
}

// whatChanged says it in one sentence. show writes a probe.
func (p Provider) whatChanged(show func(providers.Probe) string) string {
	change, found := p.mainChange()
	switch {
	case !found && p.Probe != "":
		return show(p.Probe) + " rejects bad keys."
	case !found:
		return "No route tells a good key from a bad one."
	}
	before, after := briefly(change.Before, change.After), briefly(change.After, change.Before)
	return fmt.Sprintf("%s answered %s with %s, and now answers %s.",
		show(change.After.Probe), callers[change.After.Credential], before, after)
}

// briefly gives an answer's status, and its meaning too if the other's status is the same.
func briefly(a, other values.Answer) string {
	text := fmt.Sprint(a.Status)
	if a.Status == other.Status || a.Status == 0 {
		text = strings.ReplaceAll(a.Detailed(), "_", " ")
	}
	if a.Origin == values.Simulated {
		text += " (simulated)"
	}
	return text
}

func (p Provider) effectOnKeys() string {
	change, found := p.mainChange()
	hasEffect := found && !change.NoEffect && change.After.Credential != values.None
	switch {
	case p.NewPolicy == nil && !hasEffect:
		return "No change, since a check always sends a key."
	case p.Drift == values.DriftUnsafe && p.Held:
		return "They show as not verified. Merging this stops the check from asking."
	case p.Drift == values.DriftUnsafe && p.NewPolicy != nil && p.NewPolicy.Verdict != providers.VerdictProbe:
		return "No route checks keys any more, so they show as not verified. Merging this stops the check from asking."
	case p.Drift == values.DriftUnsafe:
		return "Until this is merged, they show as not verified."
	case hasEffect:
		return change.Effect
	case p.NewPolicy.Verdict != providers.VerdictProbe:
		return "They will show as not verified."
	case p.Policy.Verdict != providers.VerdictProbe:
		return "They could not be verified, and will be."
	}
	return "They are verified now, and still will be."
}

func (p Provider) newCheck() string {
	switch {
	case p.NewPolicy == nil:
		return "the same"
	case p.NewPolicy.Verdict == providers.VerdictProbe:
		return markdown.Code(p.NewPolicy.Probe)
	case p.NewPolicy.Verdict == providers.VerdictPrefix:
		return "the key's prefix only"
	}
	return "none"
}

// markdownNeedsPerson lists what the job could not settle: held providers, moved ones, and findings that it left.
func (r Report) markdownNeedsPerson() string {
	var b strings.Builder
	var silent []string
	for _, p := range r.worstFirst() {
		questions := p.openQuestions()
		for _, remark := range questions {
			fmt.Fprintf(&b, "%s: %s\n\n", markdown.Code(p.ID), markdown.ProseWithAddresses(remark.Text))
			if remark.Fix != "" {
				b.WriteString("    " + terminal.Text(remark.Fix) + "\n\n")
			}
		}
		if p.Held && len(questions) == 0 {
			silent = append(silent, markdown.Code(p.ID))
		}
	}
	if len(silent) > 0 {
		b.WriteString("Held, since they gave no clear answer: " + strings.Join(silent, ", ") + ".\n\n")
	}
	if b.Len() == 0 {
		return ""
	}
	return "### Needs a person\n\n" + b.String()
}

// openQuestions returns what somebody has to act on: a provider's move, and one other remark at most.
func (p Provider) openQuestions() (remarks []values.Remark) {
	if p.Move != nil {
		remarks = append(remarks, *p.Move)
	}
	switch {
	case p.Held && len(p.Warnings) > 0 && p.Warnings[0].Fix != "":
		remarks = append(remarks, p.Warnings[0])
	case p.Failed() && p.NewPolicy == nil:
		remarks = append(remarks, p.Findings[0])
	case p.Attention != "" && p.Move == nil:
		remarks = append(remarks, values.Remark{Text: p.Attention})
	}
	return slices.Compact(remarks)
}

// markdownDetails folds away every changed answer, and every provider's verdict.
func (r Report) markdownDetails(otherChanges []string) string {
	var b strings.Builder
	for _, line := range slices.Concat([]string{r.summary()}, otherChanges, r.carriedOver()) {
		b.WriteString(markdown.Prose(line) + "\n\n")
	}
	var changes [][]string
	for _, p := range r.worstFirst() {
		for _, c := range p.Changes {
			changes = append(changes, append([]string{markdown.Code(p.ID)}, changeRow(c)...))
		}
		if why := p.Undecided(); why != "" {
			b.WriteString(markdown.Code(p.ID) + ": " + markdown.Code(why) + "\n\n")
		}
	}
	if len(changes) > 0 {
		b.WriteString(markdown.Table(append([]string{"Provider"}, changeHeader...), changes) + "\n")
	}
	return "<details><summary>Every changed answer</summary>\n\n" + b.String() + "</details>\n\n" + r.markdownVerdicts()
}
