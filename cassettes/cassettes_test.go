package cassettes_test

import (
	"context"
	"io/fs"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/dnaeon/go-vcr/v2/cassette"
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/probeaudit/probeaudit/audit/audittest"
	"github.com/probeaudit/probeaudit/cassettes"
	"github.com/probeaudit/probeaudit/internal/core"
	"github.com/probeaudit/probeaudit/internal/values"
	"github.com/probeaudit/probeaudit/providers"
)

const models providers.Probe = "GET /models"

func call(p providers.Provider, credential values.Credential) cassettes.Call {
	keys := map[values.Credential]string{
		values.Good:  audittest.GoodKey,
		values.Junk:  core.JunkKey,
		values.Decoy: p.Decoy(""),
	}
	return cassettes.Call{Provider: p, Target: p, Probe: models, Credential: credential, Key: keys[credential]}
}

// record returns the cassette of one route's answers. The server is gone by the time it returns.
func record(kind providers.Type, route audittest.Route, credentials ...values.Credential) *cassettes.Cassette {
	server := audittest.Start(audittest.Config{Type: kind, Script: audittest.Script{models: route}})
	defer server.Close()
	network := cassettes.Network{Timeout: time.Minute}
	if route.Any.Fault == audittest.Hang {
		network.Timeout = 50 * time.Millisecond
	}
	recorder := cassettes.NewRecorder(network)
	defer recorder.Close()
	p := providers.Provider{ID: "acme", Type: kind, BaseURL: server.URL}
	var exchanges []cassettes.Exchange
	for _, credential := range credentials {
		exchanges = append(exchanges, recorder.Record(context.Background(), call(p, credential)))
	}
	return cassettes.New(p, exchanges)
}

// stored returns a good key's answer after a trip through the file, and the file.
func stored(kind providers.Type, reply audittest.Reply) (cassettes.Exchange, string) {
	GinkgoHelper()
	file := record(kind, audittest.Route{Any: reply}, values.Good).Marshal()
	c, err := cassettes.Parse("acme.yaml", file)
	Expect(err).NotTo(HaveOccurred())
	return c.Exchanges()[0], string(file)
}

func loadWithVCR(file []byte) *cassette.Cassette {
	GinkgoHelper()
	name := filepath.Join(GinkgoT().TempDir(), "acme")
	Expect(os.WriteFile(name+".yaml", file, 0o600)).To(Succeed())
	loaded, err := cassette.Load(name)
	Expect(err).NotTo(HaveOccurred())
	return loaded
}

var gated = audittest.Route{Good: audittest.Models, Bad: audittest.Unauthorized}

var _ = Describe("A cassette", func() {
	It("replays each credential's own answer, though method and URL are the same", func() {
		c, err := cassettes.Parse("acme.yaml",
			record(providers.TypeOpenAI, gated, values.Good, values.Junk).Marshal())
		Expect(err).NotTo(HaveOccurred())
		for credential, status := range map[values.Credential]int{values.Good: 200, values.Junk: 401} {
			e, _ := c.Find(models, credential)
			Expect(e.Answer.Status).To(Equal(status))
		}
		_, found := c.Find(models, values.Decoy)
		Expect(found).To(BeFalse())
	})

	It("opens with go-vcr's own Load, odd characters included", func() {
		body := "tab\there \"quoted\" \\ \x1b[31m 密钥 \u2028\u0085\x7f\nsecond line"
		loaded := loadWithVCR(
			record(providers.TypeOpenAI,
				audittest.Route{Any: audittest.Reply{Status: 401, Body: "\t\n" + body}}, values.Junk).Marshal(),
		)
		Expect(loaded.Interactions).To(HaveExactElements(HaveField("Response.Body", body)))
	})

	It("is shipped in a form that go-vcr opens, with placeholders for keys", func() {
		names, _ := fs.Glob(cassettes.Shipped(), "recordings/*")
		Expect(names).NotTo(BeEmpty())
		for _, name := range names {
			file, _ := fs.ReadFile(cassettes.Shipped(), name)
			Expect(loadWithVCR(file).Interactions).NotTo(BeEmpty(), name)
			for _, interaction := range loadWithVCR(file).Interactions {
				Expect(
					interaction.Request.Headers.Get("Authorization"),
				).To(MatchRegexp(`^(Bearer REDACTED-\w+)?$`),
					name)
				Expect(core.LooksLikeKey(interaction.Response.Body)).To(BeFalse(), name)
			}
		}
	})

	It("is refused wherever it is cut short", func() {
		file := record(providers.TypeOpenAI, gated, values.Good, values.Junk).Marshal()
		for size := range len(file) - 1 {
			Expect(
				cassettes.Parse("acme.yaml", file[:size]),
			).Error().To(MatchError(MatchRegexp(`^acme\.yaml:\d+: .+; .+`)),
				"%d bytes", size)
		}
	})

	DescribeTable(
		"is refused with its line and a fix",
		func(from, to, want string) {
			file := string(record(providers.TypeOpenAI, gated, values.Good, values.Junk).Marshal())
			Expect(cassettes.Parse("acme.yaml", []byte(strings.Replace(file, from, to, 1)))).
				Error().To(MatchError(HavePrefix(want)))
		},
		Entry("for another go-vcr version", "version: 1", "version: 2", `acme.yaml:1: has go-vcr version "2"`),
		Entry("for a newer format", "format: 1", "format: 3",
			"acme.yaml:3: is in format 3, and this probeaudit reads up to format 2; upgrade probeaudit"),
		Entry(
			"for an unknown field",
			"    code: 200",
			"    cod: 200",
			`acme.yaml:15: is not valid here: unknown field cod`,
		),
		Entry("for a status in words",
			"code: 200", "code: OK", "acme.yaml:15: is not valid here: a value has the wrong type"),
		Entry("for an unknown origin",
			"origin: live", "origin: guessed", `acme.yaml:9: this exchange has the unknown origin "guessed"`),
		Entry("for a note with no reading", "    origin: live", "    left_out: words\n    origin: live",
			"acme.yaml:9: this exchange needs both left_out and a reading"),
		Entry("for a repeated exchange", "credential: junk", "credential: good", "acme.yaml:24: this exchange repeats"),
	)
})

