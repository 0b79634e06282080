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
	"github.com/spf13/pflag"
)

var update = flag.Bool("update", false, "rewrite docs/commands.md")

// reference renders every command's help as one page. A flag that several commands share is described once.
func reference() string {
	root := (&app{}).root()
	shared := sharedFlags(root)
	var b strings.Builder
	b.WriteString("# Commands\n\n<!-- Generated from the commands' help by `make docs`. -->\n\n")
	b.WriteString("The [tutorial](tutorial.md) explains the terms.\n\n")
	fmt.Fprintf(&b, "## Which command\n\n%s\n%s\n\n", asMarkdown(whichCommand), closing)
	fmt.Fprintf(&b, "## Shared flags\n\nEvery command takes:\n\n```\n%s```\n\n", root.PersistentFlags().FlagUsages())
	fmt.Fprintf(&b, "A command takes these where its section says so:\n\n```\n%s```\n", shared.FlagUsages())
	b.WriteString("\nThe formats of `--report` also work with `--format`.\n")
	walk(root, func(cmd *cobra.Command) {
		if cmd.HasParent() && cmd.Parent().Name() != "completion" {
			b.WriteString(sectionOn(cmd, shared))
		}
	})
	return b.String()
}

func sectionOn(cmd *cobra.Command, shared *pflag.FlagSet) string {
	own := pflag.NewFlagSet("own", pflag.ContinueOnError)
	var others []string
	cmd.LocalNonPersistentFlags().VisitAll(func(f *pflag.Flag) {
		if same := shared.Lookup(f.Name); same != nil && describe(same) == describe(f) {
			others = append(others, "`--"+f.Name+"`")
		} else {
			own.AddFlag(f)
		}
	})
	var b strings.Builder
	about := cmd.Long
	if about == "" || cmd.Name() == "completion" {
		about = cmd.Short + "."
	}
	fmt.Fprintf(&b, "\n## %s\n\n%s\n\n", strings.TrimPrefix(cmd.CommandPath(), "probeaudit "), about)
	if usage := strings.TrimSuffix(cmd.UseLine(), " [flags]"); usage != cmd.CommandPath() || own.HasFlags() {
		fmt.Fprintf(&b, "```\n%s\n%s```\n\n", usage, own.FlagUsages())
	}
	if len(others) > 0 {
		fmt.Fprintf(&b, "It also takes %s.\n\n", strings.Join(others, ", "))
	}
	if cmd.Annotations[formatsAnnotation] != "" && cmd.Flags().Lookup("report") == nil {
		fmt.Fprintf(&b, "Formats: %s.\n\n", strings.Join(formatsOf(cmd), ", "))
	}
	if examples := examplesOf(cmd); examples != "" {
		fmt.Fprintf(&b, "```sh\n%s```\n", examples)
	}
	return strings.TrimRight(b.String(), "\n") + "\n"
}

// examplesOf returns a command's examples, without those that show no more than its usage line does.
func examplesOf(cmd *cobra.Command) string {
	bare := regexp.MustCompile(`^probeaudit( [a-z.]+)+$`)
	var b strings.Builder
	for line := range strings.Lines(cmd.Example) {
		if line = strings.TrimSpace(line); !bare.MatchString(line) {
			b.WriteString(line + "\n")
		}
	}
	return b.String()
}

func describe(f *pflag.Flag) string { return f.Name + " " + f.Usage + " " + f.DefValue }

// sharedFlags returns the flags that two commands or more describe in the same words.
func sharedFlags(root *cobra.Command) *pflag.FlagSet {
	shared := pflag.NewFlagSet("shared", pflag.ContinueOnError)
	seen := map[string]bool{}
	walk(root, func(cmd *cobra.Command) {
		if !cmd.HasParent() || cmd.Parent().Name() == "completion" {
			return
		}
		cmd.LocalNonPersistentFlags().VisitAll(func(f *pflag.Flag) {
			if seen[describe(f)] && shared.Lookup(f.Name) == nil {
				shared.AddFlag(f)
			}
			seen[describe(f)] = true
		})
	})
	return shared
}

// cellsOf splits the rows of a table whose columns are lined up with spaces.
func cellsOf(table string) (rows [][]string) {
	for line := range strings.SplitSeq(table, "\n") {
		rows = append(rows, regexp.MustCompile(" {2,}").Split(line, -1))
	}
	return rows
}

func asMarkdown(table string) string {
	rows := cellsOf(table)
	text := "| " + strings.Join(rows[0], " | ") + " |\n" + strings.Repeat("| --- ", len(rows[0])) + "|\n"
	for _, row := range rows[1:] {
		text += "| `" + row[0] + "` | " + strings.Join(row[1:], " | ") + " |\n"
	}
	return text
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
