package main

import (
	"context"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"
	"github.com/santhosh-tekuri/jsonschema/v6"
	"go.yaml.in/yaml/v3"

	"github.com/probeaudit/probeaudit/audit/audittest"
)

func TestCommands(t *testing.T) {
	RegisterFailHandler(Fail)
	RunSpecs(t, "Commands")
}

const modulePath = "github.com/probeaudit/probeaudit"

func writeFile(path, content string) {
	GinkgoHelper()
	Expect(os.MkdirAll(filepath.Dir(path), 0o755)).To(Succeed())
	Expect(os.WriteFile(path, []byte(content), 0o600)).To(Succeed())
}

func readFile(path string) string {
	GinkgoHelper()
	data, err := os.ReadFile(path)
	Expect(err).NotTo(HaveOccurred())
	return string(data)
}

// A module is a Go module outside this one, which depends on this checkout.
type module string

// newModule starts from our own go.mod and go.sum, so that it builds from the module cache with no network.
func newModule(files map[string]string) module {
	GinkgoHelper()
	root, err := filepath.Abs("../..")
	Expect(err).NotTo(HaveOccurred())
	dir := GinkgoT().TempDir()
	files["go.sum"] = readFile(filepath.Join(root, "go.sum"))
	files["go.mod"] = strings.Replace(readFile(filepath.Join(root, "go.mod")), modulePath, "example.com/outside", 1) +
		"\nrequire " + modulePath + " v0.0.0\nreplace " + modulePath + " => \"" + filepath.ToSlash(root) + "\"\n"
	for name, content := range files {
		writeFile(filepath.Join(dir, name), content)
	}
	return module(dir)
}

func (m module) goTool(args ...string) (string, error) {
	cmd := exec.Command("go", args...)
	cmd.Dir, cmd.Env = string(m), append(os.Environ(), "GOPROXY=off", "GOWORK=off")
	output, err := cmd.CombinedOutput()
	GinkgoWriter.Println(string(output))
	return string(output), err
}

var _ = Describe("A program outside the repository", func() {
	It("checks a key with providers alone, and links none of the audit's libraries", func() {
		server := audittest.Start(audittest.Config{Script: audittest.Gated()})
		defer server.Close()
		m := newModule(map[string]string{"main.go": `package main
			import ("context"; "fmt"; "os"; "` + modulePath + `/providers")
			func main() {
				p := providers.Provider{Type: providers.TypeOpenAI, BaseURL: os.Args[1]}
				p.Policy = providers.Policy{Verdict: providers.VerdictProbe, Probe: "GET /models",
					Classifier: providers.ClassifyAuthGated}
				for _, key := range os.Args[2:] { fmt.Println(providers.Check(context.Background(), p, key).Outcome) }
			}`})
		Expect(m.goTool("run", ".", server.URL, audittest.GoodKey, wrongKey)).To(Equal("valid\ninvalid\n"))
		Expect(m.goTool("list", "-deps", ".")).
			NotTo(MatchRegexp("ginkgo|gomega|go-vcr|tablewriter|providers/keys|flock|atomicwriter|esbuild"))
		Expect(m.goTool("list", "-deps", modulePath+"/audit/internal/checklist")).
			NotTo(MatchRegexp("tablewriter|template|encoding/xml"), "deriving a verdict needs no renderer")
		Expect(m.goTool("list", "-deps", modulePath+"/cmd/probeaudit")).NotTo(MatchRegexp("ginkgo|gomega|esbuild"))
	})
})

// probeaudit runs a command on a workspace, and returns what it prints.
func probeaudit(dir string, args ...string) string {
	GinkgoHelper()
	var stdout strings.Builder
	a := &app{program: "probeaudit", stdin: os.Stdin, stdout: &stdout, stderr: GinkgoWriter}
	Expect(a.run(context.Background(), append(args, "--dir", dir))).To(BeZero())
	return stdout.String()
}

