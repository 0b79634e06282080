package main

import (
	"github.com/spf13/cobra"

	"github.com/probeaudit/probeaudit/audit"
)

func (a *app) auditCommand() *cobra.Command {
	var options audit.Replay
	cmd := &cobra.Command{
		Use:   "audit [ID...]",
		Short: "Replay the cassettes, compare the verdicts with the policies, and regenerate VALIDATION.md",
		Long: `Derives each provider's verdict from its cassette and compares it with the provider's policy. Opens no socket.
Exits 1 on a mismatch. VALIDATION.md is always generated from every provider, whichever are named.`,
		Example: "  probeaudit audit\n  probeaudit audit --check\n  probeaudit audit acme --accept",
		RunE: func(cmd *cobra.Command, ids []string) error {
			options.IDs = ids
			return a.finish(a.workspace().Audit(cmd.Context(), options))
		},
	}
	flags := cmd.Flags()
	flags.BoolVar(&options.Check, "check", false, "write nothing, and also fail on a stale VALIDATION.md")
	flags.BoolVar(&options.Accept, "accept", false, "write the derived verdicts into the policies that do not match")
	cmd.MarkFlagsMutuallyExclusive("check", "accept")
	return cmd
}
