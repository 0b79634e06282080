//go:build e2e

// Package e2e runs the built binary against real servers on loopback. `make e2e` runs it.
package e2e

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"net"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"os/user"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"
	"github.com/onsi/gomega/gexec"

	"github.com/probeaudit/probeaudit/internal/userfile"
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

var _ = SynchronizedBeforeSuite(func() []byte {
	built, err := gexec.Build("github.com/probeaudit/probeaudit/cmd/probeaudit")
	Expect(err).NotTo(HaveOccurred())
	DeferCleanup(gexec.CleanupBuildArtifacts)
	return []byte(built)
}, func(built []byte) {
	binary, deadEnd = string(built), httptest.NewServer(http.NotFoundHandler())
	DeferCleanup(deadEnd.Close)
})

// lockTools keeps the specs that run beside this one from installing anything, until it is called off.
func lockTools() (unlock func()) {
	GinkgoHelper()
	Expect(os.MkdirAll(toolsFolder(""), 0o755)).To(Succeed())
	unlock, err := userfile.Lock(context.Background(), toolsFolder(""), nil)
	Expect(err).NotTo(HaveOccurred())
	return unlock
}

func toolsFolder(name string) string {
	return filepath.Join(cmp.Or(os.Getenv("PROBEAUDIT_TOOLS"), filepath.Join(os.TempDir(), "probeaudit-tools")), name)
}

// install returns the path of a program from conda-forge, installing its packages on first use.
func install(name, program string, packages ...string) string {
	GinkgoHelper()
	prefix := toolsFolder(name)
	path, done := filepath.Join(prefix, "bin", program), filepath.Join(prefix, ".installed")
	isInstalled := func() bool {
		_, err := os.Stat(done)
		return err == nil
	}
	if isInstalled() {
		return path
	}
	defer lockTools()()
	if isInstalled() {
		return path // Another spec was at it.
	}
	if _, err := exec.LookPath("micromamba"); err != nil {
		AbortSuite(
			"`make e2e` installs its servers with micromamba, which is not on PATH. " +
				"Install it (for example `brew install micromamba`, " +
				"or see the Mamba project's installation guide) and run `make e2e` again. " +
				"`make test` and `make audit` do not need it.",
		)
	}
	By("installing " + name)
	Expect(os.RemoveAll(prefix)).To(Succeed())
	output, err := exec.Command(
		"micromamba",
		append([]string{"create", "-y", "-q", "-p", prefix, "-c", "conda-forge"}, packages...)...).CombinedOutput()
	Expect(err).NotTo(HaveOccurred(), "%s", output)
	Expect(os.WriteFile(done, nil, 0o600)).To(Succeed())
	return path
}

var portsTried int

// freePort returns a port for a server that starts later. It is below those that the system hands out, and in a range
// that only this process uses, so no other spec can take it meanwhile.
func freePort() string {
	GinkgoHelper()
	const first, each = 20_000, 500
	for ; portsTried < each; portsTried++ {
		port := strconv.Itoa(first + GinkgoParallelProcess()*each + portsTried)
		if listener, err := net.Listen("tcp", "127.0.0.1:"+port); err == nil {
			Expect(listener.Close()).To(Succeed())
			portsTried++
			return port
		}
	}
	Fail("no port is free")
	return ""
}

// A server is a running program that answers on a loopback port.
type server struct {
	port    string
	session *gexec.Session
}

func (s server) base() string { return "http://127.0.0.1:" + s.port + "/v1" }

// status returns what a request with no key gets for the model list.
func (s server) status() (int, error) {
	response, err := http.Get(s.base() + "/models")
	if err != nil {
		return 0, err
	}
	return response.StatusCode, response.Body.Close()
}

func (s server) stop() { Eventually(s.session.Terminate()).WithTimeout(patience).Should(gexec.Exit()) }

func start(port string, env []string, program string, args ...string) server {
	GinkgoHelper()
	cmd := exec.Command(program, args...)
	cmd.Dir = GinkgoT().TempDir()
	cmd.Env = append(
		[]string{
			"HOME=" + cmd.Dir,
			"PATH=" + os.Getenv("PATH"),
			"HTTP_PROXY=" + deadEnd.URL,
			"HTTPS_PROXY=" + deadEnd.URL,
			"NO_PROXY=127.0.0.1",
		},
		env...)
	session, err := gexec.Start(cmd, nil, nil)
	Expect(err).NotTo(HaveOccurred())
	s := server{port, session}
	DeferCleanup(s.stop)
	Eventually(func() (int, error) {
		if session.ExitCode() != -1 {
			return 0, StopTrying(fmt.Sprintf("%s ended:\n%s", program, session.Err.Contents()))
		}
		return s.status()
	}).WithTimeout(patience).WithPolling(100 * time.Millisecond).ShouldNot(Equal(http.StatusServiceUnavailable))
	return s
}

// startLlama starts llama.cpp as a router for the models in a folder.
func startLlama(port, models string, args ...string) server {
	GinkgoHelper()
	program := install("llama.cpp-9222", "llama-server", "llama.cpp=9222=cpu*")
	return start(
		port,
		nil,
		program,
		append(
			[]string{"--models-dir", models, "--host", "127.0.0.1", "--port", port, "--offline", "--no-webui"},
			args...)...)
}

func startOllama() server {
	GinkgoHelper()
	port := freePort()
	return start(port, []string{"OLLAMA_HOST=127.0.0.1:" + port, "OLLAMA_NO_CLOUD=1"},
		install("ollama-0.24.0", "ollama", "ollama=0.24.0=cpu*"), "serve")
}