func compileSchema(text string) *jsonschema.Schema {
	GinkgoHelper()
	document, err := jsonschema.UnmarshalJSON(strings.NewReader(text))
	Expect(err).NotTo(HaveOccurred())
	compiler := jsonschema.NewCompiler()
	Expect(compiler.AddResource("schema.json", document)).To(Succeed())
	return compiler.MustCompile("schema.json")
}

var _ = Describe("Another project", func() {
	var dir string
	var server *audittest.Server
	BeforeEach(func() {
		dir, server = GinkgoT().TempDir(), audittest.Start(audittest.Config{Script: audittest.PublicModels()})
		DeferCleanup(server.Close)
		probeaudit(dir, "onboard", "acme", "--base-url", server.URL)
	})

	It("runs the suite on its own workspace, beside its own BeforeSuite", func() {
		m := newModule(map[string]string{"audit_test.go": `package outside
			import ("testing"; . "github.com/onsi/ginkgo/v2"; . "github.com/onsi/gomega")
				import "` + modulePath + `/audit/suite"
			var _ = BeforeSuite(func() {})
			var _ = suite.Describe(suite.Options{Dir: ` + strconv.Quote(dir) + `})
			func TestOurs(t *testing.T) { RegisterFailHandler(Fail); RunSpecs(t, "Ours") }`})
		Expect(m.goTool("test", "-count=1", "-v", ".", "-ginkgo.v")).To(ContainSubstring("provider:acme"))

		server.Rescript(
			audittest.PublicModels().With("POST /chat/completions", audittest.Route{Any: audittest.BadRequest}),
		)
		output, err := m.goTool("test", ".", "-probeaudit.mode=drift")
		Expect(err).To(HaveOccurred())
		Expect(output).To(ContainSubstring("Run: probeaudit record acme --accept"))
	})

	It("runs the Go export by the names that the manual shows", func() {
		probeaudit(dir, "init")
		source := probeaudit(dir, "export", "--format", "go", "--package", "main")

		m := module(GinkgoT().TempDir())
		for name, content := range map[string]string{
			"go.mod": "module example.com/app\ngo 1.21\n", "keycheck.go": source, "main.go": `package main
			import ("context"; "fmt"; "os")
			func main() {
				for i := 1; i < len(os.Args); i += 2 {
					var check func(context.Context, string, string) Outcome = Check
					fmt.Print(check(context.Background(), os.Args[i], os.Args[i+1]), " ")
				}
			}`,
		} {
			writeFile(filepath.Join(string(m), name), content)
		}
		Expect(m.goTool("vet", ".")).To(BeEmpty())
		Expect(m.goTool("run", ".", "acme", audittest.GoodKey, "acme", wrongKey, "bedrock", wrongKey)).
			To(Equal("valid invalid invalid "))

		By("its control holds when the policy goes stale")
		server.Rescript(audittest.Script{"*": {Any: audittest.BadRequest}})
		Expect(m.goTool("run", ".", "acme", wrongKey)).To(Equal("unverified "))
	})

	It("can validate the JSON export and the provider files against their schemas", func() {
		probeaudit(dir, "init")
		exports := compileSchema(probeaudit(dir, "export", "--format", "schema"))
		validate := func(text string) error {
			document, err := jsonschema.UnmarshalJSON(strings.NewReader(text))
			return errors.Join(err, exports.Validate(document))
		}
		exported := probeaudit(dir, "export")
		Expect(validate(exported)).To(Succeed())
		Expect(validate(strings.ReplaceAll(exported, `"statuses"`, `"other"`))).NotTo(Succeed())

		files := compileSchema(readFile(filepath.Join(dir, "providers/provider.schema.json")))
		paths, _ := filepath.Glob(filepath.Join(dir, "providers/catalog/*.yaml"))
		Expect(paths).NotTo(BeEmpty())
		for _, path := range paths {
			var fields map[string]any
			Expect(yaml.Unmarshal([]byte(readFile(path)), &fields)).To(Succeed())
			Expect(files.Validate(fields)).To(Succeed(), path)
			fields["base_ulr"] = "x"
			Expect(files.Validate(fields)).NotTo(Succeed())
		}
	})
})
