package workspace_test

import (
	"os"
	"path/filepath"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/probeaudit/probeaudit/audit/internal/workspace"
)

var _ = DescribeTable("A patch applies to a fresh clone",
	func(tree files, written string) {
		repository(tree)
		git("add", ".")
		git("commit", "-qm", "First")
		before, after := must(os.ReadFile("VALIDATION.md")), []byte(written)
		patch := filepath.Join(GinkgoT().TempDir(), "patch")
		text := must(workspace.Workspace{}.Patch(
			map[string][]byte{"VALIDATION.md": before},
			map[string][]byte{"VALIDATION.md": after, "new": []byte("n\n")},
		))
		Expect(os.WriteFile(patch, text, 0o600)).To(Succeed())

		for _, flag := range []string{"--index", "--quiet"} {
			clone := GinkgoT().TempDir()
			git("clone", "-q", ".", clone)
			git("-C", clone, "apply", flag, patch)
			applied := string(must(os.ReadFile(filepath.Join(clone, "VALIDATION.md"))))
			Expect(strings.Fields(applied)).To(Equal([]string{"a", "c"}))
		}
	},
	Entry("with eol=crlf", files{".gitattributes": "* text eol=crlf", "VALIDATION.md": "a\r\nb\r\n"}, "a\r\nc\r\n"),
	Entry("with eol=crlf, of a file that was written with LF",
		files{".gitattributes": "* text eol=crlf", "VALIDATION.md": "a\r\nb\r\n"}, "a\nc\n"),
	Entry("with CRLF committed", files{".gitattributes": "* -text", "VALIDATION.md": "a\r\nb\r\n"}, "a\r\nc\r\n"),
	Entry("with a linked document", files{"VALIDATION.md": "-> docs/KEYS.md", "docs/KEYS.md": "a\nb\n"}, "a\nc\n"),
)

var _ = It("A patch leaves out a document that lies outside the repository", func() {
	folder("repo", files{"repo/.git": "", "repo/VALIDATION.md": "-> ../KEYS.md", "KEYS.md": "a\n"})
	Expect(workspace.Workspace{}.Patch(nil, map[string][]byte{"VALIDATION.md": []byte("b\n")})).To(BeEmpty())
})
