package foreign_test

import (
	"bytes"
	"compress/gzip"
	"encoding/base64"
	"encoding/hex"
	"fmt"
	"io"
	"strings"
	"testing"
	"time"

	"github.com/andybalholm/brotli"
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/probeaudit/probeaudit/audit/audittest"
	"github.com/probeaudit/probeaudit/cassettes"
	"github.com/probeaudit/probeaudit/internal/core"
	"github.com/probeaudit/probeaudit/internal/textfile"
	"github.com/probeaudit/probeaudit/internal/values"
	"github.com/probeaudit/probeaudit/providers"
)

// The recordings here are made up, in the layouts that the tools write.

const complaint = `{"error":{"message":"Incorrect API key"}}`

var (
	fileDate = time.Date(2020, 1, 1, 0, 0, 0, 0, time.UTC)
	importer = cassettes.Import{
		Provider:   providers.Provider{ID: "acme", Type: providers.TypeOpenAI, BaseURL: "https://acme.example/v1"},
		Credential: values.Junk, Probe: "GET /models", Date: fileDate,
	}
)

func packed[W io.WriteCloser](newWriter func(io.Writer) W) []byte {
	var b bytes.Buffer
	w := newWriter(&b)
	_, _ = io.WriteString(w, complaint) // A buffer takes everything.
	_ = w.Close()
	return b.Bytes()
}

var (
	inGzip   = packed(gzip.NewWriter)
	toBase64 = base64.StdEncoding.EncodeToString
)

// har returns a HAR file with one answer of 400 to the model list. The fields outrank the usual ones.
func har(entryFields, responseFields string) string {
	return `{"log":{"creator":{"name":"WebInspector"},"entries":[{` + entryFields +
		`"request":{"method":"GET","url":"https://acme.example/v1/models"},"response":{` + responseFields +
		fmt.Sprintf(`"status":400,"content":{"text":%q}}}]}}`, complaint)
}

func encoded(encoding, content string) string {
	return har("", `"headers":[{"name":"content-encoding","value":"`+encoding+`"}],"content":`+content+",")
}

func vcrPy(response string) string {
	return "- request:\n    body: null\n    method: GET\n    uri: https://acme.example/v1/models\n" +
		"  response:\n" + response
}

var (
	vcrPyEntry = vcrPy("    body:\n      string: !!binary |\n        " + toBase64(inGzip) +
		"\n    headers: {Content-Encoding: [gzip]}\n    status: {code: 400, message: Bad Request}\n")
	rubyFile = "---\nhttp_interactions:\n- request: {method: get, uri: 'https://acme.example/v1/models'}\n" +
		"  response:\n    status: {code: 400}\n    body:\n      encoding: ASCII-8BIT\n" +
		"      string: !binary |-\n        " +
		toBase64([]byte(complaint)) + "\n  recorded_at: Sun, 01 Mar 2026 10:00:00 GMT\nrecorded_with: VCR 6.3.1\n"
	// otherEntry has as many commas as a streamed completion.
	otherEntry = "- request: {method: POST, uri: 'https://acme.example/v1/other'}\n  response: {content: '" +
		strings.Repeat(",", 100_000) + "'}\n"

	readable = map[string]string{
		"Polly's chunks": encoded("gzip", fmt.Sprintf(`{"encoding":"base64","text":"[\"%s\",\"%s\"]"}`,
			toBase64(inGzip[:20]), toBase64(inGzip[20:]))),
		"an older Polly's": encoded("gzip",
			`{"_isBinary":true,"text":"[\"`+hex.EncodeToString(inGzip)+`\"]"}`),
		"brotli": encoded("br",
			`{"encoding":"base64","text":"`+toBase64(packed(brotli.NewWriter))+`"}`),
		"a body that a browser has decompressed": encoded("br", fmt.Sprintf(`{"text":%q}`, complaint)),
		"an address without its /v1":             strings.Replace(har("", ""), "/v1", ":443", 1),
		"VCR.py":                                 "interactions:\n" + vcrPyEntry + "version: 1\n",
		"VCR.py's older form for httpx": "interactions:\n" +
			vcrPy("    content: '"+complaint+"'\n    status_code: 400\n"),
		"VCR.py as JSON": fmt.Sprintf(`{"version":1,"interactions":[{"request":{"method":"GET",`+
			`"uri":"https://acme.example/v1/models"},"response":{"status":{"code":400},"body":{"string":%q}}}]}`,
			complaint),
		"Ruby's VCR":                  rubyFile,
		"Ruby's VCR with exact bytes": strings.Replace(rubyFile, "string: !binary |-", "base64_string: |", 1),
		"curl past a proxy's login": "HTTP/1.1 407 Proxy Authentication Required\r\nContent-Length: 22\r\n\r\n" +
			"<p>HTTP/1.1 login</p>\nHTTP/1.1 200 Connection established\r\n\r\nHTTP/2 400\r\n\r\n" + complaint,
	}
)

