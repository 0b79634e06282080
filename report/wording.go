package report

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/probeaudit/probeaudit/internal/terminal"
	"github.com/probeaudit/probeaudit/internal/values"
	"github.com/probeaudit/probeaudit/providers"
)

func (r Report) count(holds func(Provider) bool) int {
	n := 0
	for _, p := range r.Providers {
		if holds(p) {
			n++
		}
	}
	return n
}

// A tally is the number of providers with one result.
type tally struct {
	Result string
	Count  int
}

func (r Report) tallies() []tally {
	var all []tally
	for _, result := range results {
		if n := r.count(func(p Provider) bool { return p.Result() == result }); n > 0 {
			all = append(all, tally{result, n})
		}
	}
	return all
}

// isBlank reports whether a provider's row would say only that there is no evidence. Rows show no notes.
func (p Provider) isBlank() bool {
	p.Facts.Note = ""
	return p.Assessment().IsBlank() && p.Result() == resultOK && !p.noteworthy()
}

// okByEvidence splits the count of providers that are ok, since that says little of one with no real evidence.
func (r Report) okByEvidence(total int) (parts []string) {
	for _, kind := range []struct {
		evidence values.Origin
		words    string
	}{
		{values.Live, "ok on live evidence"}, {values.Imported, "ok on imported evidence"},
		{values.Simulated, "ok on simulated evidence"}, {"", "unrecorded"},
	} {
		n := r.count(func(p Provider) bool { return p.Result() == resultOK && p.Evidence == kind.evidence })
		if kind.evidence == values.Live && n == total {
			return []string{fmt.Sprintf("%d ok", n)}
		}
		if n > 0 {
			parts = append(parts, fmt.Sprintf("%d %s", n, kind.words))
		}
	}
	return parts
}

// summary gives the counts in one sentence.
func (r Report) summary() string {
	var parts []string
	for _, t := range r.tallies() {
		if t.Result == resultOK {
			parts = append(parts, r.okByEvidence(t.Count)...)
		} else {
			parts = append(parts, fmt.Sprintf("%d %s", t.Count, t.Result))
		}
	}
	if len(parts) == 0 {
		return "No providers."
	}
	return countProviders(len(r.Providers)) + ": " + strings.Join(parts, ", ") + "."
}

// coverage counts a check as working only if this run found nothing wrong with it.
func (r Report) coverage() values.Coverage {
	all := make([]values.Assessment, len(r.Providers))
	for i, p := range r.Providers {
		all[i] = p.saved()
		isStillUnsafe := p.Drift == values.DriftUnsafe && p.NewPolicy == nil
		if all[i].Policy.Verdict == providers.VerdictProbe && (p.NoAPI || isStillUnsafe) {
			all[i].MatchesPolicy = false
		}
	}
	return values.CoverageOf(all)
}

// caveats are the sentences about the run as a whole.
func (r Report) caveats() []string {
	var lines []string
	if len(r.Providers) > 1 {
		lines = append(lines, r.coverage().String())
	}
	if n := r.count(func(p Provider) bool { return p.saved().Evidence == values.Simulated }); n > 0 {
		lines = append(
			lines,
			fmt.Sprintf("Simulated evidence for %s: a test server gave those answers, not the provider.",
				countProviders(n)),
		)
	}
	if n := r.count(Provider.isBlank); n > values.MostBlankRows {
		lines = append(lines,
			fmt.Sprintf("%d providers have no evidence and no policy yet. `record --accept` gives them theirs.", n))
	}
	lines = append(lines, r.carriedOver()...)
	if n := r.count(func(p Provider) bool { return len(p.harmlessChanges()) > 0 }); n > 0 {
		lines = append(
			lines,
			fmt.Sprintf("Changes with no effect are folded away for %s. JSON, Markdown and HTML list them.",
				countProviders(n)),
		)
	}
	for _, difference := range r.Document.Differences {
		lines = append(lines, "Hand-written tables: "+difference)
	}
	for _, file := range r.Document.withExports() {
		lines = append(lines, file.sentence())
	}
	return append(lines, r.Notes...)
}

// carriedOver says which answers on the policies' probes did not come in this run, in one line for each date.
func (r Report) carriedOver() (lines []string) {
	byDate := map[string][]string{}
	for _, p := range r.Providers {
		credentials, probe := map[string][]string{}, p.saved().Policy.Probe
		for _, a := range p.Answers {
			if a.CarriedOver && (probe == "" || a.Probe == probe) &&
				!slices.Contains(credentials[a.Recorded], a.Caller()) {
				credentials[a.Recorded] = append(credentials[a.Recorded], a.Caller())
			}
		}
		for date, names := range credentials {
			byDate[date] = append(byDate[date], fmt.Sprintf("%s (%s)", p.ID, strings.Join(names, ", ")))
		}
	}
	for _, date := range slices.Sorted(maps.Keys(byDate)) {
		lines = append(lines, fmt.Sprintf("Answers carried over from %s: %s.", date, strings.Join(byDate[date], ", ")))
	}
	return lines
}

func (p Provider) effectiveChanges() []values.Change {
	return slices.DeleteFunc(slices.Clone(p.Changes), func(c values.Change) bool { return c.NoEffect })
}

func (p Provider) harmlessChanges() []values.Change {
	return slices.DeleteFunc(slices.Clone(p.Changes), func(c values.Change) bool { return !c.NoEffect })
}

// noteworthy reports whether the provider has more to tell than its table row.
func (p Provider) noteworthy() bool {
	return len(p.Findings)+len(p.Warnings)+len(p.effectiveChanges()) > 0 || p.Skipped != "" || p.KeySource != ""
}

// remarks are the provider's sentences, the findings first.
func (p Provider) remarks() []values.Remark {
	all := slices.Concat(p.Findings, p.Warnings)
	if p.Skipped != "" {
		all = append(all, values.Remark{Text: "Not probed: " + p.Skipped + "."})
	}
	if p.KeySource != "" {
		all = append(all, values.Remark{Text: "Good key from " + p.KeySource + "."})
	}
	return all
}

// Undecided says why a live run could not tell about the provider, or "" if it could.
func (p Provider) Undecided() string {
	if p.Failed() || p.Skipped == "" && p.Drift != values.DriftInconclusive {
		return ""
	}
	var sentences []string
	for _, remark := range p.remarks() {
		sentences = append(sentences, remark.String())
	}
	return cmp.Or(terminal.Text(strings.Join(sentences, " ")), string(values.DriftInconclusive))
}

func countProviders(n int) string {
	if n == 1 {
		return "1 provider"
	}
	return fmt.Sprintf("%d providers", n)
}
