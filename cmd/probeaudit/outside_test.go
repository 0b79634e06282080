package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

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
				p.Policy = providers.Policy{Verdict: providers.VerdictProbe, Probe: "GET /models", Classifier: providers.ClassifyAuthGated}
				for _, key := range os.Args[2:] { fmt.Println(providers.Check(context.Background(), p, key).Outcome) }
			}`})
		Expect(m.goTool("run", ".", server.URL, audittest.GoodKey, wrongKey)).To(Equal("valid\ninvalid\n"))
		Expect(m.goTool("list", "-deps", ".")).NotTo(MatchRegexp("ginkgo|gomega|go-vcr|tablewriter|providers/keys"))
		Expect(m.goTool("list", "-deps", modulePath+"/cmd/probeaudit")).NotTo(MatchRegexp("ginkgo|gomega"))
	})
})
