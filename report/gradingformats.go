package report

import (
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/probeaudit/probeaudit/internal/markdown"
	"github.com/probeaudit/probeaudit/internal/terminal"
	"github.com/probeaudit/probeaudit/internal/values"
)

// GradingFormats returns the formats in which a Grading can be written.
func GradingFormats() []string { return []string{"table", "json", "markdown", "junit"} }

// Write renders the grading in one of the GradingFormats.
func (g Grading) Write(w io.Writer, format Format) error {
	switch format {
	case "table":
		return g.writeTable(w)
	case "json":
		return values.WriteJSON(w, g)
	case "markdown":
		return g.writeMarkdown(w)
	case "junit":
		return g.junit().write(w)
	}
	return fmt.Errorf("unknown report format %q; use one of %s", format, strings.Join(GradingFormats(), ", "))
}

var gradeHeader = []string{"Provider", "Junk key", "Look-alike key", "Good key", "Evidence", "Finding"}

const notGraded = "not graded: "

// countsApart reports whether the summary can call the validator neither right nor wrong on this provider.
func (g Grade) countsApart() bool { return g.NotGraded != "" && len(g.Findings) == 0 }

// hasRow is false for a provider that had only scenarios, and passed them.
func (g Grade) hasRow() bool { return len(g.Runs) > 0 || len(g.Findings) > 0 || g.countsApart() }

func (g Grade) row() []string {
	finding := strings.Join(g.Findings, ", ")
	if g.countsApart() {
		finding = notGraded + g.NotGraded
	}
	columns := map[values.Credential]int{values.Junk: 1, values.Decoy: 2, values.Good: 3}
	row := []string{g.ID, "", "", "", string(g.Evidence), finding}
	for _, run := range g.Runs {
		row[columns[run.Credential]] = run.String()
	}
	return row
}

// unplayedLines name each request that could not be played, and the providers that it was sent to.
func (g Grading) unplayedLines() (lines []string) {
	const most = 10
	sentTo := map[string][]string{}
	for _, grade := range g.Providers {
		for _, request := range grade.Unplayed {
			sentTo[request] = append(sentTo[request], grade.ID)
		}
	}
	for _, request := range slices.Sorted(maps.Keys(sentTo)) {
		where := strings.Join(sentTo[request], ", ")
		if len(sentTo[request]) > mostToldApart {
			where = fmt.Sprint(len(sentTo[request]), " providers")
		}
		lines = append(lines,
			fmt.Sprintf("* %s got 501 at %s, since no answer to it is on record.", terminal.Text(request), where))
	}
	if len(lines) > most {
		return append(lines[:most],
			fmt.Sprintf("* So did %d more requests; --format json names them.", len(lines)-most))
	}
	return lines
}

// closingLines sum the grading up, with the verdict last.
func (g Grading) closingLines() []string {
	lines := g.unplayedLines()
	known, apart, hadScenarios := 0, 0, false
	for _, grade := range g.Providers {
		known, hadScenarios = known+len(grade.Known), hadScenarios || len(grade.ScenarioRuns) > 0
		if grade.countsApart() {
			apart++
		}
	}
	if slices.ContainsFunc(g.Providers, func(grade Grade) bool { return grade.SpendsTokens }) {
		lines = append(lines, "The validator spends tokens, since it asks for a real completion. That is no finding.",
			"The completions are simulated, and so is a bad key's rejection where none is on record.")
	}
	if hadScenarios {
		lines = append(lines, "The scenarios' answers are simulated.")
	}
	if known > 0 {
		lines = append(lines, fmt.Sprintf("Known failures, which are not counted: %d.", known))
	}
	if n := g.count(hasNoOutcome); n > 0 {
		lines = append(lines, fmt.Sprintf("Runs that gave no outcome: %d.", n))
	}
	if g.Unproved != "" && !g.Failed() {
		return append(lines, "Nothing was proved: "+g.Unproved+".")
	}
	verdict := fmt.Sprintf("Wrong on %d of %d.", g.wrong(), len(g.Providers)-apart)
	if apart > 0 {
		verdict += fmt.Sprintf(" Other providers, which were not graded: %d.", apart)
	}
	return append(lines, verdict)
}

