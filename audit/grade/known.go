package grade

import (
	"fmt"
	"slices"
	"strings"

	"github.com/probeaudit/probeaudit/cassettes"
	"github.com/probeaudit/probeaudit/internal/textfile"
	"github.com/probeaudit/probeaudit/report"
)

// Known is a file of known failures. Each line has a provider's id and a case's name, and # starts a comment.
// A listed failure is no finding. A listed case that passes is one, so that the list can only shrink.
type Known struct{ lines []knownLine }

type knownLine struct {
	text           string
	provider, name string // both empty for a comment
}

const knownHeading = "# Failures that `probeaudit grade --known` lets pass: a provider and a case on each line."

func caseNames() []string {
	names := []string{badKeyCase, goodKeyCase}
	for _, scenario := range cassettes.Scenarios() {
		names = append(names, string(scenario))
	}
	return names
}

// ParseKnown reads a file of known failures. An error names the file, the line and the fix.
func ParseKnown(name string, data []byte) (k Known, err error) {
	for line := range strings.Lines(string(textfile.Text(data))) {
		entry := knownLine{text: strings.TrimRight(line, "\r\n")}
		content, _, _ := strings.Cut(line, "#")
		switch words := strings.Fields(strings.ToLower(content)); {
		case len(words) == 2 && slices.Contains(caseNames(), words[1]):
			entry.provider, entry.name = words[0], words[1]
		case len(words) > 0:
			return Known{}, &textfile.Error{
				File: name, Line: len(k.lines) + 1, Problem: "is not a provider and a case",
				Fix: "write it like `groq outage`; the cases are " + strings.Join(caseNames(), ", "),
			}
		}
		k.lines = append(k.lines, entry)
	}
	return k, nil
}

func (k Known) lists(provider, name string) bool {
	return slices.ContainsFunc(k.lines, func(l knownLine) bool { return l.provider == provider && l.name == name })
}

// standingOf returns the mistake that a validator made in a case, and whether it ran that case with no fault at all.
func standingOf(grade report.Grade, name string) (mistake string, passed bool) {
	runs := slices.DeleteFunc(grade.AllRuns(), func(r report.GradeRun) bool { return r.Case != name })
	passed = len(runs) > 0
	for _, run := range runs {
		if run.Mistake != "" {
			return run.Mistake, false
		}
		passed = passed && run.Outcome != ""
	}
	return "", passed
}

// weigh returns the grade with its findings. A validator that proved nothing has mended nothing.
func (k Known) weigh(grade report.Grade, isProved bool) report.Grade {
	var scenarios []string
	for _, name := range caseNames() {
		mistake, passed := standingOf(grade, name)
		switch isListed := k.lists(grade.ID, name); {
		case isListed && passed && isProved:
			grade.Mended = append(grade.Mended, name)
		case mistake == "":
		case isListed:
			grade.Known = append(grade.Known, name)
		case name == badKeyCase || name == goodKeyCase:
			grade.Findings = append(grade.Findings, mistake)
		default:
			scenarios = append(scenarios, name)
		}
	}
	if len(scenarios) > 0 {
		grade.Findings = append(grade.Findings, "fails "+strings.Join(scenarios, " "))
	}
	if len(grade.Mended) > 0 {
		grade.Findings = append(grade.Findings,
			fmt.Sprintf("passes %s now: take that off the known failures", strings.Join(grade.Mended, " ")))
	}
	return grade
}

// Updated returns the list with the failures of a grading. Comments stay, and so do the cases that were not run.
func (k Known) Updated(grading report.Grading) Known {
	lines := slices.Clone(k.lines)
	if len(lines) == 0 {
		lines = []knownLine{{text: knownHeading}}
	}
	for _, grade := range grading.Providers {
		for _, name := range caseNames() {
			mistake, passed := standingOf(grade, name)
			if passed {
				isIt := func(l knownLine) bool { return l.provider == grade.ID && l.name == name }
				lines = slices.DeleteFunc(lines, isIt)
			} else if mistake != "" && !k.lists(grade.ID, name) {
				lines = append(lines, knownLine{grade.ID + " " + name, grade.ID, name})
			}
		}
	}
	return Known{lines}
}

// File returns the content of the file.
func (k Known) File() (file []byte) {
	for _, line := range k.lines {
		file = append(file, line.text+"\n"...)
	}
	return file
}

// Weigh returns a grading as it stands against these known failures.
func (k Known) Weigh(grading report.Grading) report.Grading {
	grading.Providers = slices.Clone(grading.Providers)
	for i, grade := range grading.Providers {
		grade.Findings, grade.Known, grade.Mended = nil, nil, nil
		grading.Providers[i] = k.weigh(grade, grading.Unproved == "")
	}
	return grading
}
