package cassettes_test

import (
	"fmt"
	"net/http"
	"net/http/httptest"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/probeaudit/probeaudit/cassettes"
	"github.com/probeaudit/probeaudit/internal/values"
	"github.com/probeaudit/probeaudit/providers"
)

var _ = DescribeTable("A good key that a server remembers and echoes is not recorded",
	func(ctx SpecContext, credential values.Credential) {
		const goodKey = "marmalade-harbour" // Nothing in its shape says that it is a key.
		server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
			w.WriteHeader(http.StatusUnauthorized)
			fmt.Fprintf(w, `{"error":{"message":"Unauthorized. We last saw %s here."}}`, goodKey)
		}))
		defer server.Close()
		recorder := cassettes.NewRecorder(cassettes.Network{})
		defer recorder.Close()
		p := providers.Provider{ID: "acme", Type: providers.TypeOpenAI, BaseURL: server.URL}
		fileOf := func(c cassettes.Call) string {
			return string(cassettes.New(p, []cassettes.Exchange{recorder.Record(ctx, c)}).Marshal())
		}

		c := call(p, credential)
		Expect(fileOf(c)).To(ContainSubstring(goodKey), "a general rule hides this key, so the spec shows nothing")
		c.GoodKey = goodKey
		Expect(fileOf(c)).NotTo(Or(ContainSubstring("marmalade"), ContainSubstring("harbour")))
	},
	Entry("in the answer to no key", values.None),
	Entry("in the answer to the junk key", values.Junk),
	Entry("in the answer to the decoy", values.Decoy),
)
