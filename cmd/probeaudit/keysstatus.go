package main

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/probeaudit/probeaudit/internal/checks"
	"github.com/probeaudit/probeaudit/internal/core"
	"github.com/probeaudit/probeaudit/internal/terminal"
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
		Long: `Lists the profiles, the stored keys and the providers' own variables,
in the order in which they are tried.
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
	all, lines, err := a.credentials(resolver)
	if err != nil {
		return err
	}
	var outcomes []providers.Outcome
	if probe {
		results, err := a.checker(f, resolver).Each(ctx, all)
		if err != nil {
			return err
		}
		for i, result := range results {
			if lines[i].Code == keys.OK || lines[i].Unusable() && lines[i].Code != keys.ExcludedByAuthOrder {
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

// credentials returns every credential of every known provider, and of any other that a profile or the store names.
func (a *app) credentials(resolver keys.Resolver) (all []checks.Subject, lines []credentialStatus, err error) {
	catalog, err := a.workspace().Catalog()
	if err != nil {
		return nil, nil, err
	}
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
