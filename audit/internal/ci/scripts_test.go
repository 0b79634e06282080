//go:build unix

package ci

import (
	"os"
	"os/exec"
	"path/filepath"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"
)

// repository makes a remote, a checkout with CRLF line endings, and a report with a patch.
const repository = `
git init -q --bare origin
git -C origin config receive.advertisePushOptions true
git init -q -b main work
cd work
git remote add origin ../origin
echo 'clé* text eol=crlf' >.gitattributes
printf 'old\r\n' >'clé *'
git add .
git commit -qm Start
mkdir report
printf '%s\n' '--- "a/clé *"' '+++ "b/clé *"' '@@ -1 +1 @@' -old +new \
  '--- /dev/null' '+++ b/added' '@@ -0,0 +1 @@' '+new' \
  '--- /dev/null' '+++ b/.github/workflows/job.yml' '@@ -0,0 +1 @@' '+new' >report/refresh.patch
echo Title >report/commit.txt
printf 'Body\n<details>\n' >report/pull-request.md
: >report/unknown.txt
`

// standIns have no open pull request. ../merged lists the merged tips, and ../meanwhile runs while the job asks.
const standIns = `
gh() {
  case "$*" in
  *"--state open"*) ;;
  *"--state merged"*) sh -e ../meanwhile >&2 && cat ../merged ;;
  *) echo "gh $*" ;;
  esac
}
`

var _ = Describe("The script that publishes", func() {
	const (
		theirCommit = `git push -qf origin "$(git commit-tree -p HEAD -m "$1" HEAD^{tree}):refs/heads/$BRANCH"`
		subject     = `git -C ../origin log -1 --format=%s "$BRANCH"`
	)
	var dir string
	run := func(in, text string, args ...string) (string, error) {
		cmd := exec.Command("sh", append([]string{"-ec", text, "sh"}, args...)...)
		cmd.Dir = in
		cmd.Env = append(os.Environ(), "GIT_CONFIG_GLOBAL="+os.DevNull, "GITHUB_STEP_SUMMARY=",
			"GIT_AUTHOR_NAME=a", "GIT_AUTHOR_EMAIL=a@example.com", "GIT_COMMITTER_NAME=a",
			"GIT_COMMITTER_EMAIL=a@example.com", "BRANCH=drift", "REPORT=report", "RUN_URL=https://ci.example/1")
		output, err := cmd.CombinedOutput()
		return string(output), err
	}
	shell := func(text string, args ...string) string {
		GinkgoHelper()
		output, err := run(filepath.Join(dir, "work"), text, args...)
		Expect(err).NotTo(HaveOccurred(), output)
		return output
	}
	publish := func(forge string) (string, error) {
		GinkgoHelper()
		text, err := script(0, forge+".sh", "publish.sh")
		Expect(err).NotTo(HaveOccurred())
		return run(filepath.Join(dir, "work"), standIns+text)
	}
	expectRed := func(forge, says string) {
		GinkgoHelper()
		output, err := publish(forge)
		Expect(err).To(HaveOccurred())
		Expect(output).To(ContainSubstring(says))
	}
	hook := func(name, text string) {
		Expect(os.WriteFile(filepath.Join(dir, "origin/hooks", name), []byte("#!/bin/sh\n"+text), 0o700)).To(Succeed())
	}
	BeforeEach(func() {
		dir = GinkgoT().TempDir()
		Expect(run(dir, "touch merged meanwhile"+repository)).To(BeEmpty())
	})

	It("commits the patch's files, and neither a job nor the report", func() {
		Expect(publish("github")).To(ContainSubstring("(https://ci.example/1).\n\nBody\n<details>"))
		Expect(shell(`git diff --name-only -z main origin/drift; git show 'origin/drift:clé *'`)).
			To(Equal("added\x00clé *\x00new\n"))
	})

	Context("with a person's commit that was merged on GitHub", func() {
		BeforeEach(func() { shell(theirCommit+"; git rev-parse origin/drift >../merged", "Merged") })

		It("takes the branch back", func() {
			Expect(publish("github")).To(ContainSubstring("gh pr create"))
			Expect(shell(subject)).To(Equal("Title\n"))
		})

		It("keeps a later commit", func() {
			shell(theirCommit, "Later")
			expectRed("github", "Merge it through a pull request, or delete it")
			Expect(shell(subject)).To(Equal("Later\n"))
		})

		It("keeps a commit that is pushed while it runs", func() {
			shell(`echo "set Meanwhile; $1" >../meanwhile`, theirCommit)
			expectRed("github", "stale info")
			Expect(shell(subject)).To(Equal("Meanwhile\n"))
		})
	})

	Context("on GitLab", func() {
		It("says to delete a branch with a person's commit", func() {
			shell(theirCommit, "Mine")
			expectRed("gitlab", "Delete it to get changes again.")
		})

		It("links the run, and takes another warning for no failure", func() {
			hook("post-receive", `echo "WARNINGS: Maintenance tonight"; printf '%s\n' "$GIT_PUSH_OPTION_3"`)
			Expect(publish("gitlab")).To(MatchRegexp(`description=.*\(https://ci.example/1\)\.\\n\\nBody\\n\s`))
		})

		It("fails if a push option does", func() {
			hook("post-receive", `echo "WARNINGS: Error encountered with push options"`)
			expectRed("gitlab", "did not open or update its merge request")
		})

		It("fails if the push does", func() {
			hook("pre-receive", "echo Protected; exit 1")
			expectRed("gitlab", "Protected")
		})
	})
})
