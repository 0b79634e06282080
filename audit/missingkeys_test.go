package audit

import (
	"fmt"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/probeaudit/probeaudit/audit/audittest"
	"github.com/probeaudit/probeaudit/audit/internal/workspace"
	"github.com/probeaudit/probeaudit/providers/keys"
)

var _ = Describe("A run that finds no key", func() {
	var live Live
	var warnings []string
	BeforeEach(func() {
		live, warnings = liveFrom(audittest.Gated(), false), nil
		live.Keys = &keys.Resolver{Getenv: func(string) string { return "" }}
		live.Warn = func(text string) { warnings = append(warnings, text) }
	})

	It("names a few of a hundred providers, and counts the rest", func() {
		jobs := make([]job, 101)
		for i := range jobs {
			jobs[i].written.ID, jobs[i].lacksKey = fmt.Sprint("p", i), i > 0
		}
		live.warnOfMissingKeys(Workspace{}, jobs, workspace.RemedyTypeKey)
		Expect(warnings).To(HaveExactElements(And(
			HavePrefix("No key was found for p1, p2, p3, p4, p5 and 95 more,"),
			HaveSuffix("Run: probeaudit record p1 --key-stdin"))))
	})

	It("builds the binary in its advice where the make targets have not", func(ctx SpecContext) {
		w := onboarded(audittest.Gated(), "acme")
		w.MakeHints = true
		Expect(Record(ctx, w, Recording{Live: live, Accept: true})).Error().NotTo(HaveOccurred())
		Expect(warnings).
			To(HaveExactElements(HaveSuffix("Run: make build && bin/probeaudit record acme --key-stdin --accept")))
	})
})