var _ = Describe("The stored form of an answer", func() {
	DescribeTable("has its signal, and neither the key nor the account",
		func(kind providers.Type, reply audittest.Reply, signal core.Signal) {
			e, file := stored(kind, reply)
			Expect(e.Reading.Signal).To(Equal(signal))
			Expect(file).NotTo(ContainSubstring(audittest.GoodKey[3:9]))
			Expect(file).NotTo(ContainSubstring("HIDDEN"))
			Expect(len(e.Answer.Body)).To(BeNumerically("<=", 4096))
		},
		Entry("an echo in body and headers", providers.TypeOpenAI, audittest.Reply{
			Status: 401,
			Body:   `{"error":{"message":"bad {KEY}"},"user":"HIDDEN"}`,
			Header: http.Header{
				"X-Echo":           {"{KEY}"},
				"Set-Cookie":       {"s=HIDDEN"},
				"Content-Type":     {"text/{KEY}"},
				"Www-Authenticate": {`Bearer error="{KEY}"`},
			},
		}, core.KeyRejected),
		Entry("a masked echo", providers.TypeOpenAI,
			audittest.Reply{Status: 401, Body: "Wrong key " + audittest.GoodKey[:10] + "..." + audittest.GoodKey[40:]},
			core.KeyRejected),
		Entry("a redirect that repeats the query",
			providers.TypeGoogle,
			audittest.Reply{
				Status: 302,
				Body:   `<a href="/?key={KEY}">`,
				Header: http.Header{"Location": {"/?key={KEY}"}},
			},
			core.Redirected,
		),
		Entry("a failed connection with the key in its URL",
			providers.TypeGoogle, audittest.Reply{Fault: audittest.Reset}, core.Unreachable),
		Entry("an account", providers.TypeOpenAI,
			audittest.Reply{Status: 200, Body: `{"data":{"name":"HIDDEN","id":77,"HIDDEN":1,"label":"{KEY}"}}`},
			core.OK),
		Entry("a fine-tuned model", providers.TypeOpenAI,
			audittest.Reply{Status: 200, Body: `{"data":[{"id":"ft:small:HIDDEN"}]}`}, core.OK),
		Entry("an organisation in an error", providers.TypeOpenAI,
			audittest.Reply{Status: 400, Body: `{"error":"Bad body from org-HIDDEN, HIDDEN@a.example"}`},
			core.BodyRejected),
		Entry("a named team's balance", providers.TypeOpenAI,
			audittest.Reply{Status: 403, Body: `{"error":"HIDDEN has no credits"}`}, core.NoCredit),
		Entry("a signed-in page", providers.TypeOpenAI,
			audittest.Reply{Status: 200, Body: `<title>Hello HIDDEN</title>`}, core.Unexpected),
		Entry("a rejection at the end of a long message", providers.TypeOpenAI,
			audittest.Reply{Status: 400, Body: `{"error":"` + strings.Repeat("word ", 2000) + `invalid api key"}`},
			core.KeyRejected),
		Entry("a bot check known by its script", providers.TypeOpenAI,
			audittest.Reply{Status: 503, Body: `<html><script>window._cf_chl_opt={}</script>`}, core.Blocked),
		Entry("a body that is cut short",
			providers.TypeOpenAI, audittest.Reply{Fault: audittest.Cut}, core.Unreachable),
		Entry("a stream without end",
			providers.TypeOpenAI, audittest.Reply{Fault: audittest.Endless}, core.Unexpected),
		Entry("a server that hangs",
			providers.TypeOpenAI, audittest.Reply{Fault: audittest.Hang}, core.Unreachable),
	)

	DescribeTable("is served with its reading, though its words were left out", func(status int, body string) {
		e, file := stored(providers.TypeOpenAI, audittest.Reply{Status: status, Body: body})
		want := core.Read(core.Answer{Status: status, Body: []byte(body)}, audittest.GoodKey)
		Expect(e.LeftOut).NotTo(BeEmpty())
		Expect(e.Reading.SameMeaning(want)).To(BeTrue())
		Expect(file).NotTo(Or(ContainSubstring("HIDDEN"), ContainSubstring("restated_by")))

		p := providers.Provider{Type: providers.TypeOpenAI, BaseURL: "https://acme.example"}
		player := cassettes.Player{Provider: p, Cassette: cassettes.New(p, []cassettes.Exchange{e})}
		ask := core.Sender{Client: &http.Client{Transport: player}}.Asking(context.Background(), core.MaxBodySize)
		served, reading := ask(p.API(), core.RouteOf(string(models), ""), cassettes.TestKey)
		Expect(reading.SameMeaning(want)).To(BeTrue(), "%+v", reading)
		Expect(string(served.Body)).To(ContainSubstring("probeaudit"))
	},
		Entry("an account with no credit", 403, `{"error":"HIDDEN has no credits"}`),
		Entry("an account with no credit, in a 400", 400, `{"error":"HIDDEN has no credits"}`),
		Entry("a 400 that cannot be decoded", 400, "\x00HIDDEN"),
		Entry("a 401 that cannot be decoded", 401, "\x00HIDDEN"),
		Entry("another's key", 401, "Invalid API key sk-HIDDEN***HIDDEN"),
	)

	It("has none of the provider's own headers, nor their echo", func(ctx SpecContext) {
		server := audittest.Start(audittest.Config{Script: audittest.Script{
			models: {Any: audittest.Reply{Status: 401, Body: "No key for tenant HIDDENword"}},
		}})
		defer server.Close()
		p := providers.Provider{Type: providers.TypeOpenAI, BaseURL: server.URL}
		p.Headers = map[string]string{"X-Team": "HIDDEN team", "X-Tenant": "${TENANT}"}
		c := call(p, values.Junk)
		c.Target, _ = p.AsWritten().Resolve(func(string) string { return "HIDDENword" })
		recorder := cassettes.NewRecorder(cassettes.Network{})
		defer recorder.Close()
		file := cassettes.New(p, []cassettes.Exchange{recorder.Record(ctx, c)}).Marshal()
		Expect(server.Requests()[0].Header.Get("X-Tenant")).To(Equal("HIDDENword"))
		Expect(string(file)).NotTo(Or(ContainSubstring("HIDDEN"), ContainSubstring("X-Te")))
	})

	It("makes a small valid sample of a list longer than the read limit", func() {
		list := `{"object":"list","data":[` + strings.Repeat(`{"id":"m","description":"a model of some kind"},`,
			40000) + `{"id":"last"}]}`
		e, _ := stored(providers.TypeOpenAI, audittest.Reply{Status: 200, Body: list})
		Expect(e.Answer.Body).To(MatchJSON(`{"data":[{"id":"sample"}]}`))
	})
})

