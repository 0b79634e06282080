//go:build e2e

// Package e2e runs the built binary against real servers on loopback. `make e2e` runs it.
package e2e

import (
	"cmp"
	"encoding/json"
	"fmt"
	"net"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"
	"github.com/onsi/gomega/gexec"
)

func TestRealServers(t *testing.T) {
	RegisterFailHandler(Fail)
	RunSpecs(t, "Real servers")
}

const (
	rightKey = "sk-E2eOnly5Rt8Yu1Io4Pa7Sd0Fg3Hj6Kl9Zx2Cv5Bn8Mq"
	wrongKey = "sk-E2eOnly5Rt8Yu1Io4Pa7Sd0Fg3Hj6Kl9Zx2Cv5Bn8Mw"

	patience = 3 * time.Minute
)

var (
	binary string
	// deadEnd is the servers' proxy. It refuses everything, so none of them can call home.
	deadEnd *httptest.Server
)

var _ = BeforeSuite(func() {
	var err error
	binary, err = gexec.Build("github.com/probeaudit/probeaudit/cmd/probeaudit")
	Expect(err).NotTo(HaveOccurred())
	DeferCleanup(gexec.CleanupBuildArtifacts)
	deadEnd = httptest.NewServer(http.NotFoundHandler())
	DeferCleanup(deadEnd.Close)
})

// install returns the path of a program from conda-forge, installing its packages on first use.
func install(name, program string, packages ...string) string {
	GinkgoHelper()
	prefix := filepath.Join(cmp.Or(os.Getenv("PROBEAUDIT_TOOLS"), filepath.Join(os.TempDir(), "probeaudit-tools")), name)
	path, done := filepath.Join(prefix, "bin", program), filepath.Join(prefix, ".installed")
	if _, err := os.Stat(done); err == nil {
		return path
	}
	if _, err := exec.LookPath("micromamba"); err != nil {
		AbortSuite("`make e2e` installs its servers with micromamba, which is not on PATH. Install it (for example `brew install micromamba`, " +
			"or see the Mamba project's installation guide) and run `make e2e` again. `make test` and `make audit` do not need it.")
	}
	By("installing " + name)
	Expect(os.RemoveAll(prefix)).To(Succeed())
	output, err := exec.Command("micromamba", append([]string{"create", "-y", "-q", "-p", prefix, "-c", "conda-forge"}, packages...)...).CombinedOutput()
	Expect(err).NotTo(HaveOccurred(), "%s", output)
	Expect(os.WriteFile(done, nil, 0o600)).To(Succeed())
	return path
}

func freePort() string {
	GinkgoHelper()
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	Expect(err).NotTo(HaveOccurred())
	defer listener.Close()
	_, port, _ := net.SplitHostPort(listener.Addr().String())
	return port
}

// A server is a running program that answers on a loopback port.
type server struct {
	port    string
	session *gexec.Session
}

func (s server) base() string { return "http://127.0.0.1:" + s.port + "/v1" }

func (s server) stop() { Eventually(s.session.Terminate()).WithTimeout(patience).Should(gexec.Exit()) }

func start(port string, env []string, program string, args ...string) server {
	GinkgoHelper()
	cmd := exec.Command(program, args...)
	cmd.Dir = GinkgoT().TempDir()
	cmd.Env = append([]string{"HOME=" + cmd.Dir, "PATH=" + os.Getenv("PATH"), "HTTP_PROXY=" + deadEnd.URL, "HTTPS_PROXY=" + deadEnd.URL, "NO_PROXY=127.0.0.1"}, env...)
	session, err := gexec.Start(cmd, nil, nil)
	Expect(err).NotTo(HaveOccurred())
	s := server{port, session}
	DeferCleanup(s.stop)
	Eventually(func() (int, error) {
		if session.ExitCode() != -1 {
			return 0, StopTrying(fmt.Sprintf("%s ended:\n%s", program, session.Err.Contents()))
		}
		response, err := http.Get(s.base() + "/models")
		if err != nil {
			return 0, err
		}
		return response.StatusCode, response.Body.Close()
	}).WithTimeout(patience).WithPolling(100 * time.Millisecond).ShouldNot(Equal(http.StatusServiceUnavailable))
	return s
}

// startLlama starts llama.cpp as a router for the models in a folder.
func startLlama(port, models string, args ...string) server {
	GinkgoHelper()
	program := install("llama.cpp-9222", "llama-server", "llama.cpp=9222=cpu*")
	return start(port, nil, program, append([]string{"--models-dir", models, "--host", "127.0.0.1", "--port", port, "--offline", "--no-webui"}, args...)...)
}

func startOllama() server {
	GinkgoHelper()
	port := freePort()
	return start(port, []string{"OLLAMA_HOST=127.0.0.1:" + port, "OLLAMA_NO_CLOUD=1"}, install("ollama-0.24.0", "ollama", "ollama=0.24.0=cpu*"), "serve")
}

// printed holds the fields of the commands' JSON that the specs look at.
type printed struct {
	Outcome, Reason string
	Models          []string
	Providers       []struct{ Verdict, Probe, Classifier, Confidence, Reason, Evidence, Drift string }
}

// A workspace is a scratch folder in which the binary runs.
type workspace string

func newWorkspace() workspace { return workspace(GinkgoT().TempDir()) }

func (w workspace) run(want int, args ...string) (result printed) {
	GinkgoHelper()
	cmd := exec.Command(binary, append(args, "--format", "json")...)
	cmd.Dir, cmd.Env = string(w), []string{"RIGHT_KEY=" + rightKey, "WRONG_KEY=" + wrongKey, "PROBEAUDIT_HOME=" + string(w)}
	session, err := gexec.Start(cmd, nil, GinkgoWriter)
	Expect(err).NotTo(HaveOccurred())
	output := session.Wait(patience).Out.Contents()
	Expect(session.ExitCode()).To(Equal(want), "%s", output)
	Expect(string(output)).NotTo(ContainSubstring(rightKey[3:12]))
	Expect(json.Unmarshal(output, &result)).To(Succeed())
	By(fmt.Sprintf("probeaudit %s: exit %d, %+v", args[0], want, result))
	return result
}
