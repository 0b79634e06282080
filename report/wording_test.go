package report_test

import (
	"fmt"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/probeaudit/probeaudit/providers"
	"github.com/probeaudit/probeaudit/report"
)

var _ = DescribeTable("The summary names the providers whose check replay does not show to work",
	func(unproved int, want string) {
		working := result("working", providers.TypeOpenAI, trustModels)
		working.RejectsBadKey = true
		r := report.Report{Providers: []report.Provider{working}}
		for i := unproved; i > 0; i-- {
			r.Providers = append(r.Providers, result(fmt.Sprintf("p%02d", i), providers.TypeOpenAI, trustModels))
		}
		var screen strings.Builder
		Expect(r.WriteTable(&screen)).To(Succeed())
		Expect(strings.Join(strings.Fields(screen.String()), " ")).To(ContainSubstring(
			"For %d more, replay does not show that the check calls a bad key invalid: %s", unproved, want))
	},
	Entry("in order, and without the one that works", 2, "p01, p02."),
	Entry("all of ten", 10, "p01, p02, p03, p04, p05, p06, p07, p08, p09, p10."),
	Entry("ten of very many", 40, "p01, p02, p03, p04, p05, p06, p07, p08, p09, p10 and 30 more."),
)
