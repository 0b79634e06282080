package cassettes_test

import (
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"regexp"

	"github.com/dnaeon/go-vcr/v2/cassette"
	"github.com/dnaeon/go-vcr/v2/recorder"
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/probeaudit/probeaudit/audit/audittest"
	"github.com/probeaudit/probeaudit/cassettes"
	"github.com/probeaudit/probeaudit/providers"
)

// stockClient is what docs/grading.md shows. It uses nothing of probeaudit's but the file.
func stockClient(name string) (*http.Client, error) {
	tape, err := recorder.NewAsMode(name, recorder.ModeReplaying, nil)
	if err != nil {
		return nil, err
	}
	tape.SetReplayableInteractions(true)
	tape.SetMatcher(func(r *http.Request, stored cassette.Request) bool {
		return cassette.DefaultMatcher(r, stored) &&
			r.Header.Get("Authorization") == stored.Headers.Get("Authorization")
	})
	return &http.Client{Transport: tape}, nil
}

var _ = Describe("Stock go-vcr", func() {
	It("replays a shipped cassette to a plain client", func(ctx SpecContext) {
		client, err := stockClient("recordings/openai")
		Expect(err).NotTo(HaveOccurred())
		file, err := os.ReadFile("recordings/openai.yaml")
		Expect(err).NotTo(HaveOccurred())
		shipped, err := cassettes.Parse("openai.yaml", file)
		Expect(err).NotTo(HaveOccurred())
		for _, e := range shipped.Exchanges() {
			request, _ := http.NewRequestWithContext(ctx, e.Request.Method, e.Request.URL, nil)
			if e.Credential != providers.None {
				request.Header.Set("Authorization", "Bearer REDACTED-"+string(e.Credential))
			}
			response, err := client.Do(request)
			Expect(err).NotTo(HaveOccurred())
			Expect(response).To(And(HaveHTTPStatus(e.Answer.Status), HaveHTTPBody(e.Answer.Body)))
			Expect(response.Body.Close()).To(Succeed())
		}
	})

	It("is shown in the manual as it is tested here", func() {
		source, err := os.ReadFile("stock_test.go")
		Expect(err).NotTo(HaveOccurred())
		function := regexp.MustCompile(`(?s)func stockClient.*?\n}\n`).Find(source)
		Expect(os.ReadFile("../docs/grading.md")).To(ContainSubstring(string(function)))
	})
})

var _ = Describe("A Player", func() {
	It("says what to do if go-vcr cannot be given its file", func() {
		c := record(providers.TypeOpenAI, audittest.Gated()[models], providers.Junk)
		GinkgoT().Setenv("TMPDIR", filepath.Join(GinkgoT().TempDir(), "absent"))
		player := cassettes.Player{Provider: providers.Provider{Type: providers.TypeOpenAI}, Cassette: c}
		response, err := player.RoundTrip(httptest.NewRequest(http.MethodGet, "/models", nil))
		Expect(err).NotTo(HaveOccurred())
		Expect(response).To(And(HaveHTTPStatus(http.StatusNotImplemented), HaveHTTPBody(ContainSubstring("TMPDIR"))))
		Expect(response.Body.Close()).To(Succeed())
	})
})
