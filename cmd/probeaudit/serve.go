package main

import (
	"context"
	"errors"
	"fmt"
	"log"
	"net"
	"net/http"
	"slices"
	"time"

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
		Long: `Each provider's base URL is /ID. No key gets the none answer, the key ` + cassettes.TestKey + ` the good one,
and any other key a bad key's. A request that is not on record gets 501. Stop it with an interrupt.`,
		Example: "  probeaudit serve &\n  curl -i -H 'Authorization: Bearer typo' http://127.0.0.1:8741/groq/models",
		RunE: func(cmd *cobra.Command, ids []string) error {
			players, err := a.recorded(ids)
			if err != nil {
				return err
			}
			logger := log.New(a.stderr, "", 0)
			url, stop, err := listen(address, cassettes.Server{Players: players, Log: func(line string, _ bool) { logger.Print(report.Text(line)) }})
			if err != nil {
				return err
			}
			defer stop()
			origins, simulated := map[string]cassettes.Origin{}, 0
			for _, p := range players {
				if origins[p.Provider.ID] = p.Cassette.Origin(); p.Cassette.Origin() == cassettes.Simulated {
					simulated++
				}
			}
			if err = emit(a, struct {
				Schema    int                         `json:"schema"`
				URL       string                      `json:"url"`
				TestKey   string                      `json:"test_key"`
				Providers map[string]cassettes.Origin `json:"providers"`
			}{report.Schema, url, cassettes.TestKey, origins}, func() error {
				return a.say(fmt.Sprintf("Serving at %s/ID\nCassettes: %d, of which %d simulated. The good key is %s\n", url, len(players), simulated, cassettes.TestKey))
			}); err == nil {
				<-cmd.Context().Done()
			}
			return err
		},
	}
	cmd.Flags().StringVar(&address, "addr", "127.0.0.1:8741", "the loopback `address` to listen on; port 0 picks a free one")
	return cmd
}

// recorded returns the named providers, or all, that have a cassette.
func (a *app) recorded(ids []string) ([]cassettes.Player, error) {
	players, err := a.workspace().Evidence(ids...)
	unrecorded := func(p cassettes.Player) bool { return p.Cassette == nil }
	if i := slices.IndexFunc(players, unrecorded); i >= 0 && len(ids) > 0 {
		return nil, fmt.Errorf("%s has no cassette; make one with `probeaudit record %[1]s`", players[i].Provider.ID)
	}
	if players = slices.DeleteFunc(players, unrecorded); err == nil && len(players) == 0 {
		err = errors.New("the workspace has no cassette; make some with `probeaudit record` or `probeaudit init`")
	}
	return players, err
}

// listen serves on a loopback address until stop is called, which lets the requests under way finish.
func listen(address string, handler http.Handler) (url string, stop func(), err error) {
	if !(providers.Provider{BaseURL: "http://" + address}).OnLoopback() {
		return "", nil, fmt.Errorf("%q is not a loopback address; use one such as 127.0.0.1:8741", address)
	}
	listener, err := net.Listen("tcp", address)
	if err != nil {
		return "", nil, fmt.Errorf("%w; choose another --addr, such as 127.0.0.1:0", err)
	}
	server := &http.Server{Handler: handler, ReadHeaderTimeout: providers.DefaultTimeout}
	go func() { _ = server.Serve(listener) }() // It ends with an error when it is stopped.
	return "http://" + listener.Addr().String(), func() {
		ctx, cancel := context.WithTimeout(context.Background(), time.Second)
		defer cancel()
		if server.Shutdown(ctx) != nil {
			_ = server.Close() // A client that will not finish is cut off.
		}
	}, nil
}
