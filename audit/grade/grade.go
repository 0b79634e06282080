package grade

import (
	"cmp"
	"context"
	"runtime"
	"slices"
	"sync/atomic"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/probeaudit/probeaudit/cassettes"
	"github.com/probeaudit/probeaudit/providers"
	"github.com/probeaudit/probeaudit/report"
)

// Options say how a validator is graded.
type Options struct {
	// Hard adds every scenario to the usual cases.
	Hard bool
	// Timeout bounds each run. 0 means providers.DefaultTimeout.
	Timeout time.Duration
	Known   Known
}

// Run grades a validator on each player's provider, served on loopback. audit.Workspace.Evidence gives the players.
func Run(ctx context.Context, v Validator, players []cassettes.Player, options Options) (report.Grading, error) {
	g := grader{validator: v, timeout: cmp.Or(options.Timeout, providers.DefaultTimeout)}
	grading := report.Grading{Schema: report.Schema, Providers: make([]report.Grade, len(players))}
	group, running := errgroup.WithContext(ctx)
	group.SetLimit(runtime.GOMAXPROCS(0))
	for i, player := range players {
		group.Go(func() (err error) {
			grading.Providers[i], err = g.grade(running, player, trialsFor(player.Cassette, options.Hard))
			return err
		})
	}
	if err := group.Wait(); err != nil {
		return report.Grading{}, err
	}
	switch {
	case !g.reachedRecord.Load():
		grading.Unproved = "the validator reached no route that is on record"
	case !g.rejectedBadKey.Load():
		grading.Unproved = "the validator called no bad key invalid"
	}
	for _, grade := range grading.Providers {
		if grading.Unproved == "" {
			dropNoise(grade.Runs)
			dropNoise(grade.ScenarioRuns)
		}
	}
	return options.Known.Weigh(grading), nil
}

// dropNoise drops the standard error of the runs that went well.
func dropNoise(runs []report.GradeRun) {
	for i, run := range runs {
		if run.Outcome != "" && run.Mistake == "" {
			runs[i].Stderr = ""
		}
	}
}

type grader struct {
	validator Validator
	timeout   time.Duration
	// These two are about the usual cases, over all providers.
	reachedRecord, rejectedBadKey atomic.Bool
}

func (g *grader) grade(ctx context.Context, player cassettes.Player, trials []trial) (report.Grade, error) {
	grade := report.Grade{
		ID: player.Provider.ID, Evidence: player.Cassette.Origin(),
		Runs: []report.GradeRun{}, FailedScenarios: []string{},
	}
	for _, t := range trials {
		run, err := g.try(ctx, player, t)
		if err != nil {
			return grade, err
		}
		if t.scenario == "" {
			grade.Runs = append(grade.Runs, run)
			continue
		}
		grade.ScenarioRuns = append(grade.ScenarioRuns, run)
		if run.Mistake != "" && !slices.Contains(grade.FailedScenarios, run.Case) {
			grade.FailedScenarios = append(grade.FailedScenarios, run.Case)
		}
	}
	return grade, ctx.Err()
}

// try gives each run a server of its own, so that a late request counts for no other.
func (g *grader) try(ctx context.Context, player cassettes.Player, t trial) (report.GradeRun, error) {
	if ctx.Err() != nil {
		return report.GradeRun{}, ctx.Err()
	}
	var unrecorded atomic.Bool
	server := cassettes.Server{Players: []cassettes.Player{player}, Scenario: t.scenario}
	server.Log = func(_ string, recorded bool) {
		if !recorded {
			unrecorded.Store(true)
		} else if t.scenario == "" {
			g.reachedRecord.Store(true)
		}
	}
	url, stop, err := server.Listen("127.0.0.1:0")
	if err != nil {
		return report.GradeRun{}, err
	}
	defer stop()
	call := Call{Provider: player.Provider, Key: t.keyFor(player.Provider)}
	call.Provider.BaseURL = url + "/" + player.Provider.ID
	ctx, cancel := context.WithTimeout(ctx, g.timeout)
	defer cancel()
	run, err := g.validator.validate(ctx, call)
	run.Case, run.Credential, run.Unrecorded = t.name(), t.credential, unrecorded.Load()
	run.Mistake = t.mistakeIn(run)
	if run.Case == badKeyCase && run.Outcome == providers.Invalid {
		g.rejectedBadKey.Store(true)
	}
	return run, err
}
