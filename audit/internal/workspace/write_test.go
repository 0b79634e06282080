package workspace_test

import (
	"errors"
	"os"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/probeaudit/probeaudit/audit/internal/workspace"
)

func saysOurs(content []byte) bool { return string(content) == "ours" }

var _ = DescribeTable("A write to repo/a/file",
	func(link files, target, refusal string) {
		link["repo/.git/config"], link["repo/docs/file"], link["repo/empty/.keep"] = "", "theirs", ""
		link["out/file"], link["out/ours"], link["out/empty/.keep"] = "theirs", "ours", ""
		folder("repo", link)
		before, _ := os.ReadFile(target)
		err := workspace.Workspace{}.Write("a/file", []byte("new"), saysOurs)
		after, _ := os.ReadFile(target)
		if refusal == "" {
			Expect(err).NotTo(HaveOccurred())
			Expect(string(after)).To(Equal("new"))
		} else {
			Expect(err).To(MatchError(And(HavePrefix("a/file: "), ContainSubstring(refusal))))
			Expect(after).To(Equal(before))
		}
	},
	Entry("replaces a plain file", files{"repo/a/file": "old"}, "a/file", ""),
	Entry("follows a link to a file of ours", files{"repo/a/file": "-> ../../out/ours"}, "../out/ours", ""),
	Entry("goes through a linked folder in the repository", files{"repo/a": "-> empty"}, "empty/file", ""),
	Entry("spares a file outside", files{"repo/a/file": "-> ../../out/file"}, "../out/file", "somebody else's"),
	Entry("spares a file inside", files{"repo/a/file": "-> ../docs/file"}, "docs/file", "somebody else's"),
	Entry("spares a file in a linked folder", files{"repo/a": "-> docs"}, "docs/file", "somebody else's"),
	Entry("spares a device", files{"repo/a/file": "-> " + os.DevNull}, os.DevNull, "somebody else's"),
	Entry("makes no file at a dead link", files{"repo/a/file": "-> ../new"}, "new", "leads nowhere"),
	Entry("makes no file outside", files{"repo/a": "-> ../out/empty"}, "../out/empty/file", "outside the repository"),
	Entry("makes no file in .git", files{"repo/a": "-> .git"}, ".git/file", "in its .git"),
)

var _ = It("The links in a path that the user typed are theirs", func() {
	folder(".", files{"typed": "-> real", "real/.keep": "", "DOC.md": "-> notes.md", "notes.md": "theirs"})
	w := workspace.Workspace{Dir: "typed", Document: "DOC.md"}
	Expect(errors.Join(w.Write("typed/file", nil, nil), w.Write("DOC.md", []byte("new"), nil))).To(Succeed())
	Expect("real/file").To(BeARegularFile())
	Expect(os.ReadFile("notes.md")).To(BeEquivalentTo("new"))
})

var _ = DescribeTable("A link to somebody's notes is not followed from",
	func(name string, write func(workspace.Workspace) error) {
		repository(files{catalog: "", "notes": "# mine\n", "KEYS.md": ""})
		Expect(os.MkdirAll("cassettes/recordings", 0o755)).To(Succeed())
		Expect(os.Symlink(must(os.Getwd())+"/notes", name)).To(Succeed())
		Expect(write(workspace.Workspace{})).To(MatchError(ContainSubstring("somebody else's")))
		Expect(os.ReadFile("notes")).To(BeEquivalentTo("# mine\n"))
	},
	Entry("the schema", "providers/provider.schema.json", workspace.Workspace.WriteSchema),
	Entry("a provider file", acme[1:], func(w workspace.Workspace) error { return w.WriteProvider("acme", nil) }),
	Entry("a cassette", "cassettes/recordings/acme.yaml",
		func(w workspace.Workspace) error { return w.WriteCassette("acme", nil) }),
	Entry("the settings", ".probeaudit.yaml", func(w workspace.Workspace) error {
		w.Document = "KEYS.md"
		_, err := w.RememberDocument()
		return err
	}),
)

func must[T any](value T, err error) T {
	GinkgoHelper()
	Expect(err).NotTo(HaveOccurred())
	return value
}
