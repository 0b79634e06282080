//go:build unix

package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"syscall"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"
	"github.com/onsi/gomega/gbytes"
	"github.com/onsi/gomega/gexec"

	"github.com/probeaudit/probeaudit/audit/audittest"
)

// launch starts a program in a folder. testscript puts this test binary on PATH as probeaudit.
func launch(dir, program string, args ...string) *gexec.Session {
	GinkgoHelper()
	cmd := exec.Command(program, args...)
	cmd.Dir = dir
	session, err := gexec.Start(cmd, GinkgoWriter, GinkgoWriter)
	Expect(err).NotTo(HaveOccurred())
	DeferCleanup(func() { session.Kill().Wait(patience) })
	return session
}

func exitOf(dir, program string, args ...string) int {
	GinkgoHelper()
	return launch(dir, program, args...).Wait(patience).ExitCode()
}

// recordedWorkspace returns a workspace of providers p0, p1 and so on, whose gated model lists are on record.
func recordedWorkspace(size int) (dir string, servers []*audittest.Server) {
	GinkgoHelper()
	dir = GinkgoT().TempDir()
	for i := range size {
		server := audittest.Start(audittest.Config{Script: audittest.Gated()})
		DeferCleanup(server.Close)
		servers = append(servers, server)
		writeFile(filepath.Join(dir, fmt.Sprintf("providers/catalog/p%d.yaml", i)),
			fmt.Sprintf("id: p%d\ntype: openai\nbase_url: %s\n", i, server.URL))
	}
	Expect(exitOf(dir, "probeaudit", "record", "--accept")).To(BeZero())
	return dir, servers
}

var _ = Describe("Every file stays whole", Label("no-catalog"), func() {
	var dir string
	var servers []*audittest.Server
	cassette := func(i int) string {
		return readFile(filepath.Join(dir, fmt.Sprintf("cassettes/recordings/p%d.yaml", i)))
	}
	hanging := audittest.Script{"*": {Any: audittest.Reply{Fault: audittest.Hang}}}

	BeforeEach(func() {
		dir, servers = recordedWorkspace(12)
		for _, server := range servers {
			server.Rescript(audittest.PublicModels())
		}
	})

	DescribeTable("when record is stopped: what was done is kept, and the rest is as it was",
		func(signal syscall.Signal, code, audit int) {
			servers[1].Rescript(hanging)
			done, stuck := cassette(0), cassette(1)
			session := launch(dir, "probeaudit", "record", "--accept", "--timeout", "1m")
			Eventually(cassette).WithArguments(0).WithTimeout(patience).WithPolling(time.Millisecond).
				ShouldNot(Equal(done))
			Expect(session.Signal(signal).Wait(patience).ExitCode()).To(Equal(code))
			Expect(cassette(1)).To(Equal(stuck))
			Expect(exitOf(dir, "probeaudit", "audit", "--check")).To(Equal(audit))
			Expect(exitOf(dir, "probeaudit", "audit", "--accept")).To(BeZero(), "the lock must be free")
		},
		Entry("by an interrupt, which also brings the document up to date", syscall.SIGINT, 3, 0),
		Entry("by kill -9, which leaves the document stale", syscall.SIGKILL, 128+9, 1),
	)

	It("when writes fail half way", func() {
		before, document := cassette(0), readFile(filepath.Join(dir, "VALIDATION.md"))
		session := launch(dir, "sh", "-c", "trap '' XFSZ; ulimit -f 1; exec probeaudit record --accept")
		Expect(session.Wait(patience).ExitCode()).To(Equal(2))
		Expect(session.Err).To(gbytes.Say(`p0\.yaml: cannot be written`))
		Expect(cassette(0)).To(Equal(before))
		Expect(readFile(filepath.Join(dir, "VALIDATION.md"))).To(Equal(document))
		Expect(os.ReadDir(filepath.Join(dir, "cassettes/recordings"))).To(HaveLen(len(servers)))
		Expect(exitOf(dir, "probeaudit", "audit", "--check")).To(BeZero())
	})

	It("when two runs record at once: the second waits, and neither loses the other's rows", func() {
		servers[1].Rescript(hanging)
		sent := len(servers[1].Requests())
		first := launch(dir, "probeaudit", "record", "--accept", "p0", "p1", "--timeout", "1m")
		Eventually(servers[1].Requests).WithTimeout(patience).ShouldNot(HaveLen(sent))
		second := launch(dir, "probeaudit", "record", "--accept", "p2")
		Eventually(second.Err).WithTimeout(patience).Should(gbytes.Say("Waiting for another run"))
		servers[1].Rescript(audittest.Script{"*": {Any: audittest.Reply{Fault: audittest.Reset}}})
		servers[1].DropConnections()
		Expect(first.Wait(patience).ExitCode()).To(Equal(3))
		Expect(second.Wait(patience).ExitCode()).To(BeZero())
		Expect(exitOf(dir, "probeaudit", "audit", "--check")).To(BeZero())
		Expect(readFile(filepath.Join(dir, "VALIDATION.md"))).
			To(And(ContainSubstring("`p0` | `POST"), ContainSubstring("`p2` | `POST")))
	})
})

var _ = It("Sixty providers are all reached under a limit of 64 open files", func() {
	dir, _ := recordedWorkspace(60)
	Expect(exitOf(dir, "sh", "-c", "ulimit -n 64; exec probeaudit drift --concurrency 1000")).To(BeZero())
})
