package workspace_test

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/probeaudit/probeaudit/audit/internal/checklist"
	"github.com/probeaudit/probeaudit/audit/internal/workspace"
	"github.com/probeaudit/probeaudit/cassettes"
	"github.com/probeaudit/probeaudit/internal/core"
	"github.com/probeaudit/probeaudit/internal/userfile"
	"github.com/probeaudit/probeaudit/internal/values"
)

func TestWorkspace(t *testing.T) {
	RegisterFailHandler(Fail)
	RunSpecs(t, "Workspace")
}

// folder makes a folder with these files, and goes into one below it. A text such as "-> a/b" makes a link.
func folder(here string, files map[string]string) (root string) {
	root = GinkgoT().TempDir()
	for name, text := range files {
		path := filepath.Join(root, name)
		Expect(os.MkdirAll(filepath.Dir(path), 0o755)).To(Succeed())
		if target, isLink := strings.CutPrefix(text, "-> "); isLink {
			Expect(os.Symlink(target, path)).To(Succeed())
		} else {
			Expect(os.WriteFile(path, []byte(text), 0o600)).To(Succeed())
		}
	}
	Expect(os.MkdirAll(filepath.Join(root, here), 0o755)).To(Succeed())
	GinkgoT().Chdir(filepath.Join(root, here))
	return root
}

// repository is folder for a git repository.
func repository(files map[string]string) { git("init", "-q", folder(".", files)) }

func git(arguments ...string) {
	GinkgoHelper()
	settings := []string{"-c", "user.name=test", "-c", "user.email=test@example.invalid", "-c", "commit.gpgsign=false"}
	output, err := exec.Command("git", append(settings, arguments...)...).CombinedOutput()
	Expect(err).NotTo(HaveOccurred(), "%s", output)
}

const catalog = "/providers/catalog/.keep"

func provider(id, aliases string) string {
	return "{id: " + id + ", type: bedrock, aliases: [" + aliases + "]}"
}

var _ = Describe("An alias", func() {
	var w workspace.Workspace
	BeforeEach(func() {
		repository(map[string]string{
			"providers/catalog/acme.yaml":     provider("acme", "acme-ai, groq, corp, twice"),
			"providers/catalog/corp.yaml":     provider("corp", "twice"),
			"providers/catalog/together.yaml": provider("together", ""),
		})
	})

	DescribeTable("leads to", func(name, want string) { Expect(w.Lookup(name)).To(HaveField("ID", want)) },
		Entry("its provider", "acme-ai", "acme"),
		Entry("the workspace's provider, if the catalog's namesake has it", "togetherai", "together"),
		Entry("the catalog's provider", "hyper", "charm-hyper"),
		Entry("the provider whose id it is", "corp", "corp"),
		Entry("the catalog's provider whose id it is", "groq", "groq"),
	)

	It("takes no profile of the provider whose id it is", func() {
		Expect(w.Lookup("acme")).To(HaveField("IDs()", []string{"acme", "acme-ai", "twice"}))
	})

	It("is refused if two providers have it", func() {
		Expect(w.Lookup("twice")).Error().To(MatchError(ContainSubstring("of acme and of corp")))
	})
})

var _ = It("Generated files are marked once, where git sees it, below the lines that were there", func() {
	repository(map[string]string{
		".gitattributes":           "*.png binary",
		"key [1]" + catalog:        "",
		"key [1]/.probeaudit.yaml": "exports: {python: ../app/k.py}",
	})
	w := workspace.Workspace{Dir: "key [1]"}
	s, err := w.Read()
	Expect(err).NotTo(HaveOccurred())
	Expect(errors.Join(w.MarkCassettes(), w.MarkCassettes())).To(Succeed())
	Expect(w.Regenerate(s, true)).Error().NotTo(HaveOccurred())
	Expect(w.Regenerate(s, true)).Error().NotTo(HaveOccurred())
	Expect(os.ReadFile(".gitattributes")).To(MatchRegexp(`^\*\.png binary\n.*\n.*\n$`))
	marks := exec.Command(
		"git",
		"check-attr",
		"linguist-generated",
		w.CassettePath("a"),
		"app/k.py",
		w.ProviderPath("a"),
	)
	Expect(marks.Output()).To(MatchRegexp(`: set\n.*: set\n.*: unspecified\n$`))
})

var _ = It("Settings cannot name a file outside the repository", func() {
	repository(map[string]string{catalog: "", ".probeaudit.yaml": "document: ../outside.md"})
	_, err := workspace.Workspace{}.Read()
	Expect(err).To(MatchError(ContainSubstring("outside the repository")))
})

var _ = It("A run catches up with a cassette that was pulled meanwhile", func() {
	repository(
		map[string]string{"providers/catalog/acme.yaml": "{id: acme, type: openai, base_url: 'https://acme.example'}"},
	)
	w := workspace.Workspace{}
	s, err := w.Read()
	Expect(err).NotTo(HaveOccurred())
	m := s.Find("acme")
	pulled := cassettes.New(m.Provider, []cassettes.Exchange{{
		Probe: "GET /models", Credential: values.Junk, Origin: values.Live, Answer: core.Answer{Status: 401},
	}})
	Expect(userfile.Write(w.CassettePath("acme"), pulled.Marshal(), 0o600)).To(Succeed())
	Expect(w.CatchUp(m, checklist.Run{Provider: m.Provider, Afresh: true})).
		To(And(HaveField("OnRecord.Exchanges()", HaveLen(1)), HaveField("Afresh", false)))
})
