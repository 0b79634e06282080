package main

import (
	"errors"
	"fmt"
	"log"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/probeaudit/probeaudit/cassettes"
	"github.com/probeaudit/probeaudit/internal/terminal"
	"github.com/probeaudit/probeaudit/internal/values"
)

func (a *app) serveCommand() *cobra.Command {
	var address, scenarioName string
	cmd := &cobra.Command{
		Use:   "serve [ID...]",
		Short: "Serve the cassettes on loopback, so that an app can test its own key check",
		Long: `Serves each provider's cassette on loopback, at /ID, so that an app can test its own key check.
The key ` + cassettes.TestKey + ` gets a good key's answer,
and any other key gets a bad key's. A request that the cassette cannot answer gets 501. Stop it with an interrupt.`,
		Example: "  probeaudit serve &\n  curl -i -H 'Authorization: Bearer typo' http://127.0.0.1:8741/groq/models",
		RunE: func(cmd *cobra.Command, ids []string) error {
			var scenario cassettes.Scenario
			var err error
			if scenarioName != "" {
				if scenario, err = cassettes.ParseScenario(scenarioName); err != nil {
					return err
				}
			}
			players, err := a.players(ids, scenario != "")
			if err != nil {
				return err
			}
			logger := log.New(a.stderr, "", 0)
			server := cassettes.Server{
				Players:  players,
				Scenario: scenario,
				Log:      func(line string, _ bool) { logger.Print(terminal.Text(line)) },
			}
			url, stop, err := server.Listen(address)
			if err != nil {
				return err
			}
			defer stop()
			if err := a.printServing(url, server); err != nil {
				return err
			}
			<-cmd.Context().Done()
			return nil
		},
	}
	cmd.Flags().StringVar(&address,
		"addr", "127.0.0.1:8741", "the loopback `address` to listen on; port 0 picks a free one")
	cmd.Flags().StringVar(&scenarioName, "scenario", "", "play a bad day with simulated answers: the `name` is one of "+
		strings.Trim(fmt.Sprint(cassettes.Scenarios()), "[]"))
	return cmd
}

type serving struct {
	URL       string                   `json:"url"`
	TestKey   string                   `json:"test_key"`
	Providers map[string]values.Origin `json:"providers"`
	Scenario  cassettes.Scenario       `json:"scenario,omitempty"`
}

func (a *app) printServing(url string, server cassettes.Server) error {
	origins, simulated := map[string]values.Origin{}, 0
	for _, p := range server.Players {
		origins[p.Provider.ID] = p.Cassette.Origin()
		if server.Scenario != "" || p.Cassette.Origin() == values.Simulated {
			origins[p.Provider.ID] = values.Simulated
			simulated++
		}
	}
	return emit(a, withSchema(serving{url, cassettes.TestKey, origins, server.Scenario}), func() error {
		played := fmt.Sprintf("Cassettes: %d, of which %d simulated.", len(origins), simulated)
		if server.Scenario != "" {
			played = fmt.Sprintf("Scenario %s, with simulated answers.", server.Scenario)
		}
		return a.say(fmt.Sprintf("Serving at %s/ID\n%s The good key is %s\n", url, played, cassettes.TestKey))
	})
}

// players returns the named providers, or all. Only a scenario can play one that has no cassette.
func (a *app) players(ids []string, forScenarios bool) ([]cassettes.Player, error) {
	players, err := a.workspace().Evidence(ids...)
	unplayable := func(p cassettes.Player) bool { return p.Cassette == nil && !forScenarios }
	if i := slices.IndexFunc(players, unplayable); i >= 0 && len(ids) > 0 {
		return nil, fmt.Errorf("%s has no cassette; make one with `probeaudit record %[1]s`", players[i].Provider.ID)
	}
	players = slices.DeleteFunc(players, unplayable)
	if err == nil && len(players) == 0 {
		err = errors.New("the workspace has no cassette; make some with `probeaudit record` or `probeaudit init`")
	}
	return players, err
}
