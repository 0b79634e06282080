package cassettes_test

import (
	"bytes"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"regexp"
	"strings"

	"github.com/dnaeon/go-vcr/v2/cassette"
	"github.com/dnaeon/go-vcr/v2/recorder"
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/probeaudit/probeaudit/cassettes"
	"github.com/probeaudit/probeaudit/internal/values"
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
		var body []byte
		if r.Body != nil {
			body, _ = io.ReadAll(r.Body)
			r.Body = io.NopCloser(bytes.NewReader(body))
		}
		return cassette.DefaultMatcher(r, stored) && string(body) == stored.Body &&
			r.Header.Get("Authorization") == stored.Headers.Get("Authorization")
	})
	return &http.Client{Transport: tape}, nil
}

var _ = Describe("Stock go-vcr", func() {
	DescribeTable("replays a shipped cassette to a plain client", func(ctx SpecContext, id string) {
		client, err := stockClient("recordings/" + id)
		Expect(err).NotTo(HaveOccurred())
		file, err := os.ReadFile("recordings/" + id + ".yaml")
		Expect(err).NotTo(HaveOccurred())
		shipped, err := cassettes.Parse(id+".yaml", file)
		Expect(err).NotTo(HaveOccurred())
		for _, e := range shipped.Exchanges() {
			body := strings.NewReader(e.Request.Body)
			request, _ := http.NewRequestWithContext(ctx, e.Request.Method, e.Request.URL, body)
			if e.Credential != values.None {
				request.Header.Set("Authorization", "Bearer REDACTED-"+string(e.Credential))
			}
			response, err := client.Do(request)
			Expect(err).NotTo(HaveOccurred())
			Expect(response).To(And(HaveHTTPStatus(e.Answer.Status), HaveHTTPBody(e.Answer.Body)))
			Expect(response.Body.Close()).To(Succeed())
		}
	},
		Entry("with a model list", "openai"),
		Entry("with two probes that differ only in their bodies", "opencode-go"),
	)

	It("is shown in the manual as it is tested here", func() {
		source, err := os.ReadFile("stock_test.go")
		Expect(err).NotTo(HaveOccurred())
		function := regexp.MustCompile(`(?s)func stockClient.*?\n}\n`).Find(source)
		Expect(os.ReadFile("../docs/grading.md")).To(ContainSubstring(string(function)))
	})
})

var _ = It("A Recorder keeps a 401 that is cut short, and a query that go-vcr cannot parse", func(ctx SpecContext) {
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if r.URL.RawQuery == "fields=id;name" {
			w.Header().Set("Content-Length", "99")
			w.WriteHeader(http.StatusUnauthorized)
		}
		_, _ = io.WriteString(w, `{"error":`)
	}))
	defer server.Close()
	r := cassettes.NewRecorder(cassettes.Network{})
	defer r.Close()
	p := providers.Provider{Type: providers.TypeOpenAI, BaseURL: server.URL}
	e := r.Record(
		ctx,
		cassettes.Call{Provider: p, Target: p, Probe: models + "?fields=id;name", Credential: values.None},
	)
	Expect(e.Answer).To(And(HaveField("Status", http.StatusUnauthorized), HaveField("Body", BeEmpty())))
})
