package main

import (
	"errors"
	"time"

	"github.com/spf13/cobra"

	"github.com/probeaudit/probeaudit/audit"
	"github.com/probeaudit/probeaudit/report"
)

func (a *app) driftCommand() *cobra.Command {
	var options audit.Drifting
	var probing probingFlags
	var output outputFlags
	var maxAge positiveDuration
	cmd := &cobra.Command{
		Use:   "drift [ID...]",
		Short: "Probe providers live and report what has changed, writing nothing",
		Long: `Compares fresh answers with the cassettes and the policies. It needs no key.
An answer that differs is asked for twice more before it counts.
Exits 1 if a policy now passes a bad key (unsafe) or no longer matches (changed), and 3 if an outage or
an expired key hid the answer (inconclusive). New wording, request ids and models are no drift.`,
		Example: "  probeaudit drift\n  probeaudit drift --max-inconclusive 50 --report html=drift.html --out fresh",
		RunE: func(cmd *cobra.Command, ids []string) (err error) {
			if output.tolerated < 0 || output.tolerated > 100 {
				return errors.New("--max-inconclusive is a percentage, from 0 to 100")
			}
			if options.Live, err = a.live(cmd.Context(), probing); err != nil {
				return err
			}
			options.IDs, options.MaxAge = ids, time.Duration(maxAge)
			return a.runReported(output,
				func() (report.Report, error) { return a.workspace().Drift(cmd.Context(), options) })
		},
	}
	probing.register(cmd)
	output.register(cmd)
	cmd.Flags().Var(&maxAge,
		"max-age", "fail a provider that is inconclusive and has not answered for this long, such as 45d")
	cmd.Flags().StringVar(&options.Out, "out", "", "save the fresh cassettes in this `folder`")
	cmd.Flags().IntVar(&output.tolerated,
		"max-inconclusive", 0, "exit 0 while no more than this `percent` of the probed providers are inconclusive")
	return cmd
}
