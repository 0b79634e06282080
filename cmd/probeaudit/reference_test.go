package main

import (
	"flag"
	"fmt"
	"path/filepath"
	"regexp"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"
	"github.com/spf13/cobra"
)

var update = flag.Bool("update", false, "rewrite docs/commands.md")

// reference renders every command's help as one page.
func reference() string {
	root := (&app{}).root()
	var b strings.Builder
	fmt.Fprintf(
		&b,
		"# Commands\n\n<!-- Generated from the commands' help by `make docs`. -->\n\n%s\n\nEvery command takes:\n\n"+
			"```\n%s```\n",
		root.Long,
		root.PersistentFlags().FlagUsages(),
	)
	walk(root, func(cmd *cobra.Command) {
		if !cmd.HasParent() || cmd.Parent().Name() == "completion" {
			return
		}
		fmt.Fprintf(&b, "\n## %s\n\n%s.\n\n", strings.TrimPrefix(cmd.CommandPath(), "probeaudit "), cmd.Short)
		if cmd.Long != "" && cmd.Name() != "completion" {
			b.WriteString(cmd.Long + "\n\n")
		}
		fmt.Fprintf(&b, "```\n%s\n%s```\n\n", cmd.UseLine(), cmd.LocalNonPersistentFlags().FlagUsages())
		if cmd.Annotations[formatsAnnotation] != "" {
			fmt.Fprintf(&b, "Formats: %s.\n\n", strings.Join(formatsOf(cmd), ", "))
		}
		fmt.Fprintf(&b, "```sh\n%s\n```\n", strings.TrimSpace(strings.ReplaceAll(cmd.Example, "\n  ", "\n")))
	})
	return b.String()
}

var _ = Describe("The manual", func() {
	It("has a command reference that is current", func() {
		const path = "../../docs/commands.md"
		if *update {
			writeFile(path, reference())
		}
		Expect(readFile(path)).To(Equal(reference()), "run `make docs`")
	})

	It("has an example in every command's help", func() {
		walk((&app{}).root(), func(cmd *cobra.Command) { Expect(cmd.Example).To(ContainSubstring(cmd.CommandPath())) })
	})

	It("links only to files and headings that exist", func() {
		pages, _ := filepath.Glob("../../docs/*.md")
		for _, page := range append(pages, "../../README.md", "../../VALIDATION.md") {
			links := regexp.MustCompile(`\]\(([^):#]*)(?:#([\w-]+))?\)`)
			for _, link := range links.FindAllStringSubmatch(readFile(page), -1) {
				target := page
				if link[1] != "" {
					target = filepath.Join(filepath.Dir(page), link[1])
				}
				if Expect(target).To(BeAnExistingFile(), page); link[2] != "" {
					Expect(
						readFile(target),
					).To(MatchRegexp(`(?im)^#+ `+strings.ReplaceAll(link[2], "-", ".")+`$`),
						page)
				}
			}
		}
	})
})