var _ = Describe("An import", func() {
	read := func(file string) ([]cassettes.Exchange, []cassettes.Skip) {
		GinkgoHelper()
		taken, skipped, err := importer.Read("file", []byte(file))
		Expect(err).NotTo(HaveOccurred())
		return taken, skipped
	}
	isRejection := ConsistOf(HaveField("Reading.Grounds", core.GroundsStated))

	for name, file := range readable {
		It("reads "+name, func() {
			taken, _ := read(file)
			Expect(taken).To(isRejection)
		})
	}

	It("reads a long cassette in pieces, and still names the line of a fault", func() {
		long := "interactions:\n" + strings.Repeat(otherEntry, 8) + vcrPyEntry + "version: 1\n"
		Expect(textfile.FitsYAML([]byte(long))).To(BeFalse())
		taken, skipped := read(long)
		Expect(taken).To(isRejection)
		Expect(skipped).To(HaveLen(8))
		_, _, err := importer.Read("file", []byte(strings.Replace(long, "    method: GET", "\tmethod: GET", 1)))
		Expect(err).To(MatchError(HavePrefix("file:19: is not valid here: found a tab")))
	})

	DescribeTable("skips", func(file, reason string) {
		taken, skipped := read(file)
		Expect(taken).To(BeEmpty())
		Expect(skipped).To(ConsistOf(HaveField("Reason", ContainSubstring(reason))))
	},
		Entry("a body that was not saved", har("", `"content":{"size":512},`), "not saved"),
		Entry("one that was emptied", har("", `"content":{"size":512,"text":""},`), "not saved"),
		Entry("one that its header announces",
			"interactions:\n"+vcrPy("    status_code: 200\n    headers: {content-length: ['9']}\n"), "not saved"),
		Entry("one in an unknown compression",
			encoded("zstd", `{"encoding":"base64","text":"KLUv/QBY"}`), "compressed"),
		Entry("one that is not base64", har("", `"content":{"encoding":"base64","text":"{!}"},`), "encoding"),
		Entry("an answer from the cache", har(`"_fromCache":"disk",`, ""), "cache"),
		Entry("a date that cannot be read", har(`"startedDateTime":"01/02/2026",`, ""), "date"),
		Entry("another path", strings.Replace(har("", ""), "/v1", "/v2", 1), "another address"),
	)

	DescribeTable("dates an answer", func(file, date string) {
		taken, _ := read(file)
		Expect(taken[0].Recorded.Format(time.DateOnly)).To(Equal(date))
	},
		Entry("with no zone", har(`"startedDateTime":"2026-03-01 10:00:00",`, ""), "2026-03-01"),
		Entry("with a zone that has no colon",
			har(`"startedDateTime":"2026-03-01T23:00:00.5-0200",`, ""), "2026-03-02"),
		Entry("by its header if the entry's date is odd", har(`"startedDateTime":"1970-01-01T00:00:00Z",`,
			`"headers":[{"name":"date","value":"Sun, 01 Mar 2026 10:00:00 GMT"}],`), "2026-03-01"),
		Entry("by recorded_at", rubyFile, "2026-03-01"),
		Entry("by the file only if it has none", har("", ""), "2020-01-01"),
	)

	It("takes Chrome's missing Authorization for no proof that there was no key", func() {
		withNoKey := importer
		withNoKey.Credential = values.None
		taken, skipped, err := withNoKey.Read("file", []byte(har("", "")))
		Expect(taken, err).To(BeEmpty())
		Expect(skipped[0].Reason).To(HavePrefix("Chrome leaves Authorization out"))
		taken, _, _ = withNoKey.Read("file", []byte(strings.Replace(har("", ""), "WebInspector", "Firefox", 1)))
		Expect(taken).To(HaveLen(1))
	})

	DescribeTable(
		"refuses",
		func(file, want string) {
			_, _, err := importer.Read("file", []byte(file))
			Expect(err).To(MatchError(ContainSubstring(want)))
		},
		Entry(
			"a list",
			`[{"scope":"https://acme.example:443"}]`,
			"file:1: is in no format that can be imported; give a",
		),
		Entry("an archive", "PK\x03\x04\x00", "is in no format"),
		Entry("anything else", `{"a":1}`, "is in no format"),
		Entry("a million values in one exchange", "interactions:\n- ["+strings.Repeat("a,", 1<<20)+"]", "the limit"),
		Entry("aliases that multiply", "a: &a ["+strings.Repeat("x,", 999)+"]\nb: &b ["+strings.Repeat("*a,", 999)+
			"]\ninteractions: [[*b, *b, *b]]", "values in one place"),
	)
})

