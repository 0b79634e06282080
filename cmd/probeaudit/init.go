package main

import (
	"errors"

	"github.com/spf13/cobra"

	"github.com/probeaudit/probeaudit/report"
)

func (a *app) initCommand() *cobra.Command {
	var forge, from string
	cmd := &cobra.Command{
		Use:   "init [ID...]",
		Short: "Make a workspace from the embedded catalog and cassettes",
		Long: `Copies the named providers, or all, with their cassettes, and writes VALIDATION.md. Opens no socket, and
overwrites no provider that the workspace has. Hosted providers' shipped evidence is simulated; record replaces it.
With --ci it also writes a pull-request check and a scheduled job at the repository's root, and overwrites nothing.`,
		Example: "  probeaudit init --dir key-audit\n  probeaudit init openai groq\n" +
			"  probeaudit init --dir key-audit --ci github --from https://git.example/probeaudit.git@v1.0.0",
		RunE: func(cmd *cobra.Command, ids []string) error {
			if (forge == "") != (from == "") {
				return errors.New("--ci and --from go together, as in --ci github --from GIT_URL@REF")
			}
			return a.runReported(outputFlags{}, func() (report.Report, error) {
				if forge != "" {
					return a.workspace().InitWithCI(cmd.Context(), ids, forge, from)
				}
				return a.workspace().Init(cmd.Context(), ids)
			})
		},
	}
	cmd.Flags().StringVar(&forge, "ci", "", "write the jobs for this `forge`: github or gitlab")
	cmd.Flags().StringVar(&from, "from", "", "the probeaudit that those jobs build, as `GIT_URL@REF`")
	return cmd
}
