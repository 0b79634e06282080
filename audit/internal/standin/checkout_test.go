//go:build e2e

package standin_test

import (
	"flag"
	"os"
	"os/exec"
	"path/filepath"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/probeaudit/probeaudit/audit"
	"github.com/probeaudit/probeaudit/internal/values"
)

var checkoutSeed = flag.Uint64("checkout.seed", 1, "picks how each provider answers the rehearsed recording")

var _ = It("The tests that read the catalog pass after a first recording", Label("checkout"), func(ctx SpecContext) {
	const root = "../../.."
	checkout := GinkgoT().TempDir()
	for _, folder := range []string{"audit", "cassettes", "cmd", "docs", "internal", "providers", "report", ".github"} {
		Expect(os.CopyFS(filepath.Join(checkout, folder), os.DirFS(filepath.Join(root, folder)))).To(Succeed())
	}
	for _, name := range []string{"go.mod", "go.sum", "Makefile", "README.md", "CHANGELOG.md", "VALIDATION.md"} {
		data, err := os.ReadFile(filepath.Join(root, name))
		Expect(err).NotTo(HaveOccurred())
		Expect(os.WriteFile(filepath.Join(checkout, name), data, 0o600)).To(Succeed())
	}
	r, _ := rehearse(ctx, audit.Workspace{Dir: checkout}, *checkoutSeed, true)
	Expect(r.Providers).To(ContainElement(HaveField("Evidence", values.Live)))

	// The output is passed on as it is, so that whatever reads a log finds the test that failed in there.
	const flags = "TEST_FLAGS=-short -vet=off -ginkgo.label-filter=!no-catalog"
	test := exec.CommandContext(ctx, "make", "-C", checkout, "test", flags)
	test.Stdout, test.Stderr = os.Stdout, os.Stderr
	if err := test.Run(); err != nil {
		Fail("make test failed, as its output above shows: " + err.Error())
	}
})
