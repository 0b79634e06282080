package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/probeaudit/probeaudit/internal/checks"
	"github.com/probeaudit/probeaudit/internal/core"
	"github.com/probeaudit/probeaudit/internal/terminal"
	"github.com/probeaudit/probeaudit/internal/trust"
	"github.com/probeaudit/probeaudit/providers"
	"github.com/probeaudit/probeaudit/providers/keys"
)

// A credentialStatus is one line of `keys status`.
type credentialStatus struct {
	Provider string `json:"provider"`
	keys.Credential
	// Used marks the credential that the provider gets.
	Used    bool              `json:"used"`
	Outcome providers.Outcome `json:"outcome,omitempty"`
	Reason  core.Reason       `json:"reason,omitempty"`
}

func (a *app) keysStatus() *cobra.Command {
	var f checkFlags
	var probe bool
	cmd := &cobra.Command{
		Use:   "status",
		Short: "List every credential with its code, and mark the one that each provider gets",
		Long: `Lists the profiles, stored keys and variables in the order in which they are tried,
and marks those in use. It also names each variable that ends in _API_KEY and that no provider claims.
It sends nothing and exits 0, unless --probe checks each usable one: then it exits as check does.`,
		Example: "  probeaudit keys status --profiles auth-profiles.json --probe",
		Args:    wants(0, 0),
		RunE:    func(cmd *cobra.Command, _ []string) error { return a.status(cmd.Context(), f, probe) },
	}
	f.register(cmd)
	f.key.registerSources(cmd)
	cmd.Flags().BoolVar(&probe, "probe", false, "also check each usable credential")
	return cmd
}

func (a *app) status(ctx context.Context, f checkFlags, probe bool) error {
	resolver, err := a.resolver(ctx, f.key)
	if err != nil {
		return err
	}
	catalog, err := a.workspace().Catalog()
	if err != nil {
		return err
	}
	all, lines, err := a.credentials(resolver, catalog)
	if err != nil {
		return err
	}
	checker := a.checker(f, resolver)
	if err := a.markWithheld(checker, all, lines); err != nil {
		return err
	}
	a.warnOfUnclaimed(resolver.KeyVariables(os.Environ()), catalog, all)
	var outcomes []providers.Outcome
	if probe {
		results, err := checker.Each(ctx, all)
		if err != nil {
			return err
		}
		for i, result := range results {
			if c := all[i].Credential; c.Code == keys.OK || c.Unusable() && c.Code != keys.ExcludedByAuthOrder {
				lines[i].Outcome, lines[i].Reason = result.Outcome, result.Reason
				outcomes = append(outcomes, result.Outcome)
			}
		}
	}
	if ctx.Err() != nil {
		return ctx.Err()
	}
	return emitOutcomes(a, listed("credentials", lines), outcomes, func() error {
		var rows [][]string
		for _, line := range lines {
			used := ""
			if line.Used {
				used = "yes"
			}
			outcome, detail := string(line.Outcome), cmp.Or(line.Detail, string(line.Reason))
			rows = append(rows, []string{line.Provider, line.Source, string(line.Code), used, outcome, detail})
		}
		return terminal.Table(a.stdout, []string{"Provider", "Source", "Code", "Used", "Outcome", "Detail"}, rows)
	})
}

// markWithheld corrects the line of each key that has another address beside it, and says how to check that key.
func (a *app) markWithheld(checker checks.Checker, all []checks.Subject, lines []credentialStatus) error {
	for i, s := range all {
		err := checker.Gate.Withhold(s.Provider, s.Credential)
		if withheld := new(trust.Withheld); errors.As(err, &withheld) {
			lines[i].Code, lines[i].Detail, lines[i].Used = keys.Code(trust.OtherAddress), withheld.Error(), false
			fmt.Fprint(a.stderr, terminal.Warning(withheld.Error()+". "+withheld.Next(checker.Spell)))
		} else if err != nil {
			return err
		}
	}
	return nil
}

// warnOfUnclaimed names those of the variables that neither a provider's file nor a profile refers to.
func (a *app) warnOfUnclaimed(variables []string, catalog []providers.Provider, found []checks.Subject) {
	var claimed, unclaimed []string
	for _, p := range catalog {
		claimed = append(claimed, slices.Concat(p.Key.Envs(), p.Variables())...)
	}
	for _, s := range found {
		claimed = append(claimed, s.Credential.HeldIn)
	}
	for _, name := range variables {
		if !slices.Contains(claimed, name) {
			unclaimed = append(unclaimed, core.Scrub(name))
		}
	}
	if len(unclaimed) > 0 {
		a.warn(fmt.Sprintf("No provider claims %s. To check such a key, name its variable with --key-env, beside a "+
			"provider's id or --base-url. To have it found, list the variable under key.other_envs in its provider's "+
			"file, or add the provider with `onboard`.", strings.Join(unclaimed, " or ")))
	}
}

// credentials returns every credential of every known provider, and of any other that a profile or the store names.
func (a *app) credentials(
	resolver keys.Resolver, catalog []providers.Provider,
) (all []checks.Subject, lines []credentialStatus, err error) {
	entries, err := resolver.Store.List()
	if err != nil {
		return nil, nil, err
	}
	named := resolver.Profiles.Providers()
	for _, e := range entries {
		named = append(named, e.Provider)
	}
	var strangers []string
	for _, id := range named {
		if !slices.ContainsFunc(catalog, func(p providers.Provider) bool { return slices.Contains(p.IDs(), id) }) {
			catalog, strangers = append(catalog, providers.Provider{ID: id}), append(strangers, core.Scrub(id))
		}
	}
	if len(strangers) > 0 {
		a.warn(fmt.Sprintf("No provider here is called %s.", strings.Join(strangers, " or ")))
	}
	lines = []credentialStatus{}
	for _, p := range catalog {
		found, err := resolver.All(p)
		if err != nil {
			return nil, nil, err
		}
		first := slices.IndexFunc(found, func(c keys.Credential) bool { return c.Code == keys.OK })
		for i, c := range found {
			all = append(all, checks.Subject{Provider: p, Credential: c})
			lines = append(lines, credentialStatus{Provider: core.Scrub(p.ID), Credential: c, Used: i == first})
		}
	}
	return all, lines, nil
}
