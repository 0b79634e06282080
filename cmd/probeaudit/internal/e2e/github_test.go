//go:build e2e

package e2e

import (
	_ "embed"
	"encoding/json"
	"os"
	"path/filepath"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"
)

//go:embed testdata/gh.sh
var standInGH []byte

// A pullRequest has the fields of `gh pr list --json` that the stand-in keeps.
type pullRequest struct {
	Number            int    `json:"number"`
	State             string `json:"state"`
	IsCrossRepository bool   `json:"isCrossRepository"`
	HeadRefName       string `json:"headRefName"`
	HeadRefOid        string `json:"headRefOid"`
}

// setPullRequests replaces the stand-in's pull requests. The newest comes first.
func (f *forge) setPullRequests(pulls ...pullRequest) {
	GinkgoHelper()
	data, err := json.Marshal(append([]pullRequest{}, pulls...))
	Expect(err).NotTo(HaveOccurred())
	Expect(os.WriteFile(filepath.Join(f.dir, "pulls.json"), data, 0o600)).To(Succeed())
}

// merge merges the newest pull request with a flag of git's, and keeps its branch, as GitHub does by default.
func (f *forge) merge(branch, how string) {
	GinkgoHelper()
	work := GinkgoT().TempDir()
	execute(work, "git", "clone", "--quiet", "-c", "user.name=GitHub", "-c", "user.email=a@example.com", f.remote, ".")
	execute(work, "git", "merge", "--quiet", "--no-commit", how, "origin/"+branch)
	execute(work, "git", "commit", "--quiet", "-m", "Merge")
	execute(work, "git", "push", "--quiet")

	var pulls []pullRequest
	Expect(json.Unmarshal([]byte(f.read("pulls.json")), &pulls)).To(Succeed())
	Expect(pulls[0].State).To(Equal("OPEN"))
	pulls[0].State, pulls[0].HeadRefOid = "MERGED", strings.TrimSpace(f.git("rev-parse", branch))
	f.setPullRequests(pulls...)
}
