package main

import (
	"context"
	"errors"
	"fmt"
	"strconv"
	"time"

	"github.com/spf13/cobra"

	"github.com/probeaudit/probeaudit/audit"
	"github.com/probeaudit/probeaudit/cassettes"
	"github.com/probeaudit/probeaudit/internal/core"
	"github.com/probeaudit/probeaudit/internal/terminal"
)

// networkFlags are those of every command that talks to providers.
type networkFlags struct {
	timeout   positiveDuration
	allowHTTP bool
}

func (f *networkFlags) register(cmd *cobra.Command) {
	f.timeout.register(cmd, core.DefaultTimeout, "time limit for each request")
	cmd.Flags().BoolVar(&f.allowHTTP,
		"allow-http", false, "let a real key travel unencrypted to a host that is not loopback")
}

func (f networkFlags) live() audit.Live {
	return audit.Live{Network: cassettes.Network{Timeout: time.Duration(f.timeout)}, AllowHTTP: f.allowHTTP}
}

// probingFlags are those of the commands that probe many providers.
type probingFlags struct {
	networkFlags
	key         keyFlags
	withKeys    bool
	concurrency positiveCount
}

func (f *probingFlags) register(cmd *cobra.Command) {
	f.networkFlags.register(cmd)
	f.key.registerSources(cmd)
	cmd.Flags().BoolVar(&f.withKeys, "with-keys", false, "also send each provider's real key, where there is one")
	cmd.Flags().Var(&f.concurrency, "concurrency",
		"requests in flight over all hosts (default: what the limit on open files allows); a host gets at most 4")
}

func (a *app) live(ctx context.Context, f probingFlags) (audit.Live, error) {
	live := f.live()
	sendsKeys := f.withKeys || f.key.given()
	if f.key.profiles != "" && !sendsKeys {
		return live, errors.New("no real key is sent without --with-keys; add it, or leave --profiles out")
	}
	resolver, err := a.probingResolver(ctx, f.key)
	live.Concurrency, live.Getenv = int(f.concurrency), resolver.Getenv
	live.Progress = terminal.Progress(a.stderr)
	live.Warn = func(text string) { fmt.Fprint(a.stderr, terminal.Warning(text)) }
	if sendsKeys {
		live.Keys = &resolver
	}
	return live, err
}

// A positiveCount is a flag's whole number, which is 0 only if the flag is not given.
type positiveCount int

func (c *positiveCount) Set(text string) error {
	number, err := strconv.Atoi(text)
	if err != nil || number < 1 {
		return errors.New("it must be 1 or more")
	}
	*c = positiveCount(number)
	return nil
}

func (c *positiveCount) String() string { return strconv.Itoa(int(*c)) }

func (*positiveCount) Type() string { return "int" }
