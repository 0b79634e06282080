package porttest_test

import (
	"cmp"
	"context"
	"errors"
	gofmt "go/format"
	"io"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/probeaudit/probeaudit/audit"
	"github.com/probeaudit/probeaudit/internal/core"
	"github.com/probeaudit/probeaudit/internal/export/porttest"
	"github.com/probeaudit/probeaudit/providers"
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
	body := io.NopCloser(strings.NewReader("From the app at " + r.URL.Path))
	return &http.Response{StatusCode: http.StatusPaymentRequired, Body: body}, nil
}

var _ = Describe("The library", Ordered, ContinueOnFailure, func() {
	var port porttest.Port
	BeforeAll(func() {
		known := map[string]providers.Provider{}
		for _, subject := range porttest.Subjects() {
			for _, id := range subject.Facts.IDs() {
				known[id] = subject.Facts
			}
		}
		GinkgoT().Setenv("GATE_SECRET", porttest.GateSecret)
		port = func(call porttest.Call) porttest.Result {
			p, isKnown := known[call.Provider]
			if !isKnown && !call.IsEndpoint { // The library takes a provider, so only an export can meet an unknown id.
				return porttest.Result{
					Outcome: providers.Unverified,
					Reason:  core.ReasonUnknownProvider,
					Advice:  "None.",
				}
			}
			if call.BaseURL != "" {
				p.BaseURL, _ = core.CleanBaseURL(call.BaseURL) // Check refuses a faulty one.
			}
			timeout := time.Duration(cmp.Or(call.TimeoutMs, 60_000)) * time.Millisecond
			options := []providers.Option{providers.WithTimeout(timeout)}
			if call.OwnClient {
				options = append(options, providers.WithHTTPClient(&http.Client{Transport: ownTransport{}}))
			}
			if call.Explore {
				options = append(options, providers.Explore())
			}
			if call.AllowHTTP {
				options = append(options, providers.AllowHTTP())
			}
			check := providers.Check
			if call.IsEndpoint {
				check, p = providers.CheckEndpoint, providers.Provider{Type: call.Type, BaseURL: call.BaseURL}
			}
			p = audit.WithHeaders(p, call.Headers)
			result := check(context.Background(), p, call.Key, options...)
			return porttest.Result{
				Outcome: result.Outcome, Reason: result.Reason, Message: result.Message,
				Advice: result.UserAdvice(), Failure: result.Failure, BaseURL: result.BaseURL,
			}
		}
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