var _ = Describe("A recorder", func() {
	It("keeps four requests at a slow host, and serves another host meanwhile", func(ctx SpecContext) {
		var inFlight atomic.Int32
		release := make(chan struct{})
		slow := httptest.NewServer(http.HandlerFunc(func(http.ResponseWriter, *http.Request) {
			inFlight.Add(1)
			<-release
		}))
		defer slow.Close()
		quick := audittest.Start(audittest.Config{Script: audittest.Gated()})
		defer quick.Close()
		recorder := cassettes.NewRecorder(cassettes.Network{Concurrency: 5, Timeout: time.Minute})
		defer recorder.Close()

		var group sync.WaitGroup
		defer group.Wait()
		defer close(release)
		for range 20 {
			group.Go(func() {
				recorder.Record(ctx,
					call(providers.Provider{Type: providers.TypeOpenAI, BaseURL: slow.URL}, values.Junk))
			})
		}
		Eventually(inFlight.Load).WithTimeout(time.Minute).Should(BeEquivalentTo(4))
		e := recorder.Record(ctx,
			call(providers.Provider{Type: providers.TypeOpenAI, BaseURL: quick.URL}, values.Junk))
		Expect(e.Reading.Signal).To(Equal(core.KeyRejected))
		Expect(inFlight.Load()).To(BeEquivalentTo(4))
	})
})
