package suite

import (
	"fmt"
	"io"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/onsi/ginkgo/v2"
	"github.com/onsi/ginkgo/v2/formatter"
	"github.com/onsi/ginkgo/v2/types"
)

// Reasons for skipping a spec, which the brief summary counts apart.
const (
	skipUnconfirmed = "no good key has confirmed the probe"
	skipUnexplained = "a check cannot tell that the rejection is about the key"
)

// A mark is what one of our specs tells the brief summary about itself.
type mark string

const (
	markUndecided mark = "the run could not tell"
	markInReport  mark = "the report has its finding"
)

func (m mark) set() {
	if flags.isBrief() {
		ginkgo.AddReportEntry(string(m), ginkgo.ReportEntryVisibilityNever)
	}
}

func (m mark) isOn(spec types.SpecReport) bool {
	return slices.ContainsFunc(spec.ReportEntries, func(e types.ReportEntry) bool { return e.Name == string(m) })
}

// A briefOutput takes the place of Ginkgo's output, for all the audits in a suite.
type briefOutput struct {
	runs   []*run
	screen io.Writer

	hasSummedUp, hasLateFailure bool
}

var brief briefOutput

// register must be called at the top level, before the specs start.
func (o *briefOutput) register() {
	o.screen, formatter.ColorableStdOut = formatter.ColorableStdOut, o
	ginkgo.ReportAfterSuite("in brief", o.sumUp)
}

// lateFailure matches the heading under which Ginkgo tells of a ReportAfterSuite node that has failed.
var lateFailure = regexp.MustCompile(`\[ReportAfterSuite\] \[[A-Z]+\]`)

// Write drops what Ginkgo prints, unless a node fails after the summary, which then cannot have named it.
func (o *briefOutput) Write(text []byte) (int, error) {
	if o.hasSummedUp && lateFailure.Match(text) {
		o.hasLateFailure = true
	}
	if flags.isBrief() && !o.hasLateFailure {
		return len(text), nil
	}
	return o.screen.Write(text)
}

// sumUp prints the failures, a line on the specs, and then the report, so that the findings and their command are last.
func (o *briefOutput) sumUp(specs ginkgo.Report) {
	if !flags.isBrief() {
		return
	}
	fmt.Print(failures(specs) + counts(specs))
	for _, a := range o.runs {
		if verdicts := a.verdicts(); verdicts != "" {
			fmt.Print("\n" + verdicts)
		}
	}
	o.hasSummedUp = true
}

// failures names all that has failed, whether or not it is ours. Each has its message, here or in the report.
func failures(specs ginkgo.Report) string {
	var inFull, inReport strings.Builder
	for _, spec := range specs.SpecReports.WithState(types.SpecStateFailureStates) {
		all := []types.Failure{spec.Failure}
		for _, additional := range spec.AdditionalFailures {
			all = append(all, additional.Failure)
		}
		isAssertion := spec.State == types.SpecStateFailed && spec.Failure.FailureNodeType == types.NodeTypeIt
		if markInReport.isOn(spec) && isAssertion && len(all) == 1 {
			fmt.Fprintf(&inReport, "  %s\n", nameOf(spec))
			continue
		}
		fmt.Fprintf(&inFull, "Failed: %s\n", nameOf(spec))
		for _, failure := range all {
			inFull.WriteString(messageOf(failure))
		}
		inFull.WriteString("\n")
	}
	for _, reason := range specs.SpecialSuiteFailureReasons {
		fmt.Fprintf(&inFull, "Failed: the suite\n%s\n\n", reason)
	}
	if inReport.Len() > 0 {
		fmt.Fprintf(&inFull, "Failed, for the reasons in the report below:\n%s\n", inReport.String())
	}
	return inFull.String()
}

func nameOf(spec types.SpecReport) string {
	if spec.LeafNodeType == types.NodeTypeIt {
		return spec.FullText()
	}
	return strings.TrimSpace(fmt.Sprintf("[%s] %s", spec.LeafNodeType, spec.LeafNodeText))
}

func messageOf(failure types.Failure) string {
	message := strings.TrimSpace(failure.Message)
	if failure.ForwardedPanic != "" {
		message += ": " + failure.ForwardedPanic
	}
	message += fmt.Sprintf("\nAt %s\n", failure.Location)
	if failure.AdditionalFailure != nil { // It is what a node that timed out was waiting for.
		message += messageOf(failure.AdditionalFailure.Failure)
	}
	return message
}

// counts sums up the specs in a line.
func counts(specs ginkgo.Report) string {
	var passed, failed int
	skips := map[string]int{}
	for _, spec := range specs.SpecReports {
		switch why := spec.Failure.Message; {
		case spec.Failed():
			failed++
		case spec.LeafNodeType != types.NodeTypeIt:
		case spec.State == types.SpecStatePassed:
			passed++
		case why == skipUnconfirmed || why == skipUnexplained:
			skips[why]++
		case markUndecided.isOn(spec):
			skips[string(markUndecided)]++
		}
	}
	line := fmt.Sprintf("Specs: %d passed, %d failed", passed, failed)
	for _, why := range slices.Sorted(maps.Keys(skips)) {
		line += fmt.Sprintf(", %d skipped since %s", skips[why], why)
	}
	return line + ".\n"
}
