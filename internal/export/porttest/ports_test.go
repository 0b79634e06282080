package porttest_test

import (
	"errors"
	gofmt "go/format"
	"io"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/probeaudit/probeaudit/internal/export/porttest"
)

func TestPorts(t *testing.T) {
	RegisterFailHandler(Fail)
	RunSpecs(t, "Ports")
}

type ownTransport struct{}

func (ownTransport) RoundTrip(r *http.Request) (*http.Response, error) {
	if strings.HasSuffix(r.URL.Path, "/fails/models") {
		return nil, errors.New(r.Header.Get("Authorization"))
	}
	body := io.NopCloser(strings.NewReader(`{"error":"From the app at ` + r.URL.Path + `"}`))
	return &http.Response{StatusCode: http.StatusPaymentRequired, Body: body}, nil
}

var _ = Describe("The library", Ordered, ContinueOnFailure, func() {
	port := porttest.Port(func(call porttest.Call) porttest.Result {
		if call.OwnClient {
			return porttest.Library(call, ownTransport{})
		}
		return porttest.Library(call, nil)
	})
	porttest.Specs(&port)
})

var _ = Describe("The Go export", Ordered, ContinueOnFailure, func() {
	var port porttest.Port
	var dir string
	goTool := func(args ...string) {
		GinkgoHelper()
		cmd := exec.Command("go", args...)
		cmd.Dir, cmd.Env = dir, append(os.Environ(), "GOPROXY=off", "GOWORK=off")
		output, err := cmd.CombinedOutput()
		Expect(err).NotTo(HaveOccurred(), "%s", output)
	}
	BeforeAll(func() {
		dir = porttest.Folder("go", "keycheck.go", "driver.go.txt")
		Expect(os.WriteFile(filepath.Join(dir, "go.mod"), []byte("module driver\ngo 1.21\n"), 0o600)).To(Succeed())
		goTool("build", ".")
		port = porttest.Start(dir, filepath.Join(dir, "driver"))
	})
	porttest.Specs(&port)

	It("starts with its public names and the policies, and leaves out what it cannot reach", func() {
		Expect(os.ReadFile(filepath.Join(dir, "keycheck.go"))).To(And(
			MatchRegexp(`(?s)\nfunc CheckResult\(.*\nvar Policies = .*\nfunc coreRead\(.*\nvar coreRules = `),
			Not(ContainSubstring("coreKeep"))))
	})

	It("passes gofmt and go vet", func() {
		source, err := os.ReadFile(filepath.Join(dir, "keycheck.go"))
		Expect(err).NotTo(HaveOccurred())
		Expect(gofmt.Source(source)).To(Equal(source))
		goTool("vet", ".")
	})
})
