package main

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/probeaudit/probeaudit/audit"
	"github.com/probeaudit/probeaudit/report"
)

// patchFile is written last, and only if there is something to publish or to withdraw.
const patchFile = "refresh.patch"

func (a *app) refreshCommand() *cobra.Command {
	var drifting driftFlags
	var out string
	refreshAfter := positiveDuration(30 * 24 * time.Hour)
	cmd := &cobra.Command{
		Use:   "refresh [ID...]",
		Short: "The scheduled job: report drift, refresh the evidence, and prepare a pull request",
		Long: `Probes once. It reports and exits as drift does, and saves the answers and their policies.
During a provider's outage, or while the real key is accepted nowhere, it holds that provider and saves nothing of it.
The --out folder gets the reports, the change as refresh.patch, and its commit.txt and pull-request.md.
A run that exits 3 changes nothing, and writes only the reports.`,
		Example: "  probeaudit refresh --out drift-report",
		RunE: func(cmd *cobra.Command, ids []string) (err error) {
			options := audit.Refreshing{
				RefreshAfter: time.Duration(refreshAfter), MaxInconclusive: drifting.output.tolerated,
			}
			if options.Drifting, err = a.drifting(cmd, drifting, ids); err != nil {
				return err
			}
			if a.workspace().Owns(filepath.Join(out, patchFile)) {
				return fmt.Errorf("--out %s is one of the workspace's own folders; name another", out)
			}
			if err := os.Remove(filepath.Join(out, patchFile)); err != nil && !errors.Is(err, fs.ErrNotExist) {
				return err
			}
			output := drifting.output
			name := filepath.Join(out, "drift")
			output.files = append(output.files, "markdown="+name+".md", "html="+name+".html", "junit="+name+".xml")
			return a.runReported(output, func() (report.Report, error) {
				refresh, err := a.workspace().Refresh(cmd.Context(), options)
				if err == nil && !refresh.Blind {
					err = writeProposal(out, refresh)
				}
				return refresh.Report, err
			})
		},
	}
	drifting.register(cmd, 50)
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
