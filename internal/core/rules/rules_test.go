package rules_test

import (
	"flag"
	"os"
	"testing"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/probeaudit/probeaudit/internal/core/rules"
)

var update = flag.Bool("update", false, "rewrite the core's generated rules")

func TestRules(t *testing.T) {
	RegisterFailHandler(Fail)
	RunSpecs(t, "Rules")
}

var _ = It("The core runs on the rules as they are written", func() {
	const path = "../rules_generated.go"
	source, err := rules.Written().GoSource()
	Expect(err).NotTo(HaveOccurred())
	if *update {
		Expect(os.WriteFile(path, source, 0o600)).To(Succeed())
	}
	Expect(os.ReadFile(path)).To(WithTransform(func(file []byte) bool { return string(file) == string(source) },
		BeTrue()), "%s is stale. Run: make generate", path)
})

var _ = It("A misspelt field is reported with its line", func() {
	Expect(rules.Parse("signals:\n  - id: a\n    patern: b\n")).
		Error().To(MatchError(ContainSubstring("line 3: field patern")))
})
