package cassettes_test

import (
	"fmt"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/probeaudit/probeaudit/cassettes"
	"github.com/probeaudit/probeaudit/internal/values"
	"github.com/probeaudit/probeaudit/providers"
)

var _ = Describe("A cassette with hundreds of names in a mapping", func() {
	names := func(format string) string {
		var b strings.Builder
		for i := range 300 {
			fmt.Fprintf(&b, format, i)
		}
		return b.String()
	}
	parseWith := func(place, added string) (*cassettes.Cassette, error) {
		file := string(record(providers.TypeOpenAI, gated, values.Junk).Marshal())
		return cassettes.Parse("acme.yaml", []byte(strings.Replace(file, place, place+added, 1)))
	}

	It("keeps every header", func() {
		c, err := parseWith("headers: {", names("X-%d: [v%[1]d], "))
		Expect(err).NotTo(HaveOccurred())
		Expect(c.Exchanges()[0].Request.Header).To(And(HaveLen(301), HaveKeyWithValue("X-299", []string{"v299"})))
	})

	DescribeTable("is still refused",
		func(place, added, want string) {
			Expect(parseWith(place, added)).Error().To(MatchError(ContainSubstring(want)))
		},
		Entry("for a repeat that is far from the first", "headers: {", names("X-%d: [v], ")+"X-0: [v], ",
			`acme.yaml:12: is not valid here: mapping key "X-0" already defined`),
		Entry("for an unknown field", "  response:\n", names("    field%d: 1\n"),
			"acme.yaml:15: is not valid here: unknown field field0"),
		Entry("for aliases that would fill the memory",
			"headers: {", "X: &long ["+strings.Repeat("a, ", 2000)+"], "+names("X-%d: *long, "),
			"excessive aliasing"),
	)
})
