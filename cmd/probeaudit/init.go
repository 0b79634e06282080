package main

import (
	"github.com/spf13/cobra"

	"github.com/probeaudit/probeaudit/report"
)

func (a *app) initCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "init [ID...]",
		Short: "Make a workspace from the embedded catalog and cassettes",
		Long: `Copies the named providers, or all, with their cassettes, and writes VALIDATION.md. Opens no socket, and
overwrites no provider that the workspace has. Hosted providers' shipped evidence is simulated; record replaces it.`,
		Example: "  probeaudit init --dir key-audit\n  probeaudit init openai groq",
		RunE: func(cmd *cobra.Command, ids []string) error {
			return a.runReported(outputFlags{},
				func() (report.Report, error) { return a.workspace().Init(cmd.Context(), ids) })
		},
	}
}