func FuzzImport(f *testing.F) {
	for _, file := range readable {
		f.Add(file)
	}
	f.Add("version: 2\ninteractions:\n- &a {request: {method: GET, url: 'https://acme.example/models', headers: " +
		"{Authorization: [Bearer " + audittest.GoodKey + "]}}, response: {code: 401, body: *a}}\n")
	f.Fuzz(func(t *testing.T, file string) {
		taken, _, err := importer.Read("file", []byte(file))
		if err == nil && len(taken) > 0 {
			if _, err := cassettes.Parse("file", cassettes.New(importer.Provider, taken).Marshal()); err != nil {
				t.Errorf("what was imported does not open: %v", err)
			}
		}
	})
}

func FuzzCassette(f *testing.F) {
	taken, _, _ := importer.Read("file", []byte(rubyFile))
	f.Add(cassettes.New(importer.Provider, taken).Marshal())
	f.Fuzz(func(t *testing.T, file []byte) {
		c, err := cassettes.Parse("file", file)
		if err != nil {
			return
		}
		again, err := cassettes.Parse("file", c.Marshal())
		if err != nil || !bytes.Equal(again.Marshal(), c.Marshal()) {
			t.Errorf("a cassette that opened is another once saved: %v", err)
		}
	})
}

var _ = DescribeTable("An import keeps no value of a provider's variable", func(im cassettes.Import, request string) {
	const secret = "hushed-passphrase"
	im.Credential, im.Date = values.Junk, fileDate
	im.Provider.ID, im.Provider.Type = "acme", providers.TypeOpenAI
	file := `{"log":{"entries":[{"request":{"method":"GET",` + request + `},` +
		`"response":{"status":401,"content":{"text":"Invalid API key for ` + secret + `"}}}]}}`
	taken, _, err := im.Read("session.har", []byte(file))
	Expect(err).NotTo(HaveOccurred())
	Expect(taken).To(HaveExactElements(HaveField("Answer.Body", BeEquivalentTo("Invalid API key for [redacted]"))))
},
	Entry("that the request has in a header",
		cassettes.Import{Provider: providers.Provider{
			BaseURL: "https://acme.example", Headers: map[string]string{"X-Team": "Pass ${TEAM}"},
		}},
		`"url":"https://acme.example/models","headers":[{"name":"x-team","value":"Pass hushed-passphrase"}]`),
	Entry("that it has in its path",
		cassettes.Import{Provider: providers.Provider{BaseURL: "https://acme.example/${TEAM}/v1"}},
		`"url":"https://acme.example/hushed-passphrase/v1/models"`),
	Entry("that only the environment has",
		cassettes.Import{
			Provider: providers.Provider{BaseURL: "https://acme.example"}, Secrets: []string{"hushed-passphrase"},
		},
		`"url":"https://acme.example/models"`),
)
