package grade

import (
	"cmp"
	"context"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/probeaudit/probeaudit/cassettes"
	"github.com/probeaudit/probeaudit/internal/core"
	"github.com/probeaudit/probeaudit/providers"
	"github.com/probeaudit/probeaudit/report"
)

// Options say how a validator is graded.
type Options struct {
	// Hard adds every scenario to the usual cases.
	Hard bool
	// Timeout bounds each run. 0 means core.DefaultTimeout.
	Timeout time.Duration
	Known   Known
}

// Run grades a validator on each player's provider, served on loopback. audit.Workspace.Evidence gives the players.
func Run(ctx context.Context, v Validator, players []cassettes.Player, options Options) (report.Grading, error) {
	g := grader{validator: v, timeout: cmp.Or(options.Timeout, core.DefaultTimeout)}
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
	case g.offeredGoodKey.Load() && !g.passedGoodKey.Load():
		grading.Unproved = "the validator called no good key valid"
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
	// These are about the usual cases, over all providers.
	reachedRecord, rejectedBadKey, offeredGoodKey, passedGoodKey atomic.Bool
}

func (g *grader) grade(ctx context.Context, player cassettes.Player, trials []trial) (report.Grade, error) {
	grade := report.Grade{
		ID: player.Provider.ID, Evidence: player.Cassette.Origin(),
		Runs: []report.GradeRun{}, FailedScenarios: []string{},
	}
	if player.Provider.NeedsNoKey() {
		grade.NotGraded = "it needs no key"
		return grade, nil
	}
	var usual, inScenarios []cassettes.Played
	for _, t := range trials {
		run, requests, err := g.try(ctx, player, t)
		if err != nil {
			return grade, err
		}
		if t.scenario == "" {
			grade.Runs, usual = append(grade.Runs, run), append(usual, requests...)
			continue
		}
		grade.ScenarioRuns, inScenarios = append(grade.ScenarioRuns, run), append(inScenarios, requests...)
		if run.Mistake != "" && !slices.Contains(grade.FailedScenarios, run.Case) {
			grade.FailedScenarios = append(grade.FailedScenarios, run.Case)
		}
	}
	if slices.ContainsFunc(usual, wasAnswered) {
		g.reachedRecord.Store(true)
	}
	if len(grade.Runs) == 0 {
		usual = inScenarios // A provider with no cassette has nothing else.
	}
	return withRequests(grade, usual), ctx.Err()
}

func wasAnswered(request cassettes.Played) bool    { return request.Answered }
func wasNotAnswered(request cassettes.Played) bool { return !request.Answered }

// withRequests adds to a grade what the validator's requests show.
func withRequests(grade report.Grade, requests []cassettes.Played) report.Grade {
	for _, request := range requests {
		grade.SpendsTokens = grade.SpendsTokens || request.SpendsTokens
		if !request.Answered {
			grade.Unplayed = append(grade.Unplayed, request.Request)
		}
	}
	slices.Sort(grade.Unplayed)
	grade.Unplayed = slices.Compact(grade.Unplayed)
	if !slices.ContainsFunc(requests, wasAnswered) {
		grade.NotGraded = "no route on record was reached"
	}
	return grade
}

// try runs the validator once, and returns its requests too. Each run has a server of its own, so that a late request
// counts for no other.
func (g *grader) try(ctx context.Context, p cassettes.Player, t trial) (report.GradeRun, []cassettes.Played, error) {
	if ctx.Err() != nil {
		return report.GradeRun{}, nil, ctx.Err()
	}
	var log requestLog
	server := cassettes.Server{Players: []cassettes.Player{p}, Scenario: t.scenario, Observe: log.add}
	url, stop, err := server.Listen("127.0.0.1:0")
	if err != nil {
		return report.GradeRun{}, nil, err
	}
	defer stop()
	call := Call{Provider: p.Provider, Key: t.keyFor(p.Provider)}
	call.Provider.BaseURL = url + "/" + p.Provider.ID
	call.Provider = call.Provider.AsWritten() // The player stands for the provider's own server.
	ctx, cancel := context.WithTimeout(ctx, g.timeout)
	defer cancel()
	run, err := g.validator.validate(ctx, call)
	requests := log.all()
	run.Case, run.Credential, run.Unrecorded = t.name(), t.credential, slices.ContainsFunc(requests, wasNotAnswered)
	run.Mistake = t.mistakeIn(run)
	if run.Case == badKeyCase && run.Outcome == providers.Invalid {
		g.rejectedBadKey.Store(true)
	}
	if run.Case == goodKeyCase {
		g.offeredGoodKey.Store(true)
		g.passedGoodKey.CompareAndSwap(false, run.Outcome == providers.Valid)
	}
	return run, requests, err
}

// A requestLog holds the requests of one run, which may come at once.
type requestLog struct {
	lock     sync.Mutex
	requests []cassettes.Played
}

func (l *requestLog) add(request cassettes.Played) {
	l.lock.Lock()
	defer l.lock.Unlock()
	l.requests = append(l.requests, request)
}

func (l *requestLog) all() []cassettes.Played {
	l.lock.Lock()
	defer l.lock.Unlock()
	return slices.Clone(l.requests)
}
