package suite

import (
	"fmt"
	"io"
	"maps"
	"os"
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

// silenceGinkgo must run before the specs start, which is why a flag's parsing does it.
func silenceGinkgo() { formatter.ColorableStdOut = io.Discard }

// endBriefly prints the specs' line and then the report. It closes standard output, so that the findings and their
// command stay last on the screen: Go's own PASS or FAIL would add nothing to the exit code.
func (a *run) endBriefly(specs ginkgo.Report) {
	fmt.Print(a.briefly(specs))
	if verdicts := a.verdicts(); verdicts != "" {
		fmt.Print("\n" + verdicts)
	}
	_ = os.Stdout.Close() // All that matters has been written.
}

// briefly sums up the specs in a line, below each failure that the report's findings do not already tell.
func (a *run) briefly(specs ginkgo.Report) string {
	var b strings.Builder
	var passed, failed int
	skips := map[string]int{}
	for _, spec := range specs.SpecReports {
		switch why := spec.Failure.Message; {
		case spec.Failed():
			failed++
			if a.players == nil || !a.report.Failed() {
				fmt.Fprintf(&b, "%s\n%s\n\n", strings.TrimSpace(spec.FullText()), why)
			}
		case spec.LeafNodeType != types.NodeTypeIt:
		case spec.State == types.SpecStatePassed:
			passed++
		case why == skipUnconfirmed || why == skipUnexplained:
			skips[why]++
		case a.players != nil && why != "":
			skips["the run could not tell"]++
		}
	}
	fmt.Fprintf(&b, "Specs: %d passed, %d failed", passed, failed)
	for _, why := range slices.Sorted(maps.Keys(skips)) {
		fmt.Fprintf(&b, ", %d skipped since %s", skips[why], why)
	}
	return strings.TrimLeft(b.String(), "\n") + ".\n"
}
