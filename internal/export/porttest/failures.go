package porttest

import (
	"fmt"
	"io"
	"log"
	"net"
	"net/http"
	"net/http/httptest"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/probeaudit/probeaudit/internal/export/vectors"
)

// writing answers every request with these very bytes, and hangs up.
func writing(raw string) http.HandlerFunc {
	return func(w http.ResponseWriter, _ *http.Request) {
		if connection, _, err := http.NewResponseController(w).Hijack(); err == nil {
			_, _ = io.WriteString(connection, raw) // A client that hung up needs no answer.
			_ = connection.Close()
		}
	}
}

func raw401(header, body string) string {
	return fmt.Sprintf("HTTP/1.1 401 No\r\nConnection: close\r\n%sContent-Length: %d\r\n\r\n%s",
		header, len(body), body)
}

// failureSpecs are about answers that break off or never come.
func failureSpecs(port *Port) {
	check := func(address string) Result {
		return (*port)(Call{Provider: "gated", Key: vectors.Key, Home: address})
	}
	packed := gzipped(`{"error":{"message":"Invalid API key, says the upstream of this gateway, which is not yours"}}`)
	cutGzip := raw401("Content-Encoding: gzip\r\n", packed[:len(packed)/2])
	cut401 := strings.TrimSuffix(raw401("", "No credit is left"), "left")

	DescribeTable("reads the raw bytes of", func(raw, want string) {
		server := httptest.NewServer(writing(raw))
		defer server.Close()
		Expect(check(server.URL).summary()).To(Equal(want))
	},
		Entry("a 401 that is cut off in its headers", "HTTP/1.1 401 No\r\nContent-Ty", "unverified unreachable"),
		Entry("a 401 that is cut off after a header", "HTTP/1.1 401 No\r\nServer: x\r\n", "unverified unreachable"),
		Entry("a 401 that is cut off in its body", cut401, "invalid key_rejected"),
		Entry("a 403 that is cut off in its body", strings.Replace(cut401, "401", "403", 1), "unverified unreachable"),
		Entry("a 401 whose gzip is cut off", cutGzip, "invalid key_rejected"),
		Entry("a 400 whose gzip is cut off", strings.Replace(cutGzip, "401", "400", 1), "unverified unreachable"),
		Entry("an answer after a 103", "HTTP/1.1 103 Early Hints\r\nLink: </a>\r\n\r\n"+raw401("", "Invalid API key"),
			"invalid key_rejected"),
		Entry("a huge HTML entity", raw401("", "Invalid API key &#"+strings.Repeat("9", 5000)+";"),
			"invalid key_rejected"),
	)

	It("says why no answer came", func() {
		untrusted := httptest.NewUnstartedServer(http.NotFoundHandler())
		untrusted.Config.ErrorLog = log.New(io.Discard, "", 0)
		untrusted.StartTLS()
		defer untrusted.Close()
		Expect(check(untrusted.URL)).To(And(
			HaveField("Failure", BeEquivalentTo("tls")), HaveField("Advice", ContainSubstring("certificate"))))

		// Nothing listens at a client's end of a connection, and no other test can take that port meanwhile.
		held, err := net.Dial("tcp", untrusted.Listener.Addr().String())
		Expect(err).NotTo(HaveOccurred())
		DeferCleanup(held.Close)
		Expect(check("https://" + held.LocalAddr().String()).Failure).To(BeEquivalentTo("refused"))
	})
}
