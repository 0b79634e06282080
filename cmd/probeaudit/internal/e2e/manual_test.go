//go:build e2e

package e2e

import (
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"sync/atomic"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/probeaudit/probeaudit/audit/audittest"
)

func freshClone() string {
	root, _ := filepath.Abs("../../../..")
	clone := GinkgoT().TempDir()
	execute(clone, "git", "clone", "-q", "file://"+root, ".")
	return clone
}

func textOf(path string) string {
	GinkgoHelper()
	data, err := os.ReadFile(path)
	Expect(err).NotTo(HaveOccurred())
	return string(data)
}

// commandsIn returns the lines of a page's shell blocks.
func commandsIn(page string) (commands []string) {
	GinkgoHelper()
	for _, block := range regexp.MustCompile("(?s)```sh\n(.*?)\n```").FindAllStringSubmatch(page, -1) {
		commands = append(commands, strings.Split(block[1], "\n")...)
	}
	Expect(commands).NotTo(BeEmpty())
	return commands
}

// pointAt gives every provider of a workspace one address.
func pointAt(workspace, address string) {
	GinkgoHelper()
	files, _ := filepath.Glob(filepath.Join(workspace, "providers/catalog/*.yaml"))
	for _, file := range files {
		text := regexp.MustCompile(`(?m)^base_url:.*$`).ReplaceAllLiteralString(textOf(file), "base_url: "+address)
		Expect(os.WriteFile(file, []byte(text), 0o600)).To(Succeed())
	}
}

var _ = Describe("In a fresh clone", Label("manual"), func() {
	It("every command of the README runs as written, with its providers on loopback", func() {
		clone, acme := freshClone(), startGated()
		everyOther := audittest.Start(audittest.Config{Script: audittest.Script{"*": {Any: audittest.Unauthorized}}})
		defer everyOther.Close()
		var strayed atomic.Bool // Whatever is not for loopback would come to this proxy.
		deadEnd := httptest.NewServer(http.HandlerFunc(func(http.ResponseWriter, *http.Request) {
			strayed.Store(true)
		}))
		defer deadEnd.Close()
		env := []string{
			"ACME_API_KEY=" + audittest.GoodKey, "PROBEAUDIT_HOME=" + GinkgoT().TempDir(),
			"HTTPS_PROXY=" + deadEnd.URL, "HTTP_PROXY=" + deadEnd.URL, "NO_PROXY=", "no_proxy=", "GOPROXY=off",
			"TEST_PACKAGES=./audit/suite", // CI has run the other tests, and they take minutes.
		}
		for _, command := range commandsIn(textOf(filepath.Join(clone, "README.md"))) {
			if strings.HasPrefix(command, "make record") {
				Expect(textOf(filepath.Join(clone, "VALIDATION.md"))).To(MatchRegexp("`acme` .* confirmed"))
				pointAt(clone, everyOther.URL)
			}
			command = strings.ReplaceAll(command, "https://api.acme.example/v1", acme.URL)
			Expect(shellSucceeds(clone, command, env)).To(BeTrue(), command)
		}
		Expect(strayed.Load()).To(BeFalse())
		Expect(textOf(filepath.Join(clone, "cassettes/recordings/groq.yaml"))).To(ContainSubstring("origin: live"))
	})

	It("the tutorial runs as written, and shows the answers and the row that it gets", func() {
		clone := freshClone()
		page := textOf(filepath.Join(clone, "docs/tutorial.md"))
		script := "trap 'kill $(jobs -p) 2>/dev/null || true' EXIT\nexport TMPDIR=" + GinkgoT().TempDir() + "\n"
		for _, command := range commandsIn(page) {
			if line, code, fails := strings.Cut(command, "# exits "); fails {
				command = "code=0; " + line + " || code=$?; test $code = " + code[:1]
			}
			script += command + "\n"
			if strings.HasPrefix(command, "probeaudit explain") {
				script += "cat VALIDATION.md\n"
			}
		}
		output := execute(clone, "bash", "-ec", strings.ReplaceAll(script, "18080", freePort()))

		row := regexp.MustCompile("(?m)^\\| `homelab` .* live, ").FindString(page)
		Expect(output).To(And(ContainSubstring("%s", row), ContainSubstring("unsupported: body_checked_first")))
		Expect(row).NotTo(BeEmpty())
		answers := regexp.MustCompile("(?m)^\\| `((?:GET|POST) \\S+)` \\| (.*) \\|$").FindAllStringSubmatch(page, -1)
		Expect(answers).To(HaveLen(2))
		for _, answer := range answers {
			cells := strings.Split(strings.ReplaceAll(answer[2], "`", ""), " | ")
			for i, caller := range []string{"no key", "junk key", "decoy key", "good key"} {
				Expect(output).To(MatchRegexp(answer[1] + " +" + caller + " +" + cells[i]))
			}
		}
	})
})