// standardErrors returns the first few that differ, each indented below a line that says whose it is.
func (g Grading) standardErrors() string {
	const most = 3
	var shown []string
	var b strings.Builder
	for _, grade := range g.Providers {
		for _, run := range grade.AllRuns() {
			if run.Stderr == "" || len(shown) == most || slices.Contains(shown, run.Stderr) {
				continue
			}
			shown = append(shown, run.Stderr)
			fmt.Fprintf(&b, "Standard error for %s, %s (%s):\n\n", grade.ID, run.Case, run)
			for line := range strings.Lines(run.Stderr) {
				b.WriteString("    " + terminal.Text(line) + "\n")
			}
			b.WriteString("\n")
		}
	}
	return b.String()
}

func (g Grading) writeTable(w io.Writer) error {
	var rows [][]string
	for _, grade := range g.Providers {
		if grade.hasRow() {
			rows = append(rows, grade.row())
		}
	}
	if err := terminal.Table(w, gradeHeader, rows); err != nil {
		return err
	}
	_, err := fmt.Fprintf(w, "\n%s%s\n", g.standardErrors(), strings.Join(g.closingLines(), "\n"))
	return err
}

func (g Grading) writeMarkdown(w io.Writer) error {
	var b strings.Builder
	b.WriteString("## probeaudit grade\n\n")
	for _, line := range slices.Backward(g.closingLines()) {
		b.WriteString(markdown.Prose(line) + "\n\n")
	}
	var wrong, right [][]string
	for _, grade := range g.Providers {
		row := grade.row()
		row[0] = markdown.Code(row[0])
		if len(grade.Findings) > 0 {
			wrong = append(wrong, row)
		} else if grade.hasRow() {
			right = append(right, row)
		}
	}
	if len(wrong) > 0 {
		b.WriteString(markdown.Table(gradeHeader, wrong) + "\n")
	}
	b.WriteString(g.standardErrors())
	if len(right) > 0 {
		table := markdown.Table(gradeHeader, right)
		b.WriteString("<details><summary>No finding</summary>\n\n" + table + "\n</details>\n")
	}
	_, err := io.WriteString(w, b.String())
	return err
}

// junit has a test case for each run. A known failure is skipped, and a run with no outcome is an error.
func (g Grading) junit() junitSuite {
	suite := junitSuite{Name: "probeaudit grade"}
	for _, grade := range g.Providers {
		for _, run := range grade.AllRuns() {
			c := junitCase{Name: fmt.Sprintf("%s, %s", run.Case, run.Credential), Class: "grade." + grade.ID}
			switch {
			case run.Outcome == "":
				c.Error = &junitNote{run.String(), run.Stderr}
				suite.Errors++
			case run.Mistake != "" && slices.Contains(grade.Known, run.Case):
				c.Skipped = &junitNote{Message: "known failure: " + run.Mistake}
				suite.Skipped++
			case run.Mistake != "":
				c.Failure = &junitNote{run.Mistake, run.Stderr}
				suite.Failures++
			case slices.Contains(grade.Mended, run.Case):
				c.Failure = &junitNote{Message: "it passes now, and is still listed as a known failure"}
				suite.Failures++
			case grade.NotGraded != "":
				c.Skipped = &junitNote{notGraded + grade.NotGraded, strings.Join(grade.Unplayed, "\n")}
				suite.Skipped++
			}
			suite.Cases = append(suite.Cases, c)
		}
	}
	if g.Unproved != "" {
		note := &junitNote{Message: g.Unproved}
		suite.Cases = append(suite.Cases, junitCase{Name: "something was proved", Class: "grade", Error: note})
		suite.Errors++
	}
	return suite
}
