package grade

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"slices"
	"sync/atomic"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/probeaudit/probeaudit/cassettes"
	"github.com/probeaudit/probeaudit/providers"
)

// A Grade is how a validator did on one provider.
type Grade struct {
	ID       string           `json:"id"`
	Evidence providers.Origin `json:"evidence"`
	Runs     []Run            `json:"runs"`
	Findings []string         `json:"findings,omitempty"`
}

// A Run is what a validator said about one credential.
type Run struct {
	Credential providers.Credential `json:"credential"`
	// Outcome is empty if the validator's exit code was none of the three.
	Outcome providers.Outcome `json:"outcome,omitempty"`
	// Exit is -1 if it ran out of time.
	Exit int `json:"exit"`
	// Unrecorded is set if it asked for something that is not on record.
	Unrecorded bool `json:"unrecorded,omitempty"`
}

// Credentials returns those that a validator is run with, in order.
func Credentials() []providers.Credential {
	return []providers.Credential{providers.Junk, providers.Decoy, providers.Good}
}

// A Validator is somebody's own key check, as a command. It gets PROVIDER, BASE_URL and API_KEY in its environment,
// and exits 0 for valid, 1 for invalid and 3 for unverified.
type Validator struct {
	Command []string
	Timeout time.Duration // for each run
}

var outcomeOfExit = map[int]providers.Outcome{0: providers.Valid, 1: providers.Invalid, 3: providers.Unverified}

// Grade runs the validator against each player's cassette, served on loopback.
func (v Validator) Grade(ctx context.Context, players []cassettes.Player) ([]Grade, error) {
	grades := make([]Grade, len(players))
	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	for i, player := range players {
		group.Go(func() (err error) {
			grades[i], err = v.gradeOne(ctx, player)
			return err
		})
	}
	err := group.Wait()
	if ctx.Err() != nil {
		return grades, ctx.Err()
	}
	return grades, err
}

func (v Validator) gradeOne(ctx context.Context, player cassettes.Player) (Grade, error) {
	p := player.Provider
	g := Grade{ID: p.ID, Evidence: player.Cassette.Origin()}
	var unrecorded atomic.Bool
	server := cassettes.Server{
		Players: []cassettes.Player{player},
		Log:     func(_ string, recorded bool) { unrecorded.CompareAndSwap(false, !recorded) },
	}
	url, stop, err := server.Listen("127.0.0.1:0")
	if err != nil {
		return g, err
	}
	defer stop()
	for _, credential := range Credentials() {
		if !hasAnswerFor(player.Cassette, credential) {
			continue
		}
		exit, err := v.run(ctx, "PROVIDER="+p.ID, "BASE_URL="+url+"/"+p.ID, "API_KEY="+keyFor(p, credential))
		if err != nil {
			return g, err
		}
		run := Run{Credential: credential, Outcome: outcomeOfExit[exit], Exit: exit, Unrecorded: unrecorded.Swap(false)}
		g.Runs = append(g.Runs, run)
		switch {
		case credential.IsBadKey() && run.Outcome == providers.Valid:
			g.Findings = []string{"passes a bad key"}
		case credential == providers.Good && run.Outcome == providers.Invalid && !run.Unrecorded:
			g.Findings = append(g.Findings, "rejects a good key")
		}
	}
	return g, nil
}

// hasAnswerFor counts either bad key's answer for both, as a Player does.
func hasAnswerFor(c *cassettes.Cassette, credential providers.Credential) bool {
	return slices.ContainsFunc(c.Exchanges(), func(e cassettes.Exchange) bool {
		return e.Credential == credential || e.Credential.IsBadKey() && credential.IsBadKey()
	})
}

func keyFor(p providers.Provider, credential providers.Credential) string {
	switch {
	case credential == providers.Junk:
		return providers.JunkKey
	case credential == providers.Decoy:
		return p.Decoy("")
	case len(p.Prefixes()) > 0:
		return p.Prefixes()[0] + cassettes.TestKey // A validator may look at the prefix first.
	}
	return cassettes.TestKey
}

func (v Validator) run(ctx context.Context, env ...string) (exit int, err error) {
	ctx, cancel := context.WithTimeout(ctx, v.Timeout)
	defer cancel()
	cmd := exec.CommandContext(ctx, v.Command[0], v.Command[1:]...)
	cmd.Env = slices.Concat(os.Environ(), env, []string{"no_proxy=127.0.0.1", "NO_PROXY=127.0.0.1"})
	if err := cmd.Run(); err != nil && !errors.As(err, new(*exec.ExitError)) && ctx.Err() == nil {
		return 0, fmt.Errorf("the validator cannot be run: %w; for a shell line, use sh -c 'LINE'", err)
	}
	return cmd.ProcessState.ExitCode(), nil
}

func (r Run) String() string {
	text := cmp.Or(string(r.Outcome), fmt.Sprint("exit ", r.Exit))
	if r.Exit < 0 {
		text = "timed out"
	}
	if r.Unrecorded {
		text += "*"
	}
	return text
}
