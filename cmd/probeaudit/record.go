package main

import (
	"errors"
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
		Short: "Probe providers and save their answers, then audit",
		Long: `Probes each provider with bad keys, saves the answers in its cassette, and audits them.
An outage never replaces good answers, and the same answers make no diff.
It changes a policy only with --accept. To confirm one provider's check, give its key with --key-env or --key-stdin.
Exits 1 if a policy passes a bad key or no longer fits the answers, and 3 if it could not tell for some provider.`,
		Example: "  probeaudit record\n  probeaudit record openai groq --with-keys --accept\n" +
			"  probeaudit record acme --key-env ACME_API_KEY",
		RunE: func(cmd *cobra.Command, ids []string) (err error) {
			if probing.key.given() && len(ids) != 1 {
				return errors.New("--key-env and --key-stdin give one provider's key, so name exactly one, " +
					"as in `probeaudit record acme --key-stdin`; for several, use --with-keys")
			}
			if options.Live, err = a.live(cmd.Context(), probing); err != nil {
				return err
			}
			options.IDs = ids
			if refreshAfter > 0 && !options.Refresh {
				options.Refresh, options.RefreshAfter = true, time.Duration(refreshAfter)
			}
			return a.runReported(output,
				func() (report.Report, error) { return audit.Record(cmd.Context(), a.workspace(), options) })
		},
	}
	probing.register(cmd)
	probing.key.registerGiven(cmd)
	output.register(cmd)
	flags := cmd.Flags()
	flags.BoolVar(&options.Accept, "accept", false, "write the derived verdicts into the policies that do not match")
	flags.BoolVar(&options.Refresh, "refresh", false, "renew the dates of answers that are unchanged")
	flags.Var(&refreshAfter, "refresh-after", "do so only for evidence older than this, such as 30d")
	flags.BoolVar(&options.Force, "force", false, "keep the fresh answers alone, to accept a lasting failure")
	return cmd
}
