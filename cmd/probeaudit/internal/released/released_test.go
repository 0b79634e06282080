package released_test

import (
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"
	"github.com/onsi/gomega/gexec"

	"github.com/probeaudit/probeaudit/cmd/probeaudit/internal/released"
)

func TestReleased(t *testing.T) {
	RegisterFailHandler(Fail)
	RunSpecs(t, "Released")
}

const root = "../../../.."

var (
	binary  string
	surface []string
)

var _ = BeforeSuite(func() {
	// go test caches a result until a file that the test has read changes, so it must read the source.
	for _, dir := range []string{"audit", "cassettes", "cmd", "internal", "providers", "report"} {
		Expect(contents(filepath.Join(root, dir))).NotTo(BeEmpty())
	}
	var err error
	binary, err = gexec.Build("github.com/probeaudit/probeaudit/cmd/probeaudit")
	Expect(err).NotTo(HaveOccurred())
	DeferCleanup(gexec.CleanupBuildArtifacts)
	surface, err = released.Surface(binary, GinkgoT().TempDir())
	Expect(err).NotTo(HaveOccurred())
})

func contents(dir string) map[string]string {
	GinkgoHelper()
	files := map[string]string{}
	Expect(filepath.WalkDir(dir, func(path string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		data, err := os.ReadFile(path)
		files[path] = string(data)
		return err
	})).To(Succeed())
	return files
}

// corrected are the lines of each pin that hold a wrong result. To correct one is no break.
var corrected = map[string][]string{
	"eefa587": {"exit 0 of: probeaudit grade gated -- sh astray.sh", sharedKey}, // That validator proves nothing.
	"2529830": {sharedKey},
	"c3de0e6": {sharedKey},
}

// sharedKey is the check of one variable that several providers share. One of them accepts the key, so it is valid.
const sharedKey = "exit 3 of: probeaudit check --all"

// neverPromised are the lines of pins that name something which the manual never showed, and which has gone.
var neverPromised = []string{"python export Policy.overlaps", "typescript export Policy.overlaps"}

// mismatches counts each pin's policies that today's audit does not bear out. The first release's simulated zai let its
// good key in on a complaint that may be a rejection.
var mismatches = map[string]int{"eefa587": 1}

var _ = Describe("The release", func() {
	pins, _ := filepath.Glob("testdata/*")
	It("has a pin", func() { Expect(pins).NotTo(BeEmpty()) })

	for _, pin := range pins {
		name := filepath.Base(pin)

		It(name+" has no command, flag, format, exit code, JSON field or name of an export that is gone", func() {
			present := map[string]bool{}
			for _, line := range surface {
				present[line] = true
			}
			listing, err := os.ReadFile(filepath.Join(pin, "surface.txt"))
			Expect(err).NotTo(HaveOccurred())
			promised := strings.Split(strings.TrimSpace(string(listing)), "\n")
			gone := slices.DeleteFunc(promised, func(line string) bool {
				return present[line] || slices.Contains(neverPromised, line)
			})
			Expect(gone).To(ConsistOf(corrected[name]))
		})

		It(name+" wrote a workspace and a key store that open whole, and need no change", func() {
			dir := GinkgoT().TempDir()
			Expect(os.CopyFS(dir, os.DirFS(filepath.Join(pin, "files")))).To(Succeed())
			Expect(os.Chmod(filepath.Join(dir, "home", "keys.json"), 0o600)).To(Succeed())
			// The document is generated, so a later release may word its tables otherwise.
			stored := func() map[string]string {
				files := contents(dir)
				delete(files, filepath.Join(dir, "VALIDATION.md"))
				return files
			}
			before := stored()
			tour := released.StartTour(binary, dir)
			defer tour.Close()
			succeeds := func(line string) string {
				GinkgoHelper()
				output, exit := tour.Run(line)
				Expect(exit).To(BeZero(), "%s: %s", line, output)
				return string(output)
			}

			answers := 0
			for _, file := range before {
				_, interactions, _ := strings.Cut(file, "\ninteractions:")
				answers += strings.Count(interactions, "    credential:")
			}
			audited, _ := tour.Run("audit")
			Expect(strings.Count(string(audited), `"credential":`)).To(Equal(answers))
			Expect(strings.Count(string(audited), `"matches_policy": false`)).To(Equal(mismatches[name]))
			if _, hasFailures := before[filepath.Join(dir, "known-failures.txt")]; hasFailures {
				graded, exit := tour.Run("grade gated --known known-failures.txt -- sh harsh.sh")
				Expect(exit).To(Equal(3), "it passes no good key, but that is listed, and so no finding: %s", graded)
			}
			if _, hasApprovals := before[filepath.Join(dir, "home", "approvals.json")]; hasApprovals {
				Expect(succeeds("trust --list")).To(ContainSubstring("https://listed.example/v1"))
			}
			succeeds("record --with-keys gated public open terse unpaid")
			Expect(succeeds("keys list")).To(ContainSubstring(`"revoked"`))
			Expect(stored()).To(Equal(before))
			Expect(succeeds("keys test gated")).To(ContainSubstring(`"outcome": "valid"`))
		})
	}
})
