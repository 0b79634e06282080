package report_test

import (
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/probeaudit/probeaudit/report"
)

var _ = Describe("The legend", func() {
	It("explains each term on the screen once, even where a line wraps within it", func() {
		legend := report.Legend("the decoy\n   key got 200\nunsupported: key_ignored\nunsupported: key_ignored")
		Expect(strings.Split(legend, "\n")).To(HaveExactElements(
			"What the terms mean:", HavePrefix("  decoy key: "),
			HavePrefix("  key_ignored: A bad key is let in"), "", ""))
	})

	It("is left out if there is nothing to explain", func() {
		Expect(report.Legend("2 providers: 2 ok.\nunsupported: pinned")).To(BeEmpty())
	})
})
