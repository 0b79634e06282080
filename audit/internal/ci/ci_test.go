package ci

import (
	"flag"
	"os"
	"path/filepath"
	"testing"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"
)

var update = flag.Bool("update", false, "rewrite this repository's own workflows")

func TestCI(t *testing.T) {
	RegisterFailHandler(Fail)
	RunSpecs(t, "CI files")
}

const root = "../../.."

var _ = It("gives this repository its own workflows, which `make docs` rewrites", func() {
	files, err := Files("github", Jobs{Dir: "."})
	Expect(err).NotTo(HaveOccurred())
	for _, file := range files {
		if *update {
			Expect(os.WriteFile(filepath.Join(root, file.Path), file.Text, 0o644)).To(Succeed())
		}
		Expect(os.ReadFile(filepath.Join(root, file.Path))).To(BeEquivalentTo(string(file.Text)))
	}
	Expect(os.ReadFile(filepath.Join(root, "go.mod"))).To(ContainSubstring("\ngo " + goVersion))
})

var _ = DescribeTable("A source is read",
	func(text string, want Source) { Expect(ParseSource(text)).To(Equal(want)) },
	Entry(nil, "https://git.example/p.git@v1.2.0", Source{"https://git.example/p.git", "v1.2.0"}),
	Entry(nil, "git@git.example:team/p.git@release/1", Source{"git@git.example:team/p.git", "release/1"}),
	Entry(nil, "ssh://git@git.example/p@0a1b2c3", Source{"ssh://git@git.example/p", "0a1b2c3"}),
)

var _ = DescribeTable("A source is refused",
	func(text string) { Expect(ParseSource(text)).Error().To(MatchError(HavePrefix("--from"))) },
	Entry("with no ref", "https://git.example/p.git"),
	Entry("with no ref after a login", "git@git.example:p.git"),
	Entry("with no ref after a login in a URL", "ssh://git@git.example/p.git"),
	Entry("with a token", "https://token@git.example/p.git@v1"),
	Entry("with an expression", "https://git.example/${{secrets.A}}@v1"),
	Entry("with an option", "https://git.example/p@--orphan"),
)

var _ = It("A workspace among the workflows is refused, since no pull request could change it", func() {
	Expect(Files("github", Jobs{Dir: ".github/workflows/keys"})).Error().To(MatchError(ContainSubstring("--dir")))
})
