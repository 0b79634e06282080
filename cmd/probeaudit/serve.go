package main

import (
	"errors"
	"fmt"
	"log"
	"slices"

	"github.com/spf13/cobra"

	"github.com/probeaudit/probeaudit/cassettes"
	"github.com/probeaudit/probeaudit/providers"
	"github.com/probeaudit/probeaudit/report"
)

func (a *app) serveCommand() *cobra.Command {
	var address string
	cmd := &cobra.Command{
		Use:   "serve [ID...]",
		Short: "Serve the cassettes on loopback, so that an app can test its own key check",
		Long: `Each provider's base URL is /ID.
No key gets the none answer, the key ` + cassettes.TestKey + ` the good one,
and any other key a bad key's. A request that is not on record gets 501. Stop it with an interrupt.`,
		Example: "  probeaudit serve &\n  curl -i -H 'Authorization: Bearer typo' http://127.0.0.1:8741/groq/models",
		RunE: func(cmd *cobra.Command, ids []string) error {
			players, err := a.recorded(ids)
			if err != nil {
				return err
			}
			logger := log.New(a.stderr, "", 0)
			server := cassettes.Server{
				Players: players,
				Log:     func(line string, _ bool) { logger.Print(report.Text(line)) },
			}
			url, stop, err := server.Listen(address)
			if err != nil {
				return err
			}
			defer stop()
			if err := a.printServing(url, players); err != nil {
				return err
			}
			<-cmd.Context().Done()
			return nil
		},
	}
	cmd.Flags().StringVar(&address,
		"addr", "127.0.0.1:8741", "the loopback `address` to listen on; port 0 picks a free one")
	return cmd
}

type serving struct {
	URL       string                      `json:"url"`
	TestKey   string                      `json:"test_key"`
	Providers map[string]providers.Origin `json:"providers"`
}

func (a *app) printServing(url string, players []cassettes.Player) error {
	origins, simulated := map[string]providers.Origin{}, 0
	for _, p := range players {
		origins[p.Provider.ID] = p.Cassette.Origin()
		if p.Cassette.Origin() == providers.Simulated {
			simulated++
		}
	}
	return emit(a, withSchema(serving{url, cassettes.TestKey, origins}), func() error {
		return a.say(fmt.Sprintf("Serving at %s/ID\nCassettes: %d, of which %d simulated. The good key is %s\n",
			url, len(players), simulated, cassettes.TestKey))
	})
}

// recorded returns the named providers, or all, that have a cassette.
func (a *app) recorded(ids []string) ([]cassettes.Player, error) {
	players, err := a.workspace().Evidence(ids...)
	unrecorded := func(p cassettes.Player) bool { return p.Cassette == nil }
	if i := slices.IndexFunc(players, unrecorded); i >= 0 && len(ids) > 0 {
		return nil, fmt.Errorf("%s has no cassette; make one with `probeaudit record %[1]s`", players[i].Provider.ID)
	}
	players = slices.DeleteFunc(players, unrecorded)
	if err == nil && len(players) == 0 {
		err = errors.New("the workspace has no cassette; make some with `probeaudit record` or `probeaudit init`")
	}
	return players, err
}
