//go:build e2e

package e2e

import (
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"
	"go.yaml.in/yaml/v3"
)

// logPushOptions is a hook of the remote's. It stands in for GitLab, which acts on them, or else warns.
const logPushOptions = `#!/bin/sh
env | grep '^GIT_PUSH_OPTION_[0-9]' | sort >"$FORGE/options"
cat "$FORGE/warning" 2>/dev/null
`

// These are the addresses that the forges give a run.
const (
	githubRun = "https://github.example/team/app/actions/runs/1"
	gitlabRun = "https://gitlab.example/app/-/pipelines/1"
)

// A forge is a bare remote, and as much of a CI service as it takes to run the jobs' own shell steps.
type forge struct {
	dir, remote string
	secrets     string
	// projectURL and runnerConfig are GitLab's: the remote's address, and the runner's settings for git.
	projectURL, runnerConfig string
	// builds counts the times that a GitHub job built probeaudit.
	builds int
}

func newForge() *forge {
	f := &forge{dir: folderWith(map[string]string{"log": ""})}
	f.remote = filepath.Join(f.dir, "app.git")
	GinkgoT().Setenv("FORGE", f.dir)
	GinkgoT().Setenv("GIT_CONFIG_GLOBAL", os.DevNull)
	GinkgoT().Setenv("PATH", f.dir+string(os.PathListSeparator)+os.Getenv("PATH"))
	execute("", "git", "init", "--quiet", "--bare", "--initial-branch", "main", f.remote)
	execute(f.remote, "git", "config", "receive.advertisePushOptions", "true")
	Expect(os.WriteFile(filepath.Join(f.dir, "gh"), standInGH, 0o700)).To(Succeed())
	Expect(os.Symlink(install("jq", "jq", "jq"), filepath.Join(f.dir, "jq"))).To(Succeed()) // The stand-in needs it.
	f.setPullRequests()
	Expect(os.WriteFile(filepath.Join(f.remote, "hooks", "post-receive"), []byte(logPushOptions), 0o700)).To(Succeed())
	return f
}

func (f *forge) read(name string) string {
	GinkgoHelper()
	data, err := os.ReadFile(filepath.Join(f.dir, name))
	Expect(err).NotTo(HaveOccurred())
	return string(data)
}

func (f *forge) git(args ...string) string { return execute(f.remote, "git", args...) }

func (f *forge) checkout(branch string) string {
	dir := GinkgoT().TempDir()
	execute(dir, "git", "clone", "--quiet", "--depth", "1", "--branch", branch, "file://"+f.remote, ".")
	return dir
}

func shellSucceeds(dir, script string, env []string) bool {
	cmd := exec.Command("bash", "-e", "-c", script)
	cmd.Dir, cmd.Env, cmd.Stdout, cmd.Stderr = dir, append(os.Environ(), env...), GinkgoWriter, GinkgoWriter
	return cmd.Run() == nil
}

func copyIfPresent(to, from string) bool {
	GinkgoHelper()
	if _, err := os.Stat(from); err != nil {
		return false
	}
	Expect(os.RemoveAll(to)).To(Succeed())
	Expect(os.CopyFS(to, os.DirFS(from))).To(Succeed())
	return true
}

type githubStep struct {
	Name, Uses, If, Run string
	Env, With           map[string]string
}

// github runs one job of a workflow on a branch, and reports whether it passed.
func (f *forge) github(branch, workflow, job string) (passed bool) {
	GinkgoHelper()
	var file struct {
		Env  map[string]string
		Jobs map[string]struct{ Steps []githubStep }
	}
	Expect(yaml.Unmarshal([]byte(f.git("show", branch+":.github/workflows/"+workflow)), &file)).To(Succeed())
	Expect(file.Jobs).To(HaveKey(job))
	temp, work, cached := folderWith(map[string]string{"path": ""}), "", false
	expand := strings.NewReplacer("${{ runner.temp }}", temp, "${{ secrets.PROBEAUDIT_KEYS }}", f.secrets,
		"${{ github.server_url }}", "https://github.example", "${{ github.repository }}", "team/app",
		"${{ github.run_id }}", "1").Replace
	passed = true
	for _, step := range file.Jobs[job].Steps {
		action, _, _ := strings.Cut(step.Uses, "@")
		path := expand(step.With["path"])
		switch {
		case !passed && !strings.Contains(step.If, "!cancelled()"), cached && strings.Contains(step.If, "cache-hit"):
		case action == "actions/checkout":
			work = f.checkout(branch)
		case action == "actions/cache":
			cached = copyIfPresent(path, filepath.Join(f.dir, "cache"))
			defer copyIfPresent(filepath.Join(f.dir, "cache"), path)
		case action == "actions/setup-go":
			f.builds++
		case action == "actions/upload-artifact":
			Expect(copyIfPresent(filepath.Join(f.dir, step.With["name"]), path)).To(BeTrue())
		case action == "actions/download-artifact":
			Expect(copyIfPresent(path, filepath.Join(f.dir, step.With["name"]))).To(BeTrue())
		default:
			Expect(step.Run).NotTo(BeEmpty(), "the action %s is unknown here", action)
			env := []string{
				"RUNNER_TEMP=" + temp, "GITHUB_PATH=" + temp + "/path",
				"GITHUB_STEP_SUMMARY=" + f.dir + "/summary",
			}
			for _, variables := range []map[string]string{file.Env, step.Env} {
				for name, value := range variables {
					env = append(env, name+"="+expand(value))
				}
			}
			passed = shellSucceeds(work, `PATH="$(tr '\n' : <"$GITHUB_PATH")$PATH"`+"\n"+step.Run, env)
		}
	}
	return passed
}

// gitlab runs one job of the pipeline on the main branch, and reports whether it passed.
func (f *forge) gitlab(name string) bool {
	GinkgoHelper()
	var jobs map[string]struct {
		Extends      string
		Variables    map[string]string
		Script       []string
		BeforeScript []string `yaml:"before_script"`
	}
	Expect(yaml.Unmarshal([]byte(f.git("show", "main:.gitlab-ci.yml")), &jobs)).To(Succeed())
	job, base, work := jobs[name], jobs[jobs[name].Extends], f.checkout("main")
	Expect(job.Script).NotTo(BeEmpty())
	config := filepath.Join(work, ".git", "config")
	own, err := os.ReadFile(config)
	Expect(err).NotTo(HaveOccurred())
	Expect(os.WriteFile(config, append(own, f.runnerConfig...), 0o600)).To(Succeed())
	env := []string{"CI_PROJECT_URL=" + f.projectURL, "PROBEAUDIT_TOKEN=" + accessToken, "GIT_TERMINAL_PROMPT=0"}
	if f.secrets != "" {
		env = append(env, "PROBEAUDIT_KEYS="+filepath.Join(folderWith(map[string]string{"keys": f.secrets}), "keys"))
	}
	for _, variables := range []map[string]string{base.Variables, job.Variables} {
		for name, value := range variables {
			env = append(env, name+"="+strings.ReplaceAll(value, "$CI_PIPELINE_URL", gitlabRun))
		}
	}
	for _, kept := range []string{".probeaudit-bin", "probeaudit-report"} { // the cache and the artifact
		copyIfPresent(filepath.Join(work, kept), filepath.Join(f.dir, kept))
		defer copyIfPresent(filepath.Join(f.dir, kept), filepath.Join(work, kept))
	}
	// GitLab has no summary but the job's log.
	lines := slices.Concat([]string{`set -o pipefail; exec >"$FORGE/summary"`}, base.BeforeScript, job.Script)
	return shellSucceeds(work, strings.Join(lines, "\n"), env)
}
