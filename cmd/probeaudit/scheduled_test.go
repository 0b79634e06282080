//go:build unix

package main

import (
	"os"
	"path/filepath"
	"regexp"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/probeaudit/probeaudit/audit/audittest"
)

// fakeGH keeps one pull request's number in a file, and logs what it is asked to do.
const fakeGH = `#!/bin/sh
case "$*" in
"pr list "*"--state open "*) cat "$GH_STATE/open" 2>/dev/null; exit 0 ;;
"pr create "*) echo 7 >"$GH_STATE/open"; action=create ;;
"api "*"PATCH repos/{owner}/{repo}/pulls/7 "*) action=edit ;;
"pr close 7 "*) rm "$GH_STATE/open"; action=close ;;
*) exit 1 ;;
esac
echo "$action" >>"$GH_STATE/log"
`

var _ = Describe("The scheduled job's make targets", Label("no-catalog"), func() {
	var dir, state, makefile string
	var servers []*audittest.Server
	shell := func(script string) string {
		GinkgoHelper()
		session := launch(dir, "sh", "-ec", script).Wait(patience)
		Expect(session.ExitCode()).To(BeZero())
		return string(session.Out.Contents())
	}
	// night runs both targets as the workflow does, each on a clean checkout, and reports whether the job passed.
	night := func() bool {
		GinkgoHelper()
		passed := exitOf(dir, "make", "-f", makefile, "drift-job", "PROBEAUDIT=probeaudit") == 0
		shell("git reset -q --hard; make -f '" + makefile + "' drift-pr; git checkout -q main")
		return passed
	}
	log := func() string { return readFile(filepath.Join(state, "log")) }

	BeforeEach(func() {
		dir, servers = recordedWorkspace(2)
		state = GinkgoT().TempDir()
		makefile, _ = filepath.Abs("../../Makefile")
		writeFile(filepath.Join(state, "log"), "")
		Expect(os.WriteFile(filepath.Join(state, "gh"), []byte(fakeGH), 0o700)).To(Succeed())
		for name, value := range map[string]string{
			"GH_STATE": state, "PATH": state + ":" + os.Getenv("PATH"),
			"GIT_CONFIG_GLOBAL": os.DevNull, "MAKEFLAGS": "",
		} {
			GinkgoT().Setenv(name, value)
		}
		shell(`git init -q --bare "$GH_STATE/origin"; git init -q -b main; git remote add origin "$GH_STATE/origin"
			git config user.name test; git config user.email test@example.com; git add .; git commit -qm Start`)
	})

	It("keep one pull request while a provider is unsafe, and close it when that ends", func() {
		Expect(night()).To(BeTrue())
		Expect(log()).To(BeEmpty())

		servers[0].Rescript(audittest.PublicModels())
		Expect(night()).To(BeFalse())
		Expect(night()).To(BeFalse())
		Expect(log()).To(Equal("create\nedit\n"))
		Expect(readFile(filepath.Join(dir, ".drift/pull-request.md"))).To(ContainSubstring("| `p0` | **Unsafe.** "))
		Expect(shell("git diff --name-only main origin/probeaudit/drift")).
			To(Equal("VALIDATION.md\ncassettes/recordings/p0.yaml\nproviders/catalog/p0.yaml\n"))

		By("half the providers down is tolerated, and more is blind and leaves the pull request alone")
		down := audittest.Script{"*": {Any: audittest.BadGateway}}
		servers[0].Rescript(down)
		servers[1].Rescript(down)
		Expect(night()).To(BeFalse())
		Expect(log()).To(Equal("create\nedit\n"))
		servers[0].Rescript(audittest.Gated())
		Expect(night()).To(BeTrue())
		Expect(log()).To(Equal("create\nedit\nclose\n"))
	})

	It("renew dates that are over a month old", func() {
		path := filepath.Join(dir, "cassettes/recordings/p1.yaml")
		writeFile(path, regexp.MustCompile(`recorded: \d{4}`).ReplaceAllString(readFile(path), "recorded: 2001"))
		shell("git commit -qam Age")
		Expect(night()).To(BeTrue())
		Expect(shell("git diff --name-only main origin/probeaudit/drift")).To(Equal("cassettes/recordings/p1.yaml\n"))
	})
})
