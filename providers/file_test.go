package providers_test

import (
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"unicode/utf16"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/probeaudit/probeaudit/providers"
)

const fullFile = `id: acme
name: Acme AI
type: openai-compat
base_url: https://api.acme.example/v1
headers: {X-Team: blue}
key: {env: ACME_API_KEY, prefixes: [ak-], length: 40}
model: acme-small
probes: [GET /credits]
keyless: false
policy:
  verdict: probe
  probe: GET /models
  classifier: classifyAuthGated
note: a note
`

func inUTF16(text string) string {
	encoded := []byte{0xff, 0xfe}
	for _, unit := range utf16.Encode([]rune(text)) {
		encoded = append(encoded, byte(unit), byte(unit>>8))
	}
	return string(encoded)
}

var _ = Describe("A provider file", func() {
	DescribeTable("is read the same however it was saved",
		func(text string) {
			Expect(providers.Parse("acme.yaml", []byte(text))).To(Equal(providers.Provider{
				ID:      "acme",
				Name:    "Acme AI",
				Type:    providers.TypeOpenAICompat,
				BaseURL: "https://api.acme.example/v1",
				Headers: map[string]string{
					"X-Team": "blue",
				},
				Model:  "acme-small",
				Probes: []providers.Probe{"GET /credits"},
				Key:    providers.KeyFacts{Env: "ACME_API_KEY", Prefixes: []string{"ak-"}, Length: 40},
				Policy: providers.Policy{
					Verdict:    providers.VerdictProbe,
					Probe:      "GET /models",
					Classifier: providers.ClassifyAuthGated,
				},
				Note: "a note",
			}.AsWritten()))
		},
		Entry("plainly", fullFile),
		Entry("with CRLF and a byte-order mark", "\ufeff"+strings.ReplaceAll(fullFile, "\n", "\r\n")),
		Entry("in UTF-16", inUTF16(fullFile)),
		Entry("in other letter cases",
			strings.NewReplacer("openai-compat",
				"OpenAI-Compat", "GET", "get", "false", "No", "AuthGated", "authgated").Replace(
				fullFile,
			),
		),
		Entry("with quoted numbers and single values for lists",
			strings.NewReplacer("40", `"40"`, "[ak-]", "ak-", "[GET /credits]", "GET /credits").Replace(fullFile)),
		Entry("between document markers", "---\nformat: 1\n"+fullFile+"---\n"),
	)

	// Each file's first line is the error that it must get.
	bad, _ := filepath.Glob("testdata/bad/*.yaml")
	for _, path := range bad {
		It("is refused for "+strings.TrimSuffix(filepath.Base(path), ".yaml"), func() {
			data, err := os.ReadFile(path)
			Expect(err).NotTo(HaveOccurred())
			want, _, _ := strings.Cut(strings.TrimPrefix(string(data), "# "), "\n")
			Expect(providers.Parse("acme.yaml", data)).Error().To(MatchError(want))
		})
	}

	DescribeTable(
		"is refused with a line",
		func(text, want string) {
			Expect(providers.Parse("acme.yaml", []byte(text))).Error().To(MatchError(MatchRegexp("^" + want)))
		},
		Entry("when empty", "", "acme.yaml:1: is empty"),
		Entry(
			"when nested too deeply",
			"id: acme\nnote: "+strings.Repeat("[", 10_001),
			"acme.yaml:2: .*max depth of 10000",
		),
		Entry("when indented with a tab", "id: acme\nkey:\n\tenv: A\n", "acme.yaml:3: .*no tabs"),
		Entry("when copied from a web page", "id:\u00a0acme\ntype: openai\n", "acme.yaml:2: .*plain spaces"),
		Entry("in another encoding", "id: acme\nname: Caf\xe9\n", "acme.yaml: .*save it as UTF-8"),
	)
})

var _ = Describe("The embedded catalog", func() {
	It("loads every file", func() {
		Expect(fs.Glob(providers.Shipped(), "catalog/*")).To(HaveLen(len(providers.Catalog())))
	})

	It("gives an unknown id no policy", func() {
		p, found := providers.Lookup("../catalog/openai")
		Expect(found).To(BeFalse())
		Expect(p.Policy).To(BeZero())
	})
})
