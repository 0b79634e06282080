//go:build e2e

package e2e

import (
	"fmt"
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/probeaudit/probeaudit/audit/audittest"
)

var _ = Describe("In a repository that holds no Go", Label("repository"), func() {
	const branch = "probeaudit/drift"
	root, _ := filepath.Abs("../../../..")
	down := audittest.Script{"*": {Any: audittest.BadGateway}}
	var f *forge
	var app string
	var acme, zeta *audittest.Server

	// setUp pushes an app with a workspace, a Python export, and jobs that build this checkout's last commit.
	setUp := func(service, dir string, flags ...string) {
		f, app = newForge(), folderWith(map[string]string{"app.py": "import keycheck\n"})
		execute(app, "git", "init", "--quiet", "--initial-branch", "main")
		Expect(os.MkdirAll(filepath.Join(app, dir), 0o755)).To(Succeed())
		settings := []byte("exports: {python: ../keycheck.py}\n")
		Expect(os.WriteFile(filepath.Join(app, dir, ".probeaudit.yaml"), settings, 0o600)).To(Succeed())
		for id, server := range map[string]**audittest.Server{"acme": &acme, "zeta": &zeta} {
			*server = audittest.Start(audittest.Config{Script: audittest.Gated()})
			DeferCleanup((*server).Close)
			GinkgoT().Setenv("ACME_KEY", audittest.GoodKey)
			execute(app, binary, "onboard", id, "--base-url", (*server).URL,
				"--key-env", "ACME_KEY", "--dir", dir)
			GinkgoT().Setenv("ACME_KEY", "")
		}
		from := "file://" + root + "@" + strings.TrimSpace(execute(root, "git", "rev-parse", "HEAD"))
		execute(app, binary, append([]string{"init", "--dir", dir, "--ci", service, "--from", from}, flags...)...)
		// The jobs probe the whole workspace, so it must hold nothing but our loopback servers.
		Expect(filepath.Glob(filepath.Join(app, dir, "providers/catalog/*"))).To(HaveLen(2))
		execute(app, "git", "add", ".")
		execute(app, "git", "-c", "user.name=test", "-c", "user.email=test@example.com", "commit", "-qm", "Start")
		execute(app, "git", "push", "--quiet", f.remote, "main")
	}
	message := func() string { return f.git("log", "-1", "--format=%B", branch) }
	goodKeysSent := func() int {
		isOther := func(r audittest.Request) bool { return r.Key != audittest.GoodKey }
		return len(slices.DeleteFunc(acme.Requests(), isOther))
	}

	It("the GitHub workflows keep one pull request in step with the providers", func() {
		const dir = ".github/clés d'API"
		setUp("github", dir)
		linters, _ := filepath.Glob(toolsFolder("actionlint-*"))
		Expect(linters).NotTo(BeEmpty(), "make e2e installs actionlint")
		execute(app, linters[0])
		night := func() bool {
			GinkgoHelper()
			passed := f.github("main", "probeaudit-drift.yml", "probe")
			Expect(f.github("main", "probeaudit-drift.yml", "pull-request")).To(BeTrue())
			return passed
		}
		Expect(f.github("main", "probeaudit-check.yml", "check")).To(BeTrue())

		By("a quiet day probes once, sends no key, and opens nothing")
		before, keysBefore := len(acme.Requests()), goodKeysSent()
		Expect(night()).To(BeTrue())
		Expect(acme.Requests()).To(HaveLen(before + 4))
		Expect(goodKeysSent()).To(Equal(keysBefore))
		Expect(f.read("log")).To(BeEmpty())

		By("a change opens one pull request, which passes the check")
		acme.Rescript(audittest.PublicModels())
		Expect(night()).To(BeTrue())
		Expect(f.read("log")).To(Equal("create\n"))
		Expect(message()).To(MatchRegexp(`(?s)^Change the key check of acme \(unsafe\)\n.*GET /models.*POST /chat`))
		Expect(f.read("body")).To(ContainSubstring("| `acme` | **Unsafe.** `GET /models` answered bad keys with 401"))
		Expect(f.read("body")).To(ContainSubstring("[this run](" + githubRun + ")"))
		Expect(strings.Split(f.git("diff", "--name-only", "-z", "main", branch), "\x00")).To(HaveExactElements(
			dir+"/VALIDATION.md", dir+"/cassettes/recordings/acme.yaml", dir+"/providers/catalog/acme.yaml",
			".github/keycheck.py", ""))
		Expect(f.github(branch, "probeaudit-check.yml", "check")).To(BeTrue())

		By("a maintenance page leaves it alone")
		head := f.git("rev-parse", branch)
		acme.Rescript(audittest.Script{"*": {Any: audittest.Reply{Status: 200, Body: "<html>Back soon</html>"}}})
		Expect(night()).To(BeTrue())
		Expect(f.read("log")).To(Equal("create\n"))

		By("so does trouble with the job's own key, which the summary tells")
		f.secrets = "ACME_KEY=" + audittest.GoodKey
		acme.Rescript(audittest.Script{"*": {Good: audittest.Reply{Status: 423}, Bad: audittest.Unauthorized}})
		night()
		Expect(f.read("log")).To(Equal("create\n"))
		Expect(f.read("summary")).To(MatchRegexp("### Needs a person\n\n`acme`: Held: the job's own key got 423"))
		f.secrets, keysBefore = "", goodKeysSent()

		By("so does an outage, whether of that provider or of all")
		acme.Rescript(down)
		Expect(night()).To(BeTrue())
		zeta.Rescript(down)
		Expect(night()).To(BeFalse())
		Expect(f.read("log")).To(Equal("create\n"))
		Expect(f.git("rev-parse", branch)).To(Equal(head))

		By("a second change updates it, and a secret brings the key in")
		f.secrets = "ACME_KEY=" + audittest.GoodKey
		acme.Rescript(audittest.PublicModels())
		zeta.Rescript(audittest.PublicModels())
		Expect(night()).To(BeTrue())
		Expect(f.read("log")).To(Equal("create\nedit\n"))
		Expect(message()).To(HavePrefix("Change the key checks of acme (unsafe) and zeta (unsafe)\n"))
		Expect(f.read("body")).To(And(ContainSubstring("| `zeta` | **Unsafe.** "), ContainSubstring(githubRun)))
		Expect(goodKeysSent()).To(BeNumerically(">", keysBefore))

		By("it is closed when the providers are as they were")
		acme.Rescript(audittest.Gated())
		zeta.Rescript(audittest.Gated())
		Expect(night()).To(BeTrue())
		Expect(f.read("log")).To(Equal("create\nedit\nclose\n"))
		Expect(f.builds).To(Equal(1))
	})

	It("grading fails the drift pull request that makes the app's own validator wrong", func() {
		const trustsTheList = `curl -fs -H "Authorization: Bearer $API_KEY" "$BASE_URL/models" || exit 1`
		setUp("github", "key audit", "--grade", trustsTheList)
		linters, _ := filepath.Glob(toolsFolder("actionlint-*"))
		execute(app, linters[0])
		Expect(f.github("main", "probeaudit-check.yml", "check")).To(BeFalse(), "it is wrong on bad days")

		execute(app, binary, "grade", "--hard", "--dir", "key audit",
			"--known", "key audit/known-failures.txt", "--update-known", "--", "sh", "-c", trustsTheList)
		execute(app, "git", "-c", "user.name=test", "-c", "user.email=test@example.com", "commit", "-qam", "List them")
		execute(app, "git", "push", "--quiet", f.remote, "main")
		Expect(f.github("main", "probeaudit-check.yml", "check")).To(BeTrue())

		acme.Rescript(audittest.PublicModels())
		f.github("main", "probeaudit-drift.yml", "probe")
		Expect(f.github("main", "probeaudit-drift.yml", "pull-request")).To(BeTrue())
		Expect(f.github(branch, "probeaudit-check.yml", "check")).To(BeFalse())
		Expect(f.read("summary")).To(ContainSubstring("passes a bad key"))
	})

	// nightOn sets a forge up, and returns a function that runs both scheduled jobs there, and tells if both passed.
	nightOn := func(service string) (night func() bool) {
		setUp(service, "keys")
		if service == "github" {
			return func() bool {
				passed := f.github("main", "probeaudit-drift.yml", "probe")
				return f.github("main", "probeaudit-drift.yml", "pull-request") && passed
			}
		}
		f.serveOverHTTP(withCredentialHelper)
		return func() bool {
			passed := f.gitlab("probeaudit-probe")
			return f.gitlab("probeaudit-merge-request") && passed
		}
	}
	forges := []TableEntry{Entry("on GitHub", "github"), Entry("on GitLab", "gitlab")}
	commit := func(dir string, args ...string) {
		person := []string{"git", "-c", "user.name=test", "-c", "user.email=test@example.com", "commit", "-q"}
		execute(dir, "git", "add", ".")
		execute(dir, person[0], append(person[1:], args...)...)
	}

	DescribeTable("the job is red only if it needs a person", func(service string) {
		night := nightOn(service)
		f.secrets = "ACME_KEY=" + audittest.GoodKey
		moved := audittest.Reply{Status: 308, Header: http.Header{"Location": {"https://new.example/models"}}}
		for _, day := range []struct {
			name    string
			script  audittest.Script
			isGreen bool
		}{
			{"an expired key", audittest.Script{"*": {Any: audittest.Unauthorized}}, false},
			{"a move", audittest.Script{"*": {Any: moved}}, false},
			{"one provider's outage", down, true},
			{"a change", audittest.PublicModels(), true},
		} {
			acme.Rescript(day.script)
			Expect(night()).To(Equal(day.isGreen), day.name)
		}
		Expect(message()).To(HavePrefix("Change the key check of acme"))
	}, forges)

	DescribeTable("the job keeps a person's commit on its branch", func(service string) {
		night := nightOn(service)
		for _, how := range [][]string{{"-m", "Mend the note"}, {"--amend", "--no-edit"}} {
			acme.Rescript(audittest.PublicModels())
			night()
			work := GinkgoT().TempDir()
			execute(work, "git", "clone", "--quiet", "--branch", branch, f.remote, ".")
			Expect(os.WriteFile(filepath.Join(work, "NOTES"), []byte("Mine"), 0o600)).To(Succeed())
			commit(work, how...)
			execute(work, "git", "push", "--quiet", "--force")
			theirs := f.git("rev-parse", branch)

			for _, day := range []struct {
				script  audittest.Script
				isQuiet bool
			}{{audittest.PublicModels(), false}, {audittest.Gated(), true}} {
				acme.Rescript(day.script)
				Expect(night()).To(Equal(day.isQuiet), "a change that cannot be proposed is red")
				Expect(f.git("rev-parse", branch)).To(Equal(theirs))
				Expect(f.read("summary")).To(ContainSubstring("has somebody else's commit"))
			}
			f.git("branch", "-D", branch)
			f.setPullRequests()
		}
	}, forges)

	// pushNote adds a person's commit to the job's branch.
	pushNote := func(note string) {
		work := f.checkout(branch)
		Expect(os.WriteFile(filepath.Join(work, "NOTES"), []byte(note), 0o600)).To(Succeed())
		commit(work, "-m", note)
		execute(work, "git", "push", "--quiet")
	}

	It("the GitHub job takes its branch back once a person's commit is merged, and keeps a later one", func() {
		night := nightOn("github")
		acme.Rescript(audittest.PublicModels())
		Expect(night()).To(BeTrue())

		By("a merge commit")
		pushNote("Merged")
		f.merge(branch, "--no-ff")
		zeta.Rescript(audittest.PublicModels())
		Expect(night()).To(BeTrue())
		Expect(f.read("log")).To(Equal("create\ncreate\n"))
		Expect(message()).To(HavePrefix("Change the key check of zeta"))
		Expect(f.git("show", branch+":NOTES")).To(Equal("Merged"))

		By("a squash")
		pushNote("Squashed")
		f.merge(branch, "--squash")
		acme.Rescript(audittest.Script{"*": {Any: audittest.Reply{Status: 200, Body: `{"data":[]}`}}})
		Expect(night()).To(BeTrue())
		Expect(f.read("log")).To(Equal("create\ncreate\ncreate\n"))
		Expect(message()).To(HavePrefix("Change the key check of acme"))
		Expect(f.git("show", branch+":NOTES")).To(Equal("Squashed"))

		By("a commit after the merge")
		f.merge(branch, "--squash")
		pushNote("Later")
		zeta.Rescript(audittest.Script{"*": {Any: audittest.Reply{Status: 200, Body: `{"data":[]}`}}})
		Expect(night()).To(BeFalse())
		Expect(f.read("summary")).To(ContainSubstring("has somebody else's commit"))
		Expect(f.read("log")).To(Equal("create\ncreate\ncreate\n"))
		Expect(message()).To(HavePrefix("Later"))
	})

	It("the GitLab job is red if a push option fails", func() {
		night := nightOn("gitlab")
		Expect(os.WriteFile(filepath.Join(f.dir, "warning"), []byte(pushOptionWarning), 0o600)).To(Succeed())
		acme.Rescript(audittest.PublicModels())
		Expect(night()).To(BeFalse())
		Expect(f.read("summary")).To(MatchRegexp(`(?s)are not enabled.*did not open or update its merge request`))
	})

	DescribeTable("the job's patch applies", func(document string, arrange func()) {
		night := nightOn("github")
		arrange()
		commit(app, "-m", "Arrange")
		execute(app, "git", "push", "--quiet", f.remote, "main")
		acme.Rescript(audittest.PublicModels())
		Expect(night()).To(BeTrue())
		Expect(strings.Fields(f.git("diff", "--name-only", "main", branch))).To(ConsistOf(
			document, "keys/cassettes/recordings/acme.yaml", "keys/providers/catalog/acme.yaml", "keycheck.py"))
		Expect(f.git("diff", "main", branch)).NotTo(ContainSubstring("\r"))
		Expect(f.github(branch, "probeaudit-check.yml", "check")).To(BeTrue())
	},
		Entry("with eol=crlf", "keys/VALIDATION.md", func() {
			Expect(shellSucceeds(app, "echo '* text eol=crlf' >>.gitattributes", nil)).To(BeTrue())
		}),
		Entry("with a linked VALIDATION.md", "KEYS.md", func() {
			Expect(os.Rename(filepath.Join(app, "keys/VALIDATION.md"), filepath.Join(app, "KEYS.md"))).To(Succeed())
			Expect(os.Symlink("../KEYS.md", filepath.Join(app, "keys/VALIDATION.md"))).To(Succeed())
		}),
	)

	DescribeTable("the job sends the variables of PROBEAUDIT_KEYS, and none of the runner's", func(service string) {
		night := nightOn(service)
		// The far host is a reserved name, and acme's server plays it as a proxy.
		GinkgoT().Setenv("HTTP_PROXY", acme.URL)
		GinkgoT().Setenv("RUNNER_SECRET", "of-the-runner")
		for id, fields := range map[string]string{
			"header": "base_url: " + zeta.URL + "\nheaders: {X-Note: '${RUNNER_SECRET}'}",
			"key":    "base_url: " + zeta.URL + "\nkey: {env: RUNNER_SECRET}",
			"listed": "base_url: ${FAR_URL}",
		} {
			file := []byte("id: " + id + "\ntype: openai\n" + fields)
			Expect(os.WriteFile(filepath.Join(app, "keys/providers/catalog", id+".yaml"), file, 0o600)).To(Succeed())
		}
		commit(app, "-m", "Add providers")
		execute(app, "git", "push", "--quiet", f.remote, "main")
		f.secrets = "FAR_URL=http://far.test/far\nACME_KEY=" + audittest.GoodKey
		keysBefore := goodKeysSent()
		night()
		Expect(fmt.Sprint(acme.Requests(), zeta.Requests())).NotTo(ContainSubstring("of-the-runner"))
		Expect(acme.Requests()).To(ContainElement(HaveField("Probe", BeEquivalentTo("GET /far/models"))))
		Expect(goodKeysSent()).To(BeNumerically(">", keysBefore))
	}, forges)

	DescribeTable("the GitLab jobs ask for one merge request, and withdraw it", func(setUpGit runnerSetUp) {
		setUp("gitlab", "key audit",
			"--grade", `probeaudit check "$PROVIDER" --dir 'key audit' --base-url "$BASE_URL" --key-env API_KEY`)
		f.serveOverHTTP(setUpGit)
		night := func() bool {
			GinkgoHelper()
			passed := f.gitlab("probeaudit-probe")
			Expect(f.gitlab("probeaudit-merge-request")).To(BeTrue())
			return passed
		}
		Expect(f.gitlab("probeaudit-check")).To(BeTrue())
		Expect(night()).To(BeTrue())
		Expect(f.git("branch")).NotTo(ContainSubstring(branch))

		acme.Rescript(audittest.PublicModels())
		Expect(night()).To(BeTrue())
		Expect(f.read("options")).To(MatchRegexp(
			`(?s)merge_request.create\n.*title=Change the key check of acme \(unsafe\)\n.*description=.*POST /chat`))
		Expect(f.read("options")).To(ContainSubstring("[this run](" + gitlabRun + ")"))

		acme.Rescript(audittest.Gated())
		Expect(night()).To(BeTrue())
		Expect(f.git("branch")).NotTo(ContainSubstring(branch))
	},
		Entry("where the runner rewrites addresses to hold the job's token", runnerSetUp(rewritingAddresses)),
		Entry("where the runner has a credential helper", runnerSetUp(withCredentialHelper)),
	)
})
