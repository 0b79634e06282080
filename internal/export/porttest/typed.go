package porttest

import (
	"fmt"
	"math/rand/v2"
	"net/http"
	"net/http/httptest"
	"net/http/httputil"
	"strings"
	"sync"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/probeaudit/probeaudit/audit/audittest"
	"github.com/probeaudit/probeaudit/internal/export/vectors"
)

// typedCalls are the ways in which an app hands a check an address that its user typed.
func typedCalls(address, key string) []Call {
	return []Call{
		{IsEndpoint: true, BaseURL: address, Key: key},
		{Provider: "gated", BaseURL: address, Key: key},
		{Provider: "with-address", BaseURL: address, Key: key},
		{Provider: "no-policy", Explore: true, BaseURL: address, Key: key},
	}
}

var typedPieces = []string{
	"${NAME}", "${NAME}", "$NAME", "%24%7BNAME%7D", "${${NAME}}", "${NAME:-x}", "{NAME}", "%25NAME%25", "$",
	"/", "/v1", "/models", "/openai/deployments/", "?", "#", "'", " ",
}

// typedSpecs are about what a stranger can do with the address and the key that they type into an app.
func typedSpecs(port *Port) {
	It("reads the environment for no typed text", func() {
		var mutex sync.Mutex
		var received strings.Builder
		server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			request, _ := httputil.DumpRequest(r, true) // What did arrive is dumped.
			mutex.Lock()
			defer mutex.Unlock()
			received.Write(request)
			audittest.Reply{Status: http.StatusPaymentRequired}.Write(w, "")
		}))
		defer server.Close()

		g := generator{Rand: rand.New(rand.NewPCG(*seed, 2))}
		text := func() (typed string) {
			for range g.IntN(4) {
				typed += pick(g, typedPieces...)
			}
			return typed
		}
		// The first variable is set and the second is not, so a check that looked would tell them apart.
		set, unset := strings.NewReplacer("NAME", "GATE_SECRET"), strings.NewReplacer("NAME", "GATE_ABSENT")
		for range caseCount() / 20 {
			address := pick(g, server.URL+"/", server.URL+"/", server.Listener.Addr().String()+"/", "") + text()
			key := vectors.Key + pick(g, "", "", text())
			others := typedCalls(unset.Replace(address), unset.Replace(key))
			for i, call := range typedCalls(set.Replace(address), set.Replace(key)) {
				got := (*port)(call)
				Expect(got.summary()).To(Equal((*port)(others[i]).summary()), "%+v", call)
				Expect(fmt.Sprint(got)).NotTo(ContainSubstring(GateSecret), "%+v", call)
			}
		}
		Expect(received.String()).To(And(ContainSubstring("GATE_SECRET"), Not(ContainSubstring(GateSecret))))
	})

	It("sends the app's headers as they are, and keeps them out of the message", func() {
		const secret = "wordy ${GATE_SECRET} phrase"
		unpaid := audittest.Reply{Status: 402, Body: `{"error":{"message":"No credit for ` + secret + `"}}`}
		server := audittest.Start(audittest.Config{Script: audittest.Script{"*": {Any: unpaid}}})
		defer server.Close()
		for _, call := range typedCalls(server.URL, vectors.Key) {
			call.Headers = map[string]string{"X-Tenant-Key": secret}
			Expect((*port)(call).Message).To(Equal("No credit for [redacted]"), "%+v", call)
		}
		for _, request := range server.Requests() {
			Expect(request.Header.Values("X-Tenant-Key")).To(Equal([]string{secret}))
		}
	})

	It("takes an alias for its provider", func() {
		server := audittest.Start(audittest.Config{Script: audittest.Gated()})
		defer server.Close()
		call := Call{Provider: "gateway", Key: audittest.GoodKey, BaseURL: server.URL}
		Expect((*port)(call).summary()).To(Equal("valid ok"))
	})

	DescribeTable("at a typed address, quotes", func(status int, body string, isQuoted bool) {
		script := audittest.Script{"*": {Any: audittest.Reply{Status: status, Body: body}}}
		server := audittest.Start(audittest.Config{Script: script})
		defer server.Close()
		for _, call := range typedCalls(server.URL, vectors.Key) {
			Expect(strings.Contains((*port)(call).Message, "Initech")).To(Equal(isQuoted), "%+v", call)
		}
	},
		Entry("an API's error", 402, `{"error":{"message":"Initech has no credit"}}`, true),
		Entry("no page's title", 200, "<html><title>Payroll for Initech</title></html>", false),
		Entry("no plain text", 404, "Initech has moved", false),
		Entry("no JSON that is no error", 200, `{"message":"Welcome to the Initech payroll"}`, false),
		Entry("no event of a stream", 200, `data: {"message":"Initech has paid its staff"}`, false),
	)
}
