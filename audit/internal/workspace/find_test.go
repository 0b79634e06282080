package workspace_test

import (
	"io/fs"
	"os"
	"path/filepath"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/probeaudit/probeaudit/audit/internal/workspace"
)

type files = map[string]string

const (
	acme      = "/providers/catalog/acme.yaml"
	submodule = "[submodule \"sub\"]\r\n\tpath = sub\r\n"
)

var _ = DescribeTable("A workspace is found",
	func(here string, tree files, nearest string, elsewhere ...string) {
		folder(here, tree)
		gotNearest, gotElsewhere := workspace.Find()
		Expect(gotNearest).To(Equal(nearest))
		Expect(gotElsewhere).To(HaveExactElements(elsewhere))
	},
	Entry("above, before any other", "a/x/y", files{".git": "", "a" + catalog: "", "b" + catalog: ""}, "../.."),
	Entry("above, with no git", "a/x", files{"a" + acme: "id: acme"}, ".."),
	Entry("not beside, with no git", "x", files{"a" + catalog: ""}, ""),
	Entry("elsewhere, and so are its rivals", "x",
		files{".git": "", "a" + catalog: "", "b" + catalog: ""}, "", "../a", "../b"),
	Entry("in nobody else's folder", ".", files{
		".git": "", "vendor/a" + catalog: "", "x/testdata" + catalog: "", ".worktrees/a" + catalog: "",
		"clone/.git": "", "clone" + catalog: "",
	}, ""),
	Entry("not above its repository", "sub", files{catalog: "", ".git": "", "sub/.git": ""}, ""),
	Entry("in a submodule", ".",
		files{".git": "", ".gitmodules": submodule, "sub/.git": "", "sub/a" + catalog: ""}, "", "sub/a"),
	Entry("before one in a submodule", ".",
		files{".git": "", ".gitmodules": submodule, "sub/.git": "", "sub" + catalog: "", "z" + catalog: ""}, "", "z"),
	Entry("from the real place of a linked folder", "link",
		files{"link": "-> repo/app", "repo/app/x": "", "repo/.git": "", "repo/a" + catalog: ""}, "", "../a"),
	Entry("through a link to it", "repo", files{"repo/.git": "", "repo/a": "-> ../b", "b" + catalog: ""}, "", "../b"),
	Entry("once, if a link leads to it too", ".",
		files{".git": "", ".a": "-> b", "a": "-> b", "b" + catalog: ""}, "", "b"),
	Entry("past an app's own source folder", "src", files{
		".git": "", "a" + catalog: "", "src/providers/catalog/index.ts": "", "src" + acme: "models:\n  - id: m",
	}, "", "../a"),
	Entry("though its only provider file has a merge conflict", ".", files{acme: "<<<<<<<\nid: a\n=======\n"}, "."),
)

var _ = Describe("With no git, the search stops before", func() {
	var root string
	BeforeEach(func() { root = folder("a/x", files{"a" + catalog: ""}) })

	It("the home folder", func() {
		GinkgoT().Setenv("HOME", filepath.Join(root, "a"))
		Expect(workspace.Find()).To(BeEmpty())
	})

	It("a folder that everybody can write to", func() {
		Expect(os.Chmod("..", 0o777)).To(Succeed())
		Expect(workspace.Find()).To(BeEmpty())
	})
})

var _ = It("An app's own catalog folder hides no built-in provider, unless it was named as a workspace", func() {
	folder(".", files{"providers/catalog/groq.yaml": "label: Groq"})
	unfound := workspace.Workspace{IsUnfound: true}
	Expect(unfound.Lookup("groq")).To(HaveField("ID", "groq"))
	Expect(unfound.IDs()).Error().To(MatchError(fs.ErrNotExist))
	Expect(workspace.Workspace{}.Lookup("groq")).Error().To(MatchError(ContainSubstring("groq.yaml:1")))
})
