package main

import (
	"time"

	"github.com/spf13/cobra"

	"github.com/probeaudit/probeaudit/audit"
	"github.com/probeaudit/probeaudit/report"
)

func (a *app) auditCommand() *cobra.Command {
	var options audit.Auditing
	var output outputFlags
	var maxAge positiveDuration
	cmd := &cobra.Command{
		Use:   "audit [ID...]",
		Short: "Check the policies against the saved answers, offline, and regenerate VALIDATION.md",
		Long: `Works out each provider's verdict from its cassette, and exits 1 if its policy says something else.
It sends nothing, and regenerates VALIDATION.md for every provider, whichever you name.`,
		Example: "  probeaudit audit\n  probeaudit audit --check --max-age 90d --require-live\n" +
			"  probeaudit audit acme --accept\n  probeaudit audit --doc internal/config/VALIDATION.md --adopt",
		RunE: func(cmd *cobra.Command, ids []string) error {
			options.IDs, options.MaxAge = ids, time.Duration(maxAge)
			return a.runReported(output,
				func() (report.Report, error) { return audit.Audit(cmd.Context(), a.workspace(), options) })
		},
	}
	output.register(cmd)
	flags := cmd.Flags()
	flags.BoolVar(&options.Check, "check", false, "write nothing, and also fail on a stale VALIDATION.md or export")
	flags.BoolVar(&options.Accept, "accept", false, "write the derived verdicts into the policies that do not match")
	flags.BoolVar(
		&options.Adopt,
		"adopt",
		false,
		"put generated tables in the place of the document's hand-written ones; with --check, "+
			"only list the differences",
	)
	flags.Var(&maxAge, "max-age", "fail on evidence older than this, such as 90d")
	flags.BoolVar(&options.RequireLive, "require-live", false, "fail on simulated evidence")
	flags.BoolVar(&options.RequireConfirmed,
		"require-confirmed", false, "fail on a probe that no good key has confirmed")
	cmd.MarkFlagsMutuallyExclusive("check", "accept")
	return cmd
}
