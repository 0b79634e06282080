package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/probeaudit/probeaudit/providers"
	"github.com/probeaudit/probeaudit/providers/keys"
	"github.com/probeaudit/probeaudit/report"
)

// A modelList is one provider's models, or the reason why there are none to show.
type modelList struct {
	Provider  string           `json:"provider"`
	Models    []string         `json:"models,omitzero"`
	KeySource string           `json:"key_source,omitempty"`
	Reason    providers.Reason `json:"reason,omitempty"`
	Message   string           `json:"message,omitempty"`

	outcome providers.Outcome
}

func (a *app) modelsCommand() *cobra.Command {
	var network networkFlags
	var key keyFlags
	var baseURL string
	cmd := &cobra.Command{
		Use:   "models [ID]",
		Short: "List a provider's models, with a key or without",
		Long: `Prints one id a line, and follows the provider's paging.
With no ID, lists the models of every provider that has a usable key or needs none.
Exits 1 if a provider wants a key or rejects it, and 3 if a list could not be had.`,
		Example: "  probeaudit models openrouter\n  probeaudit models ollama --base-url http://127.0.0.1:11434/v1\n" +
			"  probeaudit models --env-file .env",
		Args: wants(0, 1),
		RunE: func(cmd *cobra.Command, ids []string) error {
			if len(ids) == 0 && (key.given() || baseURL != "") {
				return errors.New("a key or an address needs the ID of its provider")
			}
			resolver, err := a.resolver(cmd.Context(), key)
			if err != nil {
				return err
			}
			found, err := a.listable(resolver, ids, baseURL)
			if err != nil {
				return err
			}
			lists := keys.AtOnce(cmd.Context(), found, resolver.Getenv,
				func(k keys.Pair) modelList { return listModels(cmd.Context(), k, network.options(resolver)) })
			if cmd.Context().Err() != nil {
				return cmd.Context().Err()
			}
			return a.printModels(lists, len(ids) == 1)
		},
	}
	network.register(cmd)
	key.register(cmd)
	cmd.Flags().StringVar(&baseURL, "base-url", "", "ask this `address` instead of the provider's own")
	return cmd
}

// listable returns the provider that is named, or else all that can be asked with what is at hand.
func (a *app) listable(resolver keys.Resolver, ids []string, baseURL string) ([]keys.Pair, error) {
	if len(ids) == 0 {
		return a.findKeys(resolver, func(k keys.Pair) bool {
			_, err := k.Provider.Resolve(resolver.Getenv)
			return k.Provider.HasAPI() && !errors.As(err, new(*providers.UnsetError)) &&
				(k.Credential.Code == keys.OK || k.Provider.NeedsNoKey())
		})
	}
	p, err := a.lookUpAt(ids[0], baseURL)
	if err != nil {
		return nil, err
	}
	c, err := resolver.Find(p)
	if c.Unusable() {
		a.warn(fmt.Sprintf("%s is not usable (%s: %s), so no key is sent.", c.Source, c.Code, c.Detail))
	}
	return []keys.Pair{{Provider: p, Credential: c}}, err
}

func listModels(ctx context.Context, k keys.Pair, options []providers.Option) modelList {
	list := modelList{Provider: k.Provider.ID, KeySource: k.Source(), outcome: providers.Valid}
	models, err := providers.ListModels(ctx, k.Provider, k.Credential.Key(), options...)
	var failure *providers.CheckError
	if !errors.As(err, &failure) {
		list.Models = models
		return list
	}
	list.outcome, list.Reason = failure.Outcome, failure.Reason
	switch {
	case failure.Outcome == providers.Invalid && list.KeySource != "":
		list.Message = "this provider needs a key, and the one from " + list.KeySource + " was rejected"
	case failure.Outcome == providers.Invalid:
		list.Message = "this provider needs a key"
	case failure.Reason == providers.ReasonNoProbe:
		list.Message = failure.Message
	default:
		list.Message = strings.TrimSpace(failure.Message + " " + failure.Advice())
	}
	return list
}

func (a *app) printModels(lists []modelList, single bool) error {
	var outcomes []providers.Outcome
	var rows [][]string
	for _, list := range lists {
		outcomes = append(outcomes, list.outcome)
		for _, id := range list.Models {
			rows = append(rows, []string{list.Provider, id})
		}
		if list.Reason != "" {
			fmt.Fprintf(a.stderr, "%s: %s (%s)\n", list.Provider, report.Text(list.Message), list.Reason)
		} else if a.format == formatTable {
			fmt.Fprintf(a.stderr, "%s: %d listed, key: %s\n", list.Provider, len(list.Models),
				report.Text(cmp.Or(list.KeySource, "none")))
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