// folderWith returns a scratch folder that holds these files.
func folderWith(files map[string]string) string {
	GinkgoHelper()
	dir := GinkgoT().TempDir()
	for name, content := range files {
		path := filepath.Join(dir, name)
		Expect(os.MkdirAll(filepath.Dir(path), 0o755)).To(Succeed())
		Expect(os.WriteFile(path, []byte(content), 0o600)).To(Succeed())
	}
	return dir
}

// startNginx puts a password prompt in front of a server.
func startNginx(behind server) server {
	GinkgoHelper()
	port := freePort()
	me, err := user.Current()
	Expect(err).NotTo(HaveOccurred())
	group, err := user.LookupGroupId(me.Gid)
	Expect(err).NotTo(HaveOccurred())
	dir := folderWith(map[string]string{"users": "staff:{PLAIN}secret\n", "nginx.conf": fmt.Sprintf(`
		user %s %s; daemon off; master_process off; pid nginx.pid; events {}
		http {
			access_log off;
			client_body_temp_path tmp; proxy_temp_path tmp; fastcgi_temp_path tmp;
			uwsgi_temp_path tmp; scgi_temp_path tmp;
			server {
				listen 127.0.0.1:%s;
				location / { auth_basic staff; auth_basic_user_file users; proxy_pass http://127.0.0.1:%s; }
			}
		}`, me.Username, group.Name, port, behind.port)})
	return start(port, nil, install("nginx-1.31.1", "nginx", "nginx=1.31.1"), "-p", dir, "-e", "stderr", "-c",
		filepath.Join(dir, "nginx.conf"))
}

// startTraefik puts an address allowlist in front of a server. Loopback is not on it.
func startTraefik(behind server) server {
	GinkgoHelper()
	port := freePort()
	dir := folderWith(map[string]string{"routes.yaml": fmt.Sprintf(`http:
  routers: {api: {rule: "PathPrefix(\x60/\x60)", service: api, middlewares: [office]}}
  middlewares: {office: {ipAllowList: {sourceRange: [192.0.2.0/24]}}}
  services: {api: {loadBalancer: {servers: [{url: "http://127.0.0.1:%s"}]}}}
`, behind.port)})
	traefik := start(port, nil, install("traefik-3.7.1", "traefik", "traefik=3.7.1"),
		"--entrypoints.web.address=127.0.0.1:"+port, "--providers.file.filename="+filepath.Join(dir, "routes.yaml"),
		"--global.checknewversion=false", "--global.sendanonymoususage=false")
	// It listens before it has read its routes.
	Eventually(traefik.status).WithTimeout(patience).Should(Equal(http.StatusForbidden))
	return traefik
}

func startLiteLLM() server {
	GinkgoHelper()
	program := install(
		"litellm-1.82.6",
		"litellm",
		strings.Fields(`litellm=1.82.6 python=3.12 fastapi=0.136.3 uvicorn=0.48.0 uvloop=0.21.0
		websockets=15.0.1 apscheduler=3.11.2 backoff=2.2.1 orjson pyyaml pyjwt python-multipart cryptography
		email-validator rich gunicorn pynacl boto3 mcp=1.28.1 redis-py`)...)
	// The proxy imports fastapi_sso, which conda-forge lacks, for its web sign-in. Empty classes let it start; key
	// checks never touch them.
	dir := folderWith(map[string]string{
		"config.yaml": "model_list: []\ngeneral_settings: {master_key: " + rightKey + "}\n",
		"fastapi_sso/sso/base.py": "from pydantic import BaseModel\nclass OpenID(BaseModel): pass\n" +
			"DiscoveryDocument = dict\n",
		"fastapi_sso/sso/microsoft.py": "class MicrosoftSSO: pass\n",
	})
	port := freePort()
	return start(port, []string{"PYTHONPATH=" + dir, "LITELLM_LOCAL_MODEL_COST_MAP=True"}, program,
		"--config", filepath.Join(dir, "config.yaml"), "--host", "127.0.0.1", "--port", port, "--telemetry", "False")
}

// printed holds the fields of the commands' JSON that the specs look at.
type printed struct {
	Outcome, Reason string
	Models          []string
	Providers       []struct{ Verdict, Probe, Classifier, Confidence, Reason, Evidence, Drift string }
}

// A workspace is a scratch folder in which the binary runs.
type workspace struct{ dir, program string }

func newWorkspace() workspace { return workspace{GinkgoT().TempDir(), binary} }

func (w workspace) run(want int, args ...string) (result printed) {
	GinkgoHelper()
	cmd := exec.Command(w.program, append(args, "--format", "json")...)
	cmd.Dir, cmd.Env = w.dir, []string{"RIGHT_KEY=" + rightKey, "WRONG_KEY=" + wrongKey, "PROBEAUDIT_HOME=" + w.dir}
	session, err := gexec.Start(cmd, nil, GinkgoWriter)
	Expect(err).NotTo(HaveOccurred())
	output := session.Wait(patience).Out.Contents()
	Expect(session.ExitCode()).To(Equal(want), "%s", output)
	Expect(string(output)).NotTo(ContainSubstring(rightKey[3:12]))
	Expect(json.Unmarshal(output, &result)).To(Succeed())
	By(fmt.Sprintf("probeaudit %s: exit %d, %+v", args[0], want, result))
	return result
}
