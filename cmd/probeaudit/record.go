package main

import (
	"time"

	"github.com/spf13/cobra"

	"github.com/probeaudit/probeaudit/audit"
	"github.com/probeaudit/probeaudit/report"
)

func (a *app) recordCommand() *cobra.Command {
	var options audit.Recording
	var probing probingFlags
	var output outputFlags
	var refreshAfter positiveDuration
	cmd := &cobra.Command{
		Use:   "record [ID...]",
		Short: "Probe providers live into their cassettes, then audit",
		Long: `Tries the candidates with no key and with two bad keys until one qualifies,
and merges the answers into the cassettes.
An outage never replaces good evidence, and the same answers make no diff.
Exits 1 if a policy is unsafe or no longer matches, and 3 if a provider was inconclusive.`,
		Example: "  probeaudit record\n  probeaudit record openai groq --with-keys --accept",
		RunE: func(cmd *cobra.Command, ids []string) (err error) {
			if options.Live, err = a.live(cmd.Context(), probing); err != nil {
				return err
			}
			options.IDs = ids
			if refreshAfter > 0 && !options.Refresh {
				options.Refresh, options.RefreshAfter = true, time.Duration(refreshAfter)
			}
			return a.runReported(output,
				func() (report.Report, error) { return a.workspace().Record(cmd.Context(), options) })
		},
	}
	probing.register(cmd)
	output.register(cmd)
	flags := cmd.Flags()
	flags.BoolVar(&options.Accept, "accept", false, "write the derived verdicts into the policies that do not match")
	flags.BoolVar(&options.Refresh, "refresh", false, "renew the dates of answers that are unchanged")
	flags.Var(&refreshAfter, "refresh-after", "do so only for evidence older than this, such as 30d")
	flags.BoolVar(&options.Force, "force", false, "keep the fresh answers alone, to accept a lasting failure")
	return cmd
}
