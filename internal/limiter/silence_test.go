package limiter_test

import (
	"context"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/probeaudit/probeaudit/internal/limiter"
)

func TestLimiter(t *testing.T) {
	RegisterFailHandler(Fail)
	RunSpecs(t, "Limiter")
}

// A network answers the addresses that end in /up, lets the others time out, and counts what it is sent.
type network struct{ sent int }

func (n *network) RoundTrip(r *http.Request) (*http.Response, error) {
	n.sent++
	if strings.HasSuffix(r.URL.Path, "/up") {
		return &http.Response{StatusCode: http.StatusOK, Body: http.NoBody}, nil
	}
	return nil, context.DeadlineExceeded
}

var _ = DescribeTable("Of the requests to these base URLs",
	func(bases string, sent int) {
		var silence limiter.Silence
		var n network
		for _, base := range strings.Fields(bases) {
			request := httptest.NewRequest(http.MethodGet, "https://"+base, nil)
			if response, err := silence.Watch("https://"+base, &n).RoundTrip(request); err == nil {
				Expect(response.Body.Close()).To(Succeed())
			} else {
				Expect(err).To(MatchError(context.DeadlineExceeded))
			}
		}
		Expect(n.sent).To(Equal(sent))
	},
	Entry("none is sent once two have timed out", "a.example/1 A.example:443/2 a.example/3 a.example/up", 2),
	Entry("all are sent if only one is down", "a.example/1 a.example/1 a.example/1 a.example/up", 4),
	Entry("all are sent to a host that has answered", "a.example/up a.example/1 a.example/2 a.example/3", 4),
	Entry("all are sent to another port", "a.example/1 a.example/2 a.example:8443/3", 3),
)
