package main

import (
	"errors"
	"strings"

	"github.com/spf13/cobra"

	"github.com/probeaudit/probeaudit/audit"
	"github.com/probeaudit/probeaudit/report"
)

func (a *app) initCommand() *cobra.Command {
	var jobs audit.Jobs
	cmd := &cobra.Command{
		Use:   "init [ID...]",
		Short: "Make a workspace from the built-in catalog",
		Long: `Makes a workspace from the built-in catalog, with the named providers or all.
It marks generated files in .gitattributes, and sends and overwrites nothing.
The cassettes of hosted providers are simulated until you run record.
With --ci it also writes a pull-request job and a scheduled job, at the repository's root,
and names the variables that the scheduled job needs.`,
		Example: "  probeaudit init --dir key-audit\n  probeaudit init openai groq\n" +
			"  probeaudit init --dir key-audit --ci github --from https://git.example/probeaudit.git@v1.0.0",
		RunE: func(cmd *cobra.Command, ids []string) error {
			if (jobs.Forge == "") != (jobs.From == "") {
				return errors.New("--ci and --from go together, as in --ci github --from GIT_URL@REF")
			}
			if cmd.Flags().Changed("grade") && (jobs.Forge == "" || strings.TrimSpace(jobs.Validator) == "") {
				return errors.New("--grade needs --ci and a command, as in --ci github --grade 'python3 validate.py'")
			}
			return a.runReported(outputFlags{}, func() (report.Report, error) {
				if jobs.Forge != "" {
					return audit.InitWithJobs(cmd.Context(), a.workspace(), ids, jobs)
				}
				return audit.Init(cmd.Context(), a.workspace(), ids)
			})
		},
	}
	cmd.Flags().StringVar(&jobs.Forge, "ci", "", "write the jobs for this `forge`: github or gitlab")
	cmd.Flags().StringVar(&jobs.From, "from", "", "the probeaudit that those jobs build, as `GIT_URL@REF`")
	cmd.Flags().StringVar(&jobs.Validator, "grade", "",
		"also grade your own key check in the pull-request job; the `COMMAND` is one shell line")
	return cmd
}
