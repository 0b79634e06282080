//go:build e2e

package e2e

import (
	"fmt"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"
	"github.com/onsi/gomega/gbytes"
)

func mustRun(program string, args ...string) {
	GinkgoHelper()
	output, err := exec.Command(program, args...).CombinedOutput()
	Expect(err).NotTo(HaveOccurred(), "%s", output)
}

// installLlamaPython returns the folder of llama-cpp-python's programs, and a tiny model that really runs.
func installLlamaPython() (programs, model string) {
	GinkgoHelper()
	python := install("llama-cpp-python-0.3.16", "python", "llama-cpp-python=0.3.16", "llama.cpp=*=cpu*", "python=3.11",
		"uvicorn", "fastapi", "pydantic-settings", "sse-starlette", "starlette-context", "pyyaml", "gguf")
	model = filepath.Join(GinkgoT().TempDir(), "tiny.gguf")
	mustRun(python, "testdata/tiny_model.py", model)
	return filepath.Dir(python), model
}

func startLlamaPython() server {
	GinkgoHelper()
	programs, model := installLlamaPython()
	port := freePort()
	return start(port, []string{"PYTHONUNBUFFERED=1"}, filepath.Join(programs, "python"), "-m", "llama_cpp.server",
		"--model", model, "--n_ctx", "128", "--api_key", rightKey, "--host", "127.0.0.1", "--port", port)
}

// installHAProxy returns HAProxy, and the environment that it needs. conda-forge has none, so unless it is on PATH,
// Debian's package is unpacked into the tools folder. That needs no root, and starts no service.
func installHAProxy() (program string, env []string) {
	GinkgoHelper()
	if program, err := exec.LookPath("haproxy"); err == nil {
		return program, nil
	}
	prefix := toolsFolder("haproxy")
	done := filepath.Join(prefix, ".installed")
	if _, err := os.Stat(done); err != nil {
		if _, err := exec.LookPath("apt-get"); err != nil {
			Fail("this spec needs HAProxy; put haproxy on PATH, and run `make e2e` again")
		}
		By("installing haproxy")
		apt := GinkgoT().TempDir()
		for _, folder := range []string{prefix, apt + "/lists/partial", apt + "/archives/partial"} {
			Expect(os.MkdirAll(folder, 0o755)).To(Succeed())
		}
		private := []string{
			"-o",
			"Dir::State::lists=" + apt + "/lists",
			"-o",
			"Dir::Cache=" + apt,
			"-o",
			"Debug::NoLocking=1",
		}
		mustRun("apt-get", append(private, "update")...)
		mustRun("apt-get", append(private, "install", "-y", "--download-only", "--no-install-recommends", "haproxy")...)
		packages, _ := filepath.Glob(apt + "/archives/*.deb")
		for _, file := range packages {
			mustRun("dpkg-deb", "--extract", file, prefix)
		}
		Expect(os.WriteFile(done, nil, 0o600)).To(Succeed())
	}
	libraries, _ := filepath.Glob(prefix + "/usr/lib/*-linux-*")
	libraries = append(libraries, prefix+"/usr/lib")
	return prefix + "/usr/sbin/haproxy", []string{"LD_LIBRARY_PATH=" + strings.Join(libraries, ":")}
}

// startHAProxy puts a ban in front of a server: a caller who has been refused five times gets 403 from then on.
// Go's own client is not counted, since it is what waits for the start.
func startHAProxy(behind server) server {
	GinkgoHelper()
	port := freePort()
	dir := folderWith(map[string]string{"haproxy.cfg": fmt.Sprintf(`
defaults
  mode http
  timeout connect 10s
  timeout client 1m
  timeout server 1m
listen api
  bind 127.0.0.1:%s
  stick-table type ip size 10 expire 1h store gpc0
  http-request track-sc0 src unless { req.hdr(user-agent) -m beg Go-http }
  http-request deny if { sc0_get_gpc0 ge 5 }
  http-response sc-inc-gpc0(0) if { status 401 }
  server upstream 127.0.0.1:%s
`, port, behind.port)})
	program, env := installHAProxy()
	return start(port, env, program, "-db", "-n", "100", "-f", filepath.Join(dir, "haproxy.cfg"))
}

var _ = Describe("llama-cpp-python with a key", Ordered, func() {
	var llama server
	BeforeAll(func() { llama = startLlamaPython() })
	const completion = `"POST /v1/chat/completions HTTP/1.1" 200`

	It("is onboarded, recorded and checked with no completion, though the malformed body would get one", func() {
		w := newWorkspace()
		result := w.run(0, "onboard", "llama", "--base-url", llama.base(), "--key-env", "RIGHT_KEY").Providers[0]
		Expect(result).To(And(HaveField("Probe", "GET /models"), HaveField("Confidence", "confirmed")))
		w.run(0, "record", "--with-keys")
		w.run(0, "drift", "--with-keys")
		w.run(0, "check", "--base-url", llama.base(), "--key-env", "RIGHT_KEY")
		Expect(string(llama.session.Out.Contents())).NotTo(ContainSubstring(completion))

		body := strings.NewReader(`{"__crush_probe__":true}`)
		request, _ := http.NewRequest(http.MethodPost, llama.base()+"/chat/completions", body)
		request.Header = http.Header{"Authorization": {"Bearer " + rightKey}, "Content-Type": {"application/json"}}
		response, err := http.DefaultClient.Do(request)
		Expect(err).NotTo(HaveOccurred())
		Expect(response.Body.Close()).To(Succeed())
		Eventually(llama.session.Out).WithTimeout(patience).Should(gbytes.Say(completion))
	})

	It("is onboarded behind HAProxy without a ban, and a ban never makes the key invalid", func() {
		w, haproxy := newWorkspace(), startHAProxy(llama)
		result := w.run(0, "onboard", "llama", "--base-url", haproxy.base(), "--key-env", "RIGHT_KEY").Providers[0]
		Expect(result.Confidence).To(Equal("confirmed"))
		Expect(w.run(0, "check", "llama").Outcome).To(Equal("valid"))
		By("the check's look-alike was the fifth rejection")
		Expect(w.run(3, "check", "llama").Reason).To(Equal("blocked"))
	})
})
