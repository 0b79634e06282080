package main

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/probeaudit/probeaudit/internal/terminal"
	"github.com/probeaudit/probeaudit/internal/trust"
	"github.com/probeaudit/probeaudit/providers"
)

func (a *app) trustCommand() *cobra.Command {
	var list, withdraw bool
	cmd := &cobra.Command{
		Use:   "trust [ID...]",
		Short: "Approve where a workspace's providers send your keys and variables",
		Long: `A provider file that came with a clone gets none of your secrets until you approve its address.
This shows each secret and where it would go, and approves them. On a terminal it asks first,
and exits 1 if you decline. The built-in catalog, loopback, and what you onboard yourself need no approval.`,
		Example: "  probeaudit trust\n  probeaudit trust --list\n  probeaudit trust --withdraw acme",
		RunE: func(cmd *cobra.Command, ids []string) error {
			approvals, err := trust.Load()
			switch {
			case err != nil:
				return err
			case withdraw && len(ids) == 0:
				return errors.New("name the providers whose approvals are to go; `probeaudit trust --list` shows them")
			case withdraw:
				return a.withdraw(cmd.Context(), approvals, ids)
			case list:
				return a.listApprovals(approvals, ids)
			}
			return a.approve(cmd.Context(), approvals, ids)
		},
	}
	cmd.Flags().BoolVar(&list, "list", false, "list what you have approved, and change nothing")
	cmd.Flags().BoolVar(&withdraw, "withdraw", false, "take back the named providers' approvals")
	cmd.MarkFlagsMutuallyExclusive("list", "withdraw")
	return cmd
}

func (a *app) approve(ctx context.Context, approvals trust.Approvals, ids []string) error {
	chosen, err := a.workspace().Providers(ids...)
	if err != nil {
		return err
	}
	lacking := approvals.Lacking(chosen...)
	if len(lacking) > 0 && a.interactive() {
		fmt.Fprint(a.stderr, linesOf(lacking)+"Send these secrets to these addresses from now on? [y/N] ")
		answer, err := untilInterrupted(ctx, func() ([]byte, error) { return bufio.NewReader(a.stdin).ReadBytes('\n') })
		if err != nil {
			return err
		}
		if word := strings.ToLower(strings.TrimSpace(string(answer))); word != "y" && word != "yes" {
			fmt.Fprintln(a.stderr, "Nothing was approved.")
			return exitFinding
		}
	}
	if err := trust.Approve(ctx, lacking); err != nil {
		return err
	}
	return a.printApprovals(lacking, "Approved:\n", "There is nothing to approve.\n")
}

func (a *app) listApprovals(approvals trust.Approvals, ids []string) (err error) {
	if len(ids) > 0 {
		if approvals, err = a.approvalsOf(approvals, ids); err != nil {
			return err
		}
	}
	return a.printApprovals(approvals, "", "There is no approval.\n")
}

func (a *app) withdraw(ctx context.Context, approvals trust.Approvals, ids []string) error {
	withdrawn, err := a.approvalsOf(approvals, ids)
	if err == nil {
		err = trust.Withdraw(ctx, withdrawn)
	}
	if err != nil {
		return err
	}
	return a.printApprovals(withdrawn, "Withdrawn:\n", "There is nothing to withdraw.\n")
}

// approvalsOf returns the approvals of some providers. An approval outlives its provider's file, so an id that is not
// known here is an error only if it has none.
func (a *app) approvalsOf(all trust.Approvals, ids []string) (trust.Approvals, error) {
	hasApproval := map[string]bool{}
	for _, approval := range all {
		hasApproval[approval.Provider] = true
	}
	var named []providers.Provider
	for _, id := range ids {
		p, err := a.workspace().Lookup(id)
		if err != nil && !hasApproval[id] {
			return nil, err
		} else if err != nil {
			p = providers.Provider{ID: id}
		}
		named = append(named, p)
	}
	return all.Of(named...), nil
}

func linesOf(approvals trust.Approvals) string {
	var lines strings.Builder
	for _, approval := range approvals {
		lines.WriteString("  " + terminal.Text(approval.Provider+": "+approval.String()) + "\n")
	}
	return lines.String()
}

func (a *app) printApprovals(approvals trust.Approvals, heading, ifNone string) error {
	shown := trust.Approvals{}
	for _, approval := range approvals {
		approval.Pair = approval.Shown()
		shown = append(shown, approval)
	}
	return emit(a, listed("approvals", shown), func() error {
		if len(shown) == 0 {
			return a.say(ifNone)
		}
		return a.say(heading + linesOf(shown))
	})
}
