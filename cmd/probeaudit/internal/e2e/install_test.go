//go:build e2e

package e2e

import (
	"crypto/sha256"
	"debug/elf"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"
)

func execute(dir, program string, args ...string) string {
	GinkgoHelper()
	cmd := exec.Command(program, args...)
	cmd.Dir = dir
	output, err := cmd.CombinedOutput()
	Expect(err).NotTo(HaveOccurred(), "%s", output)
	return string(output)
}

var _ = Describe("Outside the checkout", Ordered, ContinueOnFailure, Label("install"), func() {
	root, _ := filepath.Abs("../../../..")

	var dist string
	BeforeAll(func() {
		installNode()
		dist = GinkgoT().TempDir()
		execute(root, "make", "dist", "DIST="+dist, "VERSION=v9.9.9")
	})

	fromArchive := func(scratch string) string {
		execute(scratch, "cp", "-R", dist+"/.", ".")
		archives, _ := filepath.Glob(filepath.Join(scratch, "*9.9.9*"))
		Expect(archives).To(HaveLen(8))
		for _, archive := range archives {
			data, err := os.ReadFile(archive)
			Expect(err).NotTo(HaveOccurred())
			Expect(os.ReadFile(filepath.Join(scratch, "checksums.txt"))).
				To(ContainSubstring("%s", fmt.Sprintf("%x  %s\n", sha256.Sum256(data), filepath.Base(archive))))
		}
		name := fmt.Sprintf("probeaudit_v9.9.9_%s_%s", runtime.GOOS, runtime.GOARCH)
		execute(scratch, "tar", "xzf", name+".tar.gz")
		program := filepath.Join(scratch, name, "probeaudit")
		Expect(execute(scratch, program, "--version")).To(Equal("probeaudit version 9.9.9\n"))
		if file, err := elf.Open(program); runtime.GOOS == "linux" {
			Expect(err).NotTo(HaveOccurred())
			Expect(file.ImportedLibraries()).To(BeEmpty())
			Expect(file.Close()).To(Succeed())
		}
		return program
	}
	fromClone := func(string) string {
		clone := freshClone()
		execute(clone, "make", "build")
		return filepath.Join(clone, "bin", "probeaudit")
	}

	DescribeTable("the binary runs init, onboard, audit and check", func(obtain func(scratch string) string) {
		w := newWorkspace()
		w.program = obtain(GinkgoT().TempDir())
		llama := startLlama(freePort(), GinkgoT().TempDir(), "--api-key", rightKey)
		w.run(0, "init", "groq")
		w.run(0, "onboard", "llama", "--base-url", llama.base(), "--key-env", "RIGHT_KEY")
		Expect(w.run(0, "audit", "--check").Providers).To(HaveLen(2))
		Expect(w.run(0, "check", "llama").Outcome).To(Equal("valid"))
		Expect(w.run(1, "check", "llama", "--key-env", "WRONG_KEY").Outcome).To(Equal("invalid"))
	},
		Entry("from a release archive", fromArchive),
		Entry("from a clone of the last commit", fromClone),
	)
})
