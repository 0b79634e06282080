package porttest_test

import (
	"os"
	"path/filepath"

	esbuild "github.com/evanw/esbuild/pkg/api"
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/probeaudit/probeaudit/internal/export/porttest"
	"github.com/probeaudit/probeaudit/internal/export/porttest/runtimes"
)

// programOf returns the path of a runtime, or skips the specs that need it.
func programOf(runtime runtimes.Runtime) string {
	GinkgoHelper()
	path, err := runtime.Find()
	if err == nil {
		return path
	}
	if runtimes.AreRequired() {
		Fail("REQUIRE_PORTS is set, but " + err.Error())
	}
	keepOutOfTestCache()
	Skip(err.Error())
	return ""
}

// keepOutOfTestCache makes go test run the package again next time, when the runtime may be there. Its cache watches
// no file outside the module, but does watch each folder that a test enters, and the test program's will be gone.
func keepOutOfTestCache() {
	program, err := os.Executable()
	Expect(err).NotTo(HaveOccurred())
	GinkgoT().Chdir(filepath.Dir(program))
}

// stripTypes writes keycheck.mjs from keycheck.ts, which an older Node.js cannot run.
func stripTypes(dir string) {
	GinkgoHelper()
	Expect(esbuild.Build(esbuild.BuildOptions{
		EntryPoints: []string{filepath.Join(dir, "keycheck.ts")},
		Outfile:     filepath.Join(dir, "keycheck.mjs"),
		Write:       true,
	}).Errors).To(BeEmpty())
}

// copies is low because each process must warm up, which takes longer than its share of the vectors.
const copies = 2

// These run on whatever runtimes the machine has. The slower specs run in make e2e, on pinned ones.

var _ = Describe("The TypeScript export", Ordered, ContinueOnFailure, func() {
	var port porttest.Port
	BeforeAll(func() {
		node := programOf(runtimes.Node)
		dir := porttest.Folder("typescript", "keycheck.ts", "driver.mjs")
		stripTypes(dir)
		port = porttest.StartCopies(copies, dir, node, "driver.mjs")
	})
	porttest.QuickSpecs(&port)
})

var _ = Describe("The Python export", Ordered, ContinueOnFailure, func() {
	var port porttest.Port
	var python, dir string
	BeforeAll(func() {
		python = programOf(runtimes.Python)
		dir = porttest.Folder("python", "keycheck.py", "driver.py")
		port = porttest.StartCopies(copies, dir, python, "-S", "driver.py")
	})
	porttest.QuickSpecs(&port)
	pythonSpecs(&python, &dir)
})
