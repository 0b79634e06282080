package main

import (
	"context"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/probeaudit/probeaudit/internal/checks"
	"github.com/probeaudit/probeaudit/internal/terminal"
	"github.com/probeaudit/probeaudit/providers"
	"github.com/probeaudit/probeaudit/providers/keys"
)

func finder(r keys.Resolver) checks.Finder { return checks.Finder{Resolver: r, Shell: os.Getenv} }

// findKeys returns the wanted providers of the workspace and the embedded catalog, with the key found for each.
func (a *app) findKeys(resolver keys.Resolver, wanted func(checks.Subject) bool) ([]checks.Subject, error) {
	catalog, err := a.workspace().Catalog()
	if err != nil {
		return nil, err
	}
	subjects, err := finder(resolver).Subjects(catalog)
	return slices.DeleteFunc(subjects, func(s checks.Subject) bool { return !wanted(s) }), err
}

func (a *app) checkAll(ctx context.Context, f checkFlags) error {
	resolver, err := a.resolver(ctx, f.key)
	if err != nil {
		return err
	}
	found, err := a.findKeys(resolver,
		func(k checks.Subject) bool { return k.Credential.Code == keys.OK || k.Credential.Unusable() })
	if err != nil {
		return err
	}
	results, err := a.checker(f, resolver).All(ctx, found)
	if err != nil {
		return err
	}
	return a.printChecks(ctx, results)
}

func (a *app) printChecks(ctx context.Context, results []checks.Checked) error {
	if ctx.Err() != nil {
		return ctx.Err()
	}
	var rows [][]string
	var outcomes []providers.Outcome
	var commands []string
	for _, c := range results {
		next := c.Next
		if c.Command != "" {
			next = c.Advice
			commands = append(commands, "For "+c.Provider+", run: "+c.Command)
		}
		source := strings.TrimPrefix(c.KeySource, "variable ")
		rows = append(rows, []string{c.Provider, string(c.Outcome), string(c.Reason), source, next})
		outcomes = append(outcomes, c.Outcome)
	}
	err := emitAll(a, results, []string{"Provider", "Outcome", "Reason", "Key from", "Next"}, rows, outcomes)
	if a.format == formatTable {
		for _, command := range commands {
			fmt.Fprintln(a.stdout, terminal.Text(command)) // A cell would wrap it, and it could not be pasted.
		}
	}
	return err
}
