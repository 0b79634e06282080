package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/spf13/cobra"

	"github.com/probeaudit/probeaudit/audit"
	"github.com/probeaudit/probeaudit/internal/terminal"
	"github.com/probeaudit/probeaudit/internal/version"
	"github.com/probeaudit/probeaudit/report"
)

// An app is one run of the program: its streams, and the flags that all commands share.
type app struct {
	program        string
	stdin          *os.File
	stdout, stderr io.Writer

	dir, document string
	format        format
	// rivals are the repository's workspaces, if it has several and none was named.
	rivals []string
	// isUnfound is set if the search led to no one workspace.
	isUnfound bool
	// lastWords go to standard error when the command is done.
	lastWords strings.Builder
	// findDir looks for the workspace when a command first needs it. It is nil if the folder is settled.
	findDir func()
	// printed is set once a result is on standard output, which then has no room for an error's JSON.
	printed bool
}

type format string

const (
	formatTable format = "table"
	formatJSON  format = "json"

	// formatsAnnotation lists a command's formats, the default first, if they are not table and json.
	formatsAnnotation = "formats"
)

func (a *app) root() *cobra.Command {
	root := &cobra.Command{
		Use:   "probeaudit",
		Short: "Find out how each LLM provider's API keys can be checked, and check them",
		Long:  strings.Join([]string{introduction, whichCommand, closing}, "\n\n"),
		Example: "  probeaudit onboard acme --base-url https://api.acme.example/v1\n" +
			"  probeaudit audit --check",
		Version:       version.Number(),
		SilenceErrors: true,
		SilenceUsage:  true,
		PersistentPreRunE: func(cmd *cobra.Command, _ []string) error {
			if !cmd.Flags().Changed("dir") && cmd.Name() != "init" {
				notices := a.stderr
				if cmd.Flags().Changed("profiles") {
					notices = &a.lastWords // Scripts read the first line for a profile's trouble.
				}
				a.findDir = sync.OnceFunc(func() { a.findWorkspace(notices) })
			}
			return a.checkFormat(cmd)
		},
	}
	root.SetOut(a.stdout)
	root.SetErr(a.stderr)
	root.SetFlagErrorFunc(func(cmd *cobra.Command, err error) error {
		return fmt.Errorf("%w; see `%s --help`", err, cmd.CommandPath())
	})
	flags := root.PersistentFlags()
	flags.StringVar(&a.dir, "dir", "", "the workspace `folder` (default: the nearest, or the repository's only one)")
	flags.StringVar((*string)(&a.format),
		"format", string(formatTable), "print as `table` or json, or in a format that the command adds")
	flags.StringVar(&a.document, "doc", "",
		"the `path` of VALIDATION.md, if not the usual one or that of .probeaudit.yaml")
	addGroup(root, "Audit providers:",
		a.auditCommand(), a.onboardCommand(), a.recordCommand(), a.driftCommand(),
		a.refreshCommand(), a.explainCommand())
	addGroup(root, "Keep a workspace:", a.initCommand(), a.upgradeCommand(), a.importCommand(), a.syncCommand())
	addGroup(root, "Check real keys:", a.checkCommand(), a.keysCommand(), a.modelsCommand(), a.trustCommand())
	addGroup(root, "Bring the check to your app:", a.exportCommand(), a.gradeCommand(), a.serveCommand())
	a.addCompletion(root)
	return root
}

// Help lists the commands in the order in which they are added.
func init() { cobra.EnableCommandSorting = false }

func addGroup(root *cobra.Command, title string, commands ...*cobra.Command) {
	root.AddGroup(&cobra.Group{ID: title, Title: title})
	for _, cmd := range commands {
		cmd.GroupID = title
	}
	root.AddCommand(commands...)
}

func formatsOf(cmd *cobra.Command) []string {
	if listed := cmd.Annotations[formatsAnnotation]; listed != "" {
		return strings.Fields(listed)
	}
	return []string{string(formatTable), string(formatJSON)}
}

func (a *app) checkFormat(cmd *cobra.Command) error {
	formats := formatsOf(cmd)
	if !cmd.Flags().Changed("format") {
		a.format = format(formats[0])
	}
	a.format = format(strings.ToLower(string(a.format)))
	if !slices.Contains(formats, string(a.format)) {
		return fmt.Errorf("%s has no format %q; use one of %s", cmd.Name(), a.format, strings.Join(formats, ", "))
	}
	return nil
}

func (a *app) findWorkspace(notices io.Writer) {
	switch nearest, elsewhere := audit.FindWorkspace(); {
	case nearest != "":
		a.dir = nearest
	case len(elsewhere) == 1:
		a.dir = elsewhere[0]
	default:
		a.rivals, a.isUnfound = elsewhere, true
	}
	if a.dir != "" && a.dir != "." {
		fmt.Fprintf(notices, "Using the workspace in %s.\n", terminal.Text(folderName(a.dir)))
	}
}

// folderName returns a folder's path, in full if it is nothing but "..".
func folderName(dir string) string {
	here, err := os.Getwd()
	if err == nil {
		here, err = filepath.EvalSymlinks(here)
	}
	if err != nil || filepath.Base(dir) != ".." {
		return dir
	}
	return filepath.Join(here, dir)
}

func (a *app) workspace() audit.Workspace {
	if a.findDir != nil {
		a.findDir()
	}
	return audit.Workspace{
		Dir: cmp.Or(a.dir, "."), Rivals: a.rivals, IsUnfound: a.isUnfound, Document: a.document,
		Program: terminal.ShellQuote(a.program),
		Waiting: func() { fmt.Fprintln(a.stderr, "Waiting for another run to finish with this workspace.") },
	}
}

// results are the workspace's, or the embedded catalog's if there is no workspace here and none was named.
func (a *app) results(cmd *cobra.Command, ids []string) ([]report.Provider, error) {
	results, err := audit.Results(a.workspace(), ids...)
	if errors.Is(err, fs.ErrNotExist) && !cmd.Flags().Changed("dir") {
		return audit.ShippedResults(ids...)
	}
	return results, err
}

// wants returns a check that a command has the arguments which its usage line names. Unlike cobra's own,
// its error says what is expected, and repeats no argument: a stray one is often a key.
func wants(least, most int) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if len(args) < least || len(args) > most {
			return fmt.Errorf("wrong number of arguments (and a key is never one); usage: %s", cmd.UseLine())
		}
		return nil
	}
}
