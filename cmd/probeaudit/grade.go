package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"slices"
	"strings"
	"sync/atomic"
	"time"

	"github.com/spf13/cobra"
	"golang.org/x/sync/errgroup"

	"github.com/probeaudit/probeaudit/cassettes"
	"github.com/probeaudit/probeaudit/providers"
	"github.com/probeaudit/probeaudit/report"
)

// A grade is how a validator did on one provider.
type grade struct {
	ID       string           `json:"id"`
	Evidence cassettes.Origin `json:"evidence"`
	Runs     []gradedRun      `json:"runs"`
	Findings []string         `json:"findings,omitempty"`
}

type gradedRun struct {
	Credential providers.Credential `json:"credential"`
	// Outcome is empty if the validator's exit code was none of the three.
	Outcome providers.Outcome `json:"outcome,omitempty"`
	// Exit is -1 if it ran out of time.
	Exit int `json:"exit"`
	// Unrecorded is set if it asked for something that is not on record.
	Unrecorded bool `json:"unrecorded,omitempty"`
}

var gradedCredentials = []providers.Credential{providers.Junk, providers.Decoy, providers.Good}

func (a *app) gradeCommand() *cobra.Command {
	var timeout positiveDuration
	cmd := &cobra.Command{
		Use:   "grade [ID...] -- COMMAND...",
		Short: "Run your own validator against the cassettes, and show where it is wrong",
		Long: `Runs COMMAND for each provider and credential, with PROVIDER, BASE_URL and API_KEY in its environment.
Its exit code 0 means valid, 1 invalid and 3 unverified; its output is discarded.
Exits 1 if it passes a bad key or rejects a good one, and otherwise 3 if it ever ended in some other way.`,
		Example: `  probeaudit grade -- sh -c 'curl -fs $BASE_URL/models'` + "\n  probeaudit grade openai groq -- python3 validate.py",
		RunE: func(cmd *cobra.Command, args []string) error {
			dash := cmd.ArgsLenAtDash()
			if dash < 0 || dash == len(args) {
				return fmt.Errorf("name the validator after --; usage: %s", cmd.UseLine())
			}
			players, err := a.recorded(args[:dash])
			if err != nil {
				return err
			}
			grades, err := validator{args[dash:], time.Duration(timeout)}.gradeAll(cmd.Context(), players)
			if err != nil {
				return err
			}
			return a.printGrades(grades)
		},
	}
	timeout.register(cmd, providers.DefaultTimeout, "time limit for each run of the command")
	return cmd
}

// A validator is somebody's own key check, as a command.
type validator struct {
	command []string
	timeout time.Duration
}

func (v validator) gradeAll(ctx context.Context, players []cassettes.Player) ([]grade, error) {
	grades := make([]grade, len(players))
	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	for i, player := range players {
		group.Go(func() (err error) {
			grades[i], err = v.grade(ctx, player)
			return err
		})
	}
	err := group.Wait()
	return grades, cmp.Or(ctx.Err(), err)
}

func (v validator) grade(ctx context.Context, player cassettes.Player) (grade, error) {
	p := player.Provider
	g := grade{ID: p.ID, Evidence: player.Cassette.Origin()}
	var unrecorded atomic.Bool
	url, stop, err := listen("127.0.0.1:0", cassettes.Server{
		Players: []cassettes.Player{player}, Log: func(_ string, recorded bool) { unrecorded.CompareAndSwap(false, !recorded) },
	})
	if err != nil {
		return g, err
	}
	defer stop()
	// The good key has the provider's prefix, for validators that look at that first.
	keys := map[providers.Credential]string{
		providers.Junk: providers.JunkKey, providers.Decoy: p.Decoy(""), providers.Good: append(slices.Clone(p.Prefixes()), "")[0] + cassettes.TestKey,
	}
	for _, credential := range gradedCredentials {
		if !slices.ContainsFunc(player.Cassette.Exchanges(), func(e cassettes.Exchange) bool {
			return e.Credential == credential || e.Credential.IsBadKey() && credential.IsBadKey()
		}) {
			continue
		}
		exit, err := v.run(ctx, "PROVIDER="+p.ID, "BASE_URL="+url+"/"+p.ID, "API_KEY="+keys[credential])
		if err != nil {
			return g, err
		}
		run := gradedRun{credential, map[int]providers.Outcome{0: providers.Valid, 1: providers.Invalid, 3: providers.Unverified}[exit], exit, unrecorded.Swap(false)}
		switch g.Runs = append(g.Runs, run); {
		case credential.IsBadKey() && run.Outcome == providers.Valid:
			g.Findings = []string{"passes a bad key"}
		case credential == providers.Good && run.Outcome == providers.Invalid && !run.Unrecorded:
			g.Findings = append(g.Findings, "rejects a good key")
		}
	}
	return g, nil
}

func (v validator) run(ctx context.Context, env ...string) (exit int, err error) {
	ctx, cancel := context.WithTimeout(ctx, v.timeout)
	defer cancel()
	cmd := exec.CommandContext(ctx, v.command[0], v.command[1:]...)
	cmd.Env = append(append(os.Environ(), env...), "no_proxy=127.0.0.1", "NO_PROXY=127.0.0.1")
	if err := cmd.Run(); err != nil && !errors.As(err, new(*exec.ExitError)) && ctx.Err() == nil {
		return 0, fmt.Errorf("the validator cannot be run: %w; for a shell line, use sh -c 'LINE'", err)
	}
	return cmd.ProcessState.ExitCode(), nil
}

func (r gradedRun) String() string {
	text := cmp.Or(string(r.Outcome), fmt.Sprint("exit ", r.Exit))
	if r.Exit < 0 {
		text = "timed out"
	}
	if r.Unrecorded {
		text += "*"
	}
	return text
}

func (a *app) printGrades(grades []grade) error {
	var rows [][]string
	var exit error
	wrong, footnote := 0, ""
	for _, g := range grades {
		row := []string{g.ID, "", "", "", string(g.Evidence), strings.Join(g.Findings, ", ")}
		for _, run := range g.Runs {
			row[1+slices.Index(gradedCredentials, run.Credential)] = run.String()
			if run.Outcome == "" {
				exit = exitInconclusive
			}
			if run.Unrecorded {
				footnote = "* It asked for something that is not on record, and got 501.\n"
			}
		}
		if rows = append(rows, row); len(g.Findings) > 0 {
			wrong++
		}
	}
	if wrong > 0 {
		exit = exitFinding
	}
	return cmp.Or(emit(a, struct {
		Schema    int     `json:"schema"`
		Providers []grade `json:"providers"`
	}{report.Schema, grades}, func() error {
		return cmp.Or(report.Table(a.stdout, []string{"Provider", "Junk", "Decoy", "Good", "Evidence", "Finding"}, rows),
			a.say(fmt.Sprintf("\n%sWrong on %d of %d.\n", footnote, wrong, len(grades))))
	}), exit)
}
