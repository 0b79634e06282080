package porttest

import (
	"bytes"
	"compress/gzip"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/probeaudit/probeaudit/audit/audittest"
	"github.com/probeaudit/probeaudit/internal/export/vectors"
)

func gzipped(text string) string {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	_, _ = w.Write([]byte(text)) // A buffer takes everything.
	_ = w.Close()
	return packed.String()
}

var bomb = sync.OnceValue(func() string { return gzipped(strings.Repeat(" ", 64<<20) + "{}") })

// sendingSpecs are about what vectors cannot script: connections, addresses, options and messages.
func sendingSpecs(port *Port) {
	type reply = audittest.Reply
	const key = audittest.GoodKey
	start := func(config audittest.Config) *audittest.Server {
		server := audittest.Start(config)
		DeferCleanup(server.Close)
		return server
	}
	answering := func(toKey reply) *audittest.Server {
		return start(audittest.Config{Script: audittest.Script{"*": {Good: toKey, Bad: audittest.Unauthorized}}})
	}
	isGzip := http.Header{"Content-Encoding": {"gzip"}}
	filler := strings.Repeat(`{"id":"m"},`, 200_000)

	DescribeTable("reads", func(toKey reply, want string) {
		Expect((*port)(Call{Provider: "gated", Key: key, Home: answering(toKey).URL}).summary()).To(Equal(want))
	},
		Entry("a dropped connection", reply{Fault: audittest.Reset}, "unverified unreachable"),
		Entry("a body that is cut short", reply{Fault: audittest.Cut}, "unverified unreachable"),
		Entry("only the start of an endless body", reply{Fault: audittest.Endless}, "unverified unexpected"),
		Entry("a long list of models", reply{Status: 200, Body: `{"object":"list","data":[` + filler}, "valid ok"),
		Entry("a long error", reply{Status: 200, Body: `{"error":1,"data":[` + filler}, "unverified unexpected"),
		Entry("gzip", reply{Status: 400, Body: gzipped("API key expired"), Header: isGzip}, "invalid key_rejected"),
		Entry("gzip that is not declared",
			reply{Status: 400, Body: gzipped("API key expired")}, "invalid key_rejected"),
		Entry("gzip that is none",
			reply{Status: 400, Body: "Invalid API key", Header: isGzip}, "unverified unexpected"),
		Entry("only the start of a bomb",
			reply{Status: 200, Body: bomb()}, "unverified unexpected"),
		Entry("JSON that nests without end",
			reply{Status: 200, Body: strings.Repeat("[", 1<<19)}, "unverified unexpected"),
		Entry("one long word", reply{Status: 401, Body: `{"message":"` + strings.Repeat("a", 1<<19) + `"}`},
			"unverified refused"),
	)

	It("gives up on a server that is silent, or that only drips", func() {
		dripping := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			for ; r.Context().Err() == nil; time.Sleep(10 * time.Millisecond) {
				_, _ = w.Write([]byte(" ")) // The context ends when the client hangs up.
				_ = http.NewResponseController(w).Flush()
			}
		}))
		defer dripping.Close()
		for _, address := range []string{answering(reply{Fault: audittest.Hang}).URL, dripping.URL} {
			result := (*port)(Call{Provider: "gated", Key: key, Home: address, TimeoutMs: 200})
			Expect(result.summary()).To(Equal("unverified unreachable"))
		}
	})

	DescribeTable("with the app's own client", func(address, want string) {
		result := (*port)(Call{Provider: "gated", Key: vectors.Key, BaseURL: address, OwnClient: true})
		Expect(result.summary()).To(Equal(want))
		Expect(showsKey(result.Message)).To(BeFalse())
	},
		Entry("asks that client", "https://acme.example", "unverified no_credit"),
		Entry("hides its error", "https://acme.example/fails", "unverified unreachable"),
		Entry("allows plain HTTP on loopback", "http://[::1]:1", "unverified no_credit"),
		Entry("refuses it elsewhere", "HTTP://acme.example", "unverified plain_http"),
		Entry("is not fooled by a name", "http://127.0.0.1.acme.example", "unverified plain_http"),
		Entry("or by a login", "http://localhost@acme.example", "unverified bad_provider"),
		Entry("refuses another scheme", "file:///etc", "unverified bad_provider"),
		Entry("fills in no variable", "https://${NOT_SET_ANYWHERE}.example", "unverified bad_provider"),
	)

	DescribeTable("builds the address", func(provider, base, want string) {
		server := start(audittest.Config{})
		(*port)(Call{Provider: provider, Key: key, Home: server.URL + base})
		Expect(server.Requests()).To(ConsistOf(And(
			HaveField("Probe", BeEquivalentTo(want)), HaveField("Header", HaveKey("Cache-Control")))))
	},
		Entry("from a pasted route", "gated", "/v1/chat/completions/ ", "GET /v1/models"),
		Entry("at the host's root", "at-root", "/v1", "GET /user/balance"),
		Entry("with the type's root once", "with-root", "/openai/", "GET /openai/v1/models"),
	)

	DescribeTable("makes up a look-alike that spells no word", func(own, shape string) {
		server := start(audittest.Config{Script: audittest.Gated()})
		(*port)(Call{Provider: "gated", Key: own, Home: server.URL})
		Expect(server.Requests()[2].Key).To(MatchRegexp(shape))
		Expect(server.Requests()[2].Key).NotTo(MatchRegexp(`(?i)[aeiouyx]`))
	},
		Entry("for a key of any letters", "sk-"+strings.Repeat("Az7-", 40), `^sk-([A-Z][a-y][0-689]-){40}$`),
		Entry("for a hexadecimal one", "sk-"+strings.Repeat("Ab7-", 40), `^sk-([A-F][c-f][0-689]-){40}$`),
	)

	It("fills in a header's variable, and keeps it out of the message", func() {
		server := answering(reply{Status: 402, Body: `{"error":"Top up ` + GateSecret + `"}`})
		result := (*port)(Call{Provider: "with-header", Key: key, Home: server.URL})
		Expect(server.Requests()[0].Header.Get("X-Gate")).To(Equal("Pass " + GateSecret))
		Expect(result.Message).To(And(HavePrefix("Top up "), Not(ContainSubstring("passphrase"))))
	})

	It("fills in the address's variable, and keeps it out of the message", func() {
		result := (*port)(Call{Provider: "with-address", Key: key, OwnClient: true})
		Expect(result.Message).To(Equal("From the app at /[redacted]/models"))
	})

	scrubbingSpecs(port)
}
