package main

import (
	"errors"
	"time"

	"github.com/spf13/cobra"

	"github.com/probeaudit/probeaudit/audit"
	"github.com/probeaudit/probeaudit/report"
)

// driftFlags are those of the commands that report drift.
type driftFlags struct {
	probing probingFlags
	output  outputFlags
	maxAge  positiveDuration
}

func (f *driftFlags) register(cmd *cobra.Command, tolerated int) {
	f.probing.register(cmd)
	f.output.register(cmd)
	cmd.Flags().Var(&f.maxAge,
		"max-age", "fail a provider that is inconclusive or skipped, and has not answered for this long, such as 45d")
	cmd.Flags().IntVar(&f.output.tolerated, "max-inconclusive", tolerated,
		"exit 0 while no more than this `percent` of the probed providers are inconclusive")
}

func (a *app) drifting(cmd *cobra.Command, f driftFlags, ids []string) (audit.Drifting, error) {
	if f.output.tolerated < 0 || f.output.tolerated > 100 {
		return audit.Drifting{}, errors.New("--max-inconclusive is a percentage, from 0 to 100")
	}
	live, err := a.live(cmd.Context(), f.probing)
	return audit.Drifting{Live: live, IDs: ids, MaxAge: time.Duration(f.maxAge)}, err
}

func (a *app) driftCommand() *cobra.Command {
	var f driftFlags
	var out string
	cmd := &cobra.Command{
		Use:   "drift [ID...]",
		Short: "Probe providers and report what has changed, saving nothing",
		Long: `Compares fresh answers with the cassettes and the policies. It needs no key, and saves nothing.
Exits 1 if a policy now passes a bad key (unsafe) or no longer fits the answers (changed).
Exits 3 if an outage or an expired key hid the answer (inconclusive).`,
		Example: "  probeaudit drift\n  probeaudit drift --max-inconclusive 50 --report html=drift.html --out fresh",
		RunE: func(cmd *cobra.Command, ids []string) error {
			options, err := a.drifting(cmd, f, ids)
			if err != nil {
				return err
			}
			options.Out = out
			return a.runReported(f.output,
				func() (report.Report, error) { return audit.Drift(cmd.Context(), a.workspace(), options) })
		},
	}
	f.register(cmd, 0)
	cmd.Flags().StringVar(&out, "out", "", "save the fresh cassettes in this `folder`")
	return cmd
}
