package suitetest

import (
	"os"
	"os/exec"
	"strings"
	"testing"
	"time"

	"github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/probeaudit/probeaudit/audit/audittest"
	"github.com/probeaudit/probeaudit/audit/suite"
)

// usersSuite is the value of childVariable that makes this binary an app's tests, of which the audit is one part.
const usersSuite = "user"

func describeUsersSuite() {
	suite.Describe(suite.Options{})
	ginkgo.Describe("The app", func() {
		ginkgo.It("fails", func() { ginkgo.Fail("the sum is wrong") })
		ginkgo.It("panics", func() { panic("the map is nil") })
		ginkgo.It("skips", func() { ginkgo.Skip("there is no database") })
		ginkgo.It("fails twice", func() {
			ginkgo.DeferCleanup(func() { ginkgo.Fail("the clean-up broke") })
			ginkgo.Fail("the body broke")
		})
		ginkgo.It("hangs", ginkgo.NodeTimeout(time.Millisecond), func(ctx ginkgo.SpecContext) {
			<-ctx.Done()
			ginkgo.Fail("the queue is empty")
		})
		ginkgo.PIt("is pending")
	})
	ginkgo.AfterSuite(func() { ginkgo.Fail("the server would not stop") })
	ginkgo.ReportAfterSuite("upload", func(ginkgo.Report) { ginkgo.Fail("the upload was refused") })
}

// TestAsUser holds the app's own tests, and runs only in that child.
func TestAsUser(t *testing.T) {
	if os.Getenv(childVariable) != usersSuite {
		t.Skip("TestBriefOutputNamesEveryFailureOfAUsersSuite runs it")
	}
	t.Run("specs", func(t *testing.T) {
		RegisterFailHandler(ginkgo.Fail)
		ginkgo.RunSpecs(t, "The app")
	})
	t.Run("plain", func(t *testing.T) { t.Error("the parser is wrong") })
}

// newUnsafeRig returns a rig in which zeta's policy passes a bad key.
func newUnsafeRig(t *testing.T) rig {
	r := newRig(t)
	r.zeta.Rescript(audittest.PublicModels())
	r.run(false, "-probeaudit.mode=record")
	return r
}

const unsafeSpec = "The audit zeta step 2: GET /models with a bad key is invalid under classifyAuthGated\n"

func TestBriefOutputNamesEveryFailureOfAUsersSuite(t *testing.T) {
	r := newUnsafeRig(t)
	for _, mode := range []string{"replay", "audit", "record", "drift"} {
		cmd := exec.Command(os.Args[0], "-test.run=^TestAsUser$", "-ginkgo.fail-on-pending",
			"-probeaudit.brief", "-probeaudit.mode="+mode, "-probeaudit.dir="+r.dir)
		cmd.Env = append(os.Environ(), childVariable+"="+usersSuite)
		output, err := cmd.Output()
		r.Expect(err).To(HaveOccurred())
		for _, want := range []string{
			`The audit zeta `, `audit zeta --accept|record zeta --accept`,
			`Failed: The app fails\nthe sum is wrong\nAt .*brief_test.go:\d+\n`,
			`Failed: The app panics\n.*the map is nil`,
			`Failed: The app fails twice\nthe body broke\n.*\nthe clean-up broke`,
			`Failed: The app hangs\n.*timeout.*\n.*\n(?s:.*)the queue is empty`,
			`Failed: \[AfterSuite\]\nthe server would not stop`,
			`Failed: the suite\nDetected pending specs`,
			`(?s)upload.*the upload was refused`,
			`--- FAIL: TestAsUser/plain .*\n.*the parser is wrong`,
		} {
			r.Expect(string(output)).To(MatchRegexp(want), "in mode %s", mode)
		}
		r.Expect(string(output)).NotTo(ContainSubstring("could not tell"), "the app's skip is not the audit's")
	}
}

func TestBriefOutputNamesAnUnsafePolicyAndSaysWhyOnce(t *testing.T) {
	r := newUnsafeRig(t)
	r.Expect(r.run(false, "-probeaudit.brief")).To(And(
		ContainSubstring("Failed: "+unsafeSpec+"Provider:  zeta"), MatchRegexp(`GET /models +junk key +200 ok`),
		ContainSubstring("Run: probeaudit audit zeta --accept")))
	r.Expect(r.run(false, "-probeaudit.brief", "-probeaudit.mode=audit")).To(And(
		ContainSubstring("\n  "+unsafeSpec), ContainSubstring("\nzeta: mismatch\n"), Not(ContainSubstring("Steps"))))
}

func TestMakeAuditPrintsOnlyTheSummaryAndACommandThatBuildsTheBinary(t *testing.T) {
	r := newRig(t)
	r.Expect(r.make("audit", "--no-print-directory")).
		To(MatchRegexp(`(?s)\ASpecs: 3 passed, 0 failed.*VALIDATION.md\s+is\s+up\s+to\s+date\.\n\z`))
	output := r.make("record", "KEYS=1")
	r.Expect(strings.Join(strings.Fields(output), " ")).To(ContainSubstring("No key was found for acme,"))
	r.Expect(output).To(ContainSubstring("  Run: make build && bin/probeaudit record acme --key-stdin --dir "))
}
