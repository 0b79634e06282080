package main

import (
	"errors"
	"time"

	"github.com/spf13/cobra"

	"github.com/probeaudit/probeaudit/audit"
	"github.com/probeaudit/probeaudit/cassettes"
	"github.com/probeaudit/probeaudit/providers"
	"github.com/probeaudit/probeaudit/providers/keys"
	"github.com/probeaudit/probeaudit/report"
)

// networkFlags are those of every command that talks to providers.
type networkFlags struct {
	timeout   positiveDuration
	allowHTTP bool
}

func (f *networkFlags) register(cmd *cobra.Command) {
	f.timeout.register(cmd, providers.DefaultTimeout, "time limit for each request")
	cmd.Flags().BoolVar(&f.allowHTTP, "allow-http", false, "let a real key travel unencrypted to a host that is not loopback")
}

func (f networkFlags) live() audit.Live {
	return audit.Live{Network: cassettes.Network{Timeout: time.Duration(f.timeout)}, AllowHTTP: f.allowHTTP}
}

// probingFlags are those of the commands that probe many providers.
type probingFlags struct {
	networkFlags
	withKeys    bool
	concurrency int
}

func (f *probingFlags) register(cmd *cobra.Command) {
	f.networkFlags.register(cmd)
	cmd.Flags().BoolVar(&f.withKeys, "with-keys", false, "also send each provider's real key, where there is one")
	cmd.Flags().IntVar(&f.concurrency, "concurrency", providers.DefaultConcurrency, "requests in flight over all hosts; each host gets at most 4")
}

func (a *app) live(f probingFlags) (live audit.Live, err error) {
	if f.concurrency < 1 {
		return live, errors.New("--concurrency must be 1 or more")
	}
	live = f.live()
	live.Concurrency, live.Progress = f.concurrency, report.Progress(a.stderr)
	if f.withKeys {
		live.Keys = &keys.Resolver{}
	}
	return live, err
}
