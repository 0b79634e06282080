package main

import (
	"errors"
	"path/filepath"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/probeaudit/probeaudit/audit"
	"github.com/probeaudit/probeaudit/report"
)

// patchFile is written last, and only if there is something to publish or to withdraw.
const patchFile = "refresh.patch"

const attentionFile = "attention.txt"

func (a *app) refreshCommand() *cobra.Command {
	var drifting driftFlags
	var out string
	refreshAfter := positiveDuration(30 * 24 * time.Hour)
	cmd := &cobra.Command{
		Use:   "refresh [ID...]",
		Short: "Run the scheduled job: probe, save only what is safe, and prepare a pull request",
		Long: `Reports and exits as drift does, saves answers and policies, and prepares a pull request.
It runs unwatched on a schedule, so it leaves a provider alone during an outage, or while your real key fails there.
In the --out folder, attention.txt names each provider that needs a person.
A run that exits 3 writes only that and the reports.`,
		Example: "  probeaudit refresh --out drift-report",
		RunE: func(cmd *cobra.Command, ids []string) (err error) {
			options := audit.Refreshing{
				RefreshAfter: time.Duration(refreshAfter), MaxInconclusive: drifting.output.tolerated,
			}
			if options.Drifting, err = a.drifting(cmd, drifting, ids); err != nil {
				return err
			}
			if err := a.prepareOut(out, cmd.Flags().Changed("out")); err != nil {
				return err
			}
			output := drifting.output
			name := filepath.Join(out, "drift")
			output.files = append(output.files, "markdown="+name+".md", "html="+name+".html", "junit="+name+".xml")
			return a.runReported(output, func() (report.Report, error) {
				refresh, err := audit.Refresh(cmd.Context(), a.workspace(), options)
				if err == nil {
					err = writeOutput(filepath.Join(out, attentionFile), []byte(refresh.Attention()))
				}
				if err == nil && !refresh.Blind {
					err = writeProposal(out, refresh)
				}
				return refresh.Report, err
			})
		},
	}
	drifting.register(cmd, 50)
	cmd.Flags().BoolVar(&drifting.probing.key.ignoreEnvironment, "ignore-environment", false,
		"send no stored key, and no variable but those of --env-file, whatever a provider file names")
	cmd.Flags().StringVar(&out, "out", ".drift", "the `folder` for the reports and the pull request's parts")
	cmd.Flags().Var(&refreshAfter, "refresh-after", "renew the dates of unchanged answers that are older than this")
	return cmd
}

func writeProposal(out string, refresh report.Refresh) error {
	err := errors.Join(
		writeOutput(filepath.Join(out, "commit.txt"), []byte(refresh.CommitMessage())),
		writeOutput(filepath.Join(out, "pull-request.md"), []byte(refresh.PullRequest())),
		writeOutput(filepath.Join(out, "unknown.txt"), []byte(strings.Join(refresh.Unknown, "\n"))),
	)
	if err != nil {
		return err
	}
	return writeOutput(filepath.Join(out, patchFile), refresh.Patch)
}
