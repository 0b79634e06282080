//go:build e2e

package e2e

import (
	"fmt"
	"net/http"
	"net/http/cgi"
	"net/http/httptest"
	"os/exec"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"
)

// The stand-in for GitLab lets either token read, and only the access token push.
const jobToken, accessToken = "job-token", "access-token"

// pushOptionWarning is what GitLab prints, after it has taken a push whose options it could not act on.
const pushOptionWarning = `
========================================================================

             WARNINGS: Error encountered with push options
    'merge_request.create' 'merge_request.remove_source_branch': Merge
             requests are not enabled for project team/app

========================================================================
`

// A runnerSetUp returns the settings with which a runner makes git sign in to a server with the job's token.
type runnerSetUp func(server string) string

func rewritingAddresses(server string) string {
	withToken := strings.Replace(server, "://", "://gitlab-ci-token:"+jobToken+"@", 1)
	return fmt.Sprintf("[url %q]\n\tinsteadOf = %s\n", withToken, server)
}

func withCredentialHelper(server string) string {
	const helper = "!f() { echo username=gitlab-ci-token; echo password=" + jobToken + "; }; f"
	return fmt.Sprintf("[credential %q]\n\thelper = %q\n", server, helper)
}

// serveOverHTTP puts the remote on loopback, behind those tokens.
func (f *forge) serveOverHTTP(setUp runnerSetUp) {
	git, err := exec.LookPath("git")
	Expect(err).NotTo(HaveOccurred())
	backend := &cgi.Handler{Path: git, Args: []string{"http-backend"}, InheritEnv: []string{"FORGE"}, Env: []string{
		"GIT_PROJECT_ROOT=" + f.dir, "GIT_HTTP_EXPORT_ALL=1", "REMOTE_USER=someone",
	}}
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		_, token, _ := r.BasicAuth()
		switch isPush := strings.Contains(r.URL.String(), "git-receive-pack"); {
		case token == accessToken, token == jobToken && !isPush:
			backend.ServeHTTP(w, r)
		case token == jobToken:
			w.WriteHeader(http.StatusForbidden)
		default:
			w.Header().Set("WWW-Authenticate", "Basic")
			w.WriteHeader(http.StatusUnauthorized)
		}
	}))
	DeferCleanup(server.Close)
	f.projectURL, f.runnerConfig = server.URL+"/app", setUp(server.URL)
}
