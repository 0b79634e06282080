package keys_test

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/probeaudit/probeaudit/providers"
	"github.com/probeaudit/probeaudit/providers/keys"
)

var _ = Describe("The resolver", func() {
	var dir string
	var env environment
	acme := providers.Provider{ID: "acme", Key: providers.KeyFacts{Env: "ACME_KEY"}}
	write := func(name, content string) string {
		path := filepath.Join(dir, name)
		Expect(os.MkdirAll(filepath.Dir(path), 0o700)).To(Succeed())
		Expect(os.WriteFile(path, []byte(content), 0o600)).To(Succeed())
		return path
	}
	over := func(file string) keys.Resolver {
		r, err := keys.NewResolver(write("agent/auth-profiles.json", file), env.get)
		Expect(err).NotTo(HaveOccurred())
		return r
	}
	BeforeEach(func() {
		dir = GinkgoT().TempDir()
		env = environment{"PROBEAUDIT_HOME": dir, "PROBEAUDIT_MASTER_KEY": masterKey("a"), "SET": "from-variable"}
		write("agent/key.txt", "from-file")
		write("secrets.json", `{"providers":{"a/b":{"apiKey":"from-pointer"}}}`)
		write(
			"openclaw.json",
			fmt.Sprintf("{ // JSON5\n secrets: {providers: {main: {source: 'file', path: %q, mode: 'json'},}}}",
				filepath.Join(dir, "secrets.json")),
		)
	})

	DescribeTable("reads a profile",
		func(fields string, code keys.Code, keyOrDetail string) {
			c, err := over(`{"version":1,"profiles":{"broken":7,"acme:default":{"provider":"acme",` + fields + `}}}`).
				Find(acme)
			Expect(err).NotTo(HaveOccurred())
			Expect(c.Code).To(Equal(code))
			Expect(c.Source).To(Equal("profile acme:default"))
			Expect(c.Key() + c.Detail).To(ContainSubstring(keyOrDetail))
		},
		Entry("with a token", `"type":"token","token":"inline","expires":9e12`, keys.OK, "inline"),
		Entry("with a key", `"type":"api_key","key":"inline"`, keys.OK, "inline"),
		Entry("with a variable",
			`"type":"api_key","keyRef":{"source":"env","provider":"default","id":"SET"}`, keys.OK, "from-variable"),
		Entry("with a variable in shorthand", `"type":"api_key","key":"${SET}"`, keys.OK, "from-variable"),
		Entry("with a file beside it",
			`"type":"token","tokenRef":{"source":"file","id":"key.txt"}`, keys.OK, "from-file"),
		Entry("with a pointer into OpenClaw's file",
			`"type":"token","tokenRef":{"source":"file","provider":"main","id":"/providers/a~1b/apiKey"}`, keys.OK,
			"from-pointer"),
		Entry("with a ref that outranks its value",
			`"type":"token","token":"inline","tokenRef":{"source":"env","id":"SET"}`, keys.OK, "from-variable"),
		Entry("with a value that does not stand in for its ref",
			`"type":"token","token":"inline","tokenRef":{"source":"env","id":"UNSET"}`, keys.UnresolvedRef, "UNSET"),
		Entry("that expires after JavaScript's last date",
			`"type":"token","token":"x","expires":9e15`, keys.InvalidExpires, "milliseconds"),
		Entry("with neither", `"type":"token","token":" ","tokenRef":null,"expires":0`, keys.MissingCredential,
			"neither token nor tokenRef"),
		Entry("that is a sign-in", `"type":"oauth","access":"x"`, keys.MissingCredential, "OAuth"),
		Entry("that expires at null", `"type":"token","token":"x","expires":null`, keys.InvalidExpires, "milliseconds"),
		Entry("that expires at infinity",
			`"type":"token","token":"x","expires":1e999`, keys.InvalidExpires, "milliseconds"),
		Entry("that expires at NaN", `"type":"token","token":"x","expires": NaN`, keys.InvalidExpires, "milliseconds"),
		Entry("that expires at a string",
			`"type":"token","token":"x","expires":"9000000000000"`, keys.InvalidExpires, "milliseconds"),
		Entry("that has expired, ref or not",
			`"type":"token","tokenRef":{"source":"env","id":"SET"},"expires":1000`, keys.Expired, "1970-01-01"),
		Entry("with an unset variable", `"type":"api_key","key":"$UNSET"`, keys.UnresolvedRef, "UNSET is not set"),
		Entry("with a missing file",
			`"type":"token","tokenRef":{"source":"file","id":"gone"}`, keys.UnresolvedRef, "is no file"),
		Entry("with a command",
			`"type":"token","tokenRef":{"source":"exec","id":"vault"}`, keys.UnresolvedRef, "would run a command"),
	)

	It("takes profiles in the file's order, unless it gives another, and knows OpenClaw's ids", func() {
		const profiles = `"profiles":{"google:z":{"type":"api_key","key":"z"},"google:a":{"type":"api_key","key":"a"}}`
		gemini := providers.Provider{ID: "gemini"}
		Expect(over("\ufeff{" + profiles + "}").Find(gemini)).To(HaveField("Key()", "z"))
		Expect(over(`{"order":{"google":["google:a"]},` + profiles + "}").Find(gemini)).To(HaveField("Key()", "a"))
	})

	DescribeTable("uses no profile that an explicit order leaves out", func(own, configured string, want ...keys.Code) {
		write("openclaw.json", "{auth: {order: {"+configured+"}}}")
		r := over(`{"order":{` + own + `},"profiles":{"kimi:a":{"key":"a"},"kimi:b":{"key":"$UNSET"}}}`)
		Expect(r.All(providers.Provider{ID: "kimi-coding"})).
			To(HaveExactElements(HaveField("Code", want[0]), HaveField("Code", want[1])))
	},
		Entry("in the file", `"Kimi":["kimi:b"]`, `kimi: ["kimi:a"]`, keys.UnresolvedRef, keys.ExcludedByAuthOrder),
		Entry("in the configuration", "", `kimi: ["kimi:a"]`, keys.OK, keys.ExcludedByAuthOrder),
		Entry("that is empty", `"kimi":[]`, "", keys.ExcludedByAuthOrder, keys.ExcludedByAuthOrder),
		Entry("unless all that it lists are gone", `"kimi":["kimi:gone"]`, "", keys.OK, keys.UnresolvedRef),
	)

	It("takes the given key, then a profile, then the store, then the variable", func(ctx SpecContext) {
		r := over(
			`{"profiles":{"acme:old":{"type":"token","token":"old","expires":1},
				"acme:new":{"type":"token","token":"${NEW}"}}}`,
		)
		Expect(r.Find(acme)).To(HaveField("Code", keys.Expired))
		env["ACME_KEY"] = "variable"
		Expect(r.Find(acme)).To(HaveField("Key()", "variable"))
		Expect(r.Store.Add(ctx, "acme", firstKey)).Error().NotTo(HaveOccurred())
		Expect(r.Find(acme)).To(HaveField("Key()", firstKey))
		env["NEW"] = "profile"
		Expect(r.Find(acme)).To(HaveField("Key()", "profile"))
		given := keys.Given("the call", "given")
		r.Given = &given
		Expect(r.Find(acme)).To(HaveField("Key()", "given"))
	})

	DescribeTable("refuses a file, quoting none of it", func(file, want string) {
		Expect(keys.LoadProfiles(write("p.json", file))).
			Error().To(MatchError(And(ContainSubstring(want), Not(ContainSubstring("hidden")))))
	},
		Entry("that is not JSON", "{\n\"profiles\": {\"a\": hidden}}", "p.json:2: is not valid JSON"),
		Entry("that is a database", "SQLite format 3\x00hidden"+strings.Repeat("\x00", 2<<20), "sqlite3 -readonly"),
		Entry("that is newer", `{"version":2,"profiles":{}}`, "upgrade probeaudit"),
		Entry("with no profiles", `{"key":"hidden"}`, `has no "profiles" object`),
	)

	It("gives credentials that do not print their key", func() {
		c := keys.Given("here", firstKey)
		encoded, _ := json.Marshal(c)
		Expect(fmt.Sprintf("%v %+v %#v %s", c, c, c, encoded)).NotTo(ContainSubstring(firstKey))
	})
})
