package grade

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"strings"
	"time"

	"github.com/probeaudit/probeaudit/internal/core"
	"github.com/probeaudit/probeaudit/providers"
	"github.com/probeaudit/probeaudit/report"
)

// A Call is one key for a validator to check.
type Call struct {
	// Provider has the grader's loopback server as its BaseURL.
	Provider providers.Provider
	Key      string
}

// A Validator is somebody's own key check. It is called for several providers at once.
type Validator interface {
	validate(ctx context.Context, call Call) (report.GradeRun, error)
}

// Func is a validator in Go. It should give up when its context ends. A panic counts as a crash.
type Func func(ctx context.Context, call Call) providers.Outcome

var exitOfOutcome = map[providers.Outcome]int{providers.Valid: 0, providers.Invalid: 1, providers.Unverified: 3}

func (f Func) validate(ctx context.Context, call Call) (run report.GradeRun, _ error) {
	defer func() {
		if fault := recover(); fault != nil {
			run = report.GradeRun{Crashed: true, Exit: 2, Stderr: scrubbed(fmt.Sprint("panic: ", fault))}
		}
	}()
	outcome := f(ctx, call)
	exit, isOutcome := exitOfOutcome[outcome]
	switch {
	case ctx.Err() != nil:
		return report.GradeRun{Exit: -1}, nil
	case !isOutcome:
		return report.GradeRun{Crashed: true, Exit: 2, Stderr: scrubbed(fmt.Sprintf("%q is no outcome", outcome))}, nil
	}
	return report.GradeRun{Outcome: outcome, Exit: exit}, nil
}

// Command is a validator as a program and its arguments. It gets PROVIDER, PROVIDER_TYPE, MODEL, BASE_URL and API_KEY
// in its environment, and exits 0 for valid, 1 for invalid and 3 for unverified.
type Command []string

// crash finds what runtimes print when they exit 1 on an error that nobody caught: those of Python, Node.js, Deno,
// Bun, Ruby, Java and `go run`.
var crash = regexp.MustCompile(`(?m)^(?:Traceback \(most recent call last\)|\w*SyntaxError: |IndentationError: |` +
	`Node\.js v\d|error: Uncaught|Bun v\d|\S+:\d+:in .*\(\S+\)$|Exception in thread |panic: |\S+\.go:\d+:\d+: )`)

func (c Command) validate(ctx context.Context, call Call) (report.GradeRun, error) {
	p := call.Provider
	cmd := exec.CommandContext(ctx, c[0], c[1:]...)
	cmd.Env = append(os.Environ(),
		"PROVIDER="+p.ID, "PROVIDER_TYPE="+string(p.Type), "MODEL="+p.Model, "BASE_URL="+p.BaseURL, "API_KEY="+call.Key,
		"no_proxy=127.0.0.1", "NO_PROXY=127.0.0.1")
	var stderr ending
	cmd.Stderr, cmd.WaitDelay = &stderr, 100*time.Millisecond // A child of the command may hold the pipe open.
	if err := cmd.Run(); cmd.ProcessState == nil && ctx.Err() == nil {
		return report.GradeRun{}, fmt.Errorf("the validator cannot be run: %w; for a shell line, use sh -c 'LINE'", err)
	}
	run := report.GradeRun{Exit: cmd.ProcessState.ExitCode(), Stderr: scrubbed(string(stderr))}
	wasKilled := run.Exit < 0 && !errors.Is(ctx.Err(), context.DeadlineExceeded)
	run.Crashed = wasKilled || run.Exit == 1 && crash.Match(stderr)
	for outcome, exit := range exitOfOutcome {
		if run.Exit == exit && !run.Crashed {
			run.Outcome = outcome
		}
	}
	return run, nil
}

// An ending keeps the last of what is written to it.
type ending []byte

func (e *ending) Write(data []byte) (int, error) {
	const size = 32 << 10
	*e = append(*e, data...)
	*e = (*e)[max(0, len(*e)-size):]
	return len(data), nil
}

// scrubbed returns the last lines of a text, with no key: the validator has the real ones in its environment too.
func scrubbed(text string) string {
	const most = 20
	lines := strings.Split(strings.TrimSpace(text), "\n")
	lines = lines[max(0, len(lines)-most):]
	for i, line := range lines {
		lines[i] = core.Scrub(line)
	}
	return strings.Join(lines, "\n")
}
