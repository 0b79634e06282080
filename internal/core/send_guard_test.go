package core_test

import (
	"errors"
	"io"
	"net/http"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/probeaudit/probeaudit/internal/core"
)

type transportFunc func(*http.Request) (*http.Response, error)

func (f transportFunc) RoundTrip(r *http.Request) (*http.Response, error) { return f(r) }

// An upgraded is the body of a 101, which must be closed unread.
type upgraded struct{ isClosed bool }

func (*upgraded) Read([]byte) (int, error) {
	Fail("the connection was read, which no time-out ends")
	return 0, io.EOF
}

func (u *upgraded) Close() error {
	u.isClosed = true
	return nil
}

var _ = Describe("A request", func() {
	ask := func(ctx SpecContext, base string, transport transportFunc) core.Answer {
		sender := core.Sender{Client: &http.Client{Transport: transport}}
		once := sender.AskingOnce(ctx, core.MaxBodySize)
		answer, _ := once(core.API{BaseURL: base}, core.RouteOf("GET /models", ""), "")
		return answer
	}

	It("fails at once if the server switches protocols", func(ctx SpecContext) {
		body := &upgraded{}
		answer := ask(ctx, "http://127.0.0.1:1", func(*http.Request) (*http.Response, error) {
			return &http.Response{StatusCode: http.StatusSwitchingProtocols, Body: body}, nil
		})
		Expect(answer.Failure).To(Equal(core.FailureOther))
		Expect(body.isClosed).To(BeTrue())
	})

	It("names localhost in the one spelling that Go keeps from a proxy", func(ctx SpecContext) {
		var hosts []string
		for _, host := range []string{"Localhost:1", "LOCALHOST", "localho\u017ft:1"} {
			ask(ctx, "http://"+host, func(r *http.Request) (*http.Response, error) {
				hosts = append(hosts, r.URL.Host)
				return nil, errors.New("not sent")
			})
		}
		Expect(strings.Join(hosts, " ")).To(Equal("localhost:1 localhost localhost:1"))
	})
})
