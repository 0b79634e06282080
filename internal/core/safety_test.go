package core_test

import (
	"io"
	"net/http"
	"strings"
	"testing/iotest"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/probeaudit/probeaudit/audit/audittest"
	"github.com/probeaudit/probeaudit/internal/core"
	"github.com/probeaudit/probeaudit/providers"
)

var _ = It("A typed address is text, and its host is quoted only as an API", func(ctx SpecContext) {
	page := reply{Status: http.StatusOK, Body: "<html><title>Payroll</title></html>"}
	server := audittest.Start(audittest.Config{Script: audittest.Script{"*": {Any: page}}})
	defer server.Close()
	typed := providers.Provider{BaseURL: server.URL}
	Expect(providers.CheckEndpoint(ctx, typed, goodKey).Message).To(BeEmpty())

	getenv := func(string) string {
		Fail("the environment was read")
		return ""
	}
	_, _ = core.API{BaseURL: server.URL + "/${PASSWORD}"}.Resolve(getenv) // Only the lookup matters.
})

var _ = It("A port that would wrap around is refused", func() {
	Expect(core.CheckBaseURL("http://127.0.0.1:65535")).To(Succeed())
	Expect(core.CheckBaseURL("http://127.0.0.1:65536")).To(MatchError(ContainSubstring("port")))
})

var _ = It("A stated rejection is compared, since a gateway may pass on its upstream's", func(ctx SpecContext) {
	gateway := audittest.Route{Good: says(401, "Invalid API key"), Bad: says(401, "Unauthorized")}
	p, _ := serve(gateway, providers.ClassifyAuthGated)
	Expect(summary(providers.Check(ctx, p, goodKey))).To(Equal("unverified refused"))
})

var _ = DescribeTable("An answer that is cut short", func(status int, want core.Signal) {
	body := io.MultiReader(strings.NewReader("No credit"), iotest.ErrReader(io.ErrUnexpectedEOF))
	answer := core.ReadResponse(&http.Response{StatusCode: status, Body: io.NopCloser(body)}, core.MaxBodySize)
	Expect(core.Read(answer).Signal).To(Equal(want))
},
	Entry("is a rejection with no words if it is a 401", 401, core.KeyRejected),
	Entry("is otherwise none", 403, core.Unreachable),
)
