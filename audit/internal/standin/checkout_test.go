//go:build e2e

package standin_test

import (
	"os"
	"os/exec"
	"path/filepath"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/probeaudit/probeaudit/audit"
	"github.com/probeaudit/probeaudit/internal/values"
)

var _ = It("make test passes in a checkout after that first recording", Label("checkout"), func(ctx SpecContext) {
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
	seed := uint64(GinkgoRandomSeed()) // -ginkgo.seed repeats a failure.
	r, _ := rehearse(ctx, audit.Workspace{Dir: checkout}, seed, true)
	Expect(r.Providers).To(ContainElement(HaveField("Evidence", values.Live)))
	output, err := exec.CommandContext(ctx, "make", "-C", checkout, "test").CombinedOutput()
	Expect(err).NotTo(HaveOccurred(), "seed %d: %s", seed, output)
})
