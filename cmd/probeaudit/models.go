package main

import (
	"cmp"
	"errors"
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

func (a *app) modelsCommand() *cobra.Command {
	var f checkFlags
	cmd := &cobra.Command{
		Use:   "models [ID]",
		Short: "List a provider's models, with a key or without",
		Long: `Prints a provider's models, one id a line, and follows its paging.
With no ID, lists the models of every provider that has a usable key or needs none.
Exits 1 if a provider wants a key or rejects it, and 3 if a list could not be had.`,
		Example: "  probeaudit models openrouter\n  probeaudit models ollama --base-url http://127.0.0.1:11434/v1\n" +
			"  probeaudit models --env-file .env",
		Args: wants(0, 1),
		RunE: func(cmd *cobra.Command, ids []string) error {
			if len(ids) == 0 && (f.key.given() || f.endpoint.baseURL != "") {
				return errors.New("a key or an address needs the ID of its provider")
			}
			resolver, err := a.resolver(cmd.Context(), f.key)
			if err != nil {
				return err
			}
			found, err := a.listable(resolver, ids, f.endpoint.baseURL)
			if err != nil {
				return err
			}
			lists, err := a.checker(f, resolver).Models(cmd.Context(), found)
			if err = cmp.Or(cmd.Context().Err(), err); err != nil {
				return err
			}
			return a.printModels(lists, len(ids) == 1)
		},
	}
	f.register(cmd)
	f.key.register(cmd)
	cmd.Flags().StringVar(&f.endpoint.baseURL, "base-url", "", "ask this `address` instead of the provider's own")
	return cmd
}

// listable returns the provider that is named, or else all that can be asked with what is at hand.
func (a *app) listable(resolver keys.Resolver, ids []string, baseURL string) ([]checks.Subject, error) {
	if len(ids) == 0 {
		return a.findKeys(resolver, func(k checks.Subject) bool {
			isUnset := func(name string) bool { return resolver.Getenv(name) == "" }
			return k.Provider.HasAPI() && !slices.ContainsFunc(k.Provider.Variables(), isUnset) &&
				(k.Credential.Code == keys.OK || k.Provider.NeedsNoKey())
		})
	}
	p, err := a.workspace().Lookup(ids[0])
	if err != nil {
		return nil, err
	}
	if baseURL != "" {
		if baseURL, err = core.CleanBaseURL(baseURL); err != nil {
			return nil, err
		}
		p = p.At(baseURL, resolver.Getenv)
	}
	c, err := resolver.Find(p)
	if c.Unusable() {
		a.warn(fmt.Sprintf("%s is not usable (%s: %s), so no key is sent.", c.Source, c.Code, c.Detail))
	}
	return []checks.Subject{{Provider: p, Credential: c}}, err
}

func (a *app) printModels(lists []checks.ModelList, single bool) error {
	var outcomes []providers.Outcome
	var rows [][]string
	for _, list := range lists {
		outcomes = append(outcomes, list.Outcome)
		for _, id := range list.Models {
			rows = append(rows, []string{list.Provider, id})
		}
		if list.Reason != "" {
			fmt.Fprintf(a.stderr, "%s: %s (%s)\n", list.Provider, terminal.Text(list.Message), list.Reason)
		} else if a.format == formatTable {
			fmt.Fprintf(a.stderr, "%s: %d listed, key: %s\n", list.Provider, len(list.Models),
				terminal.Text(cmp.Or(list.KeySource, "none")))
		}
	}
	if !single {
		return emitAll(a, lists, []string{"Provider", "Model"}, rows, outcomes)
	}
	return emitOutcomes(a, withSchema(lists[0]), outcomes, func() error {
		var lines strings.Builder
		for _, id := range lists[0].Models {
			lines.WriteString(id + "\n")
		}
		return a.say(lines.String())
	})
}
