package suite

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/onsi/ginkgo/v2"

	"github.com/probeaudit/probeaudit/audit"
	"github.com/probeaudit/probeaudit/cassettes"
	"github.com/probeaudit/probeaudit/internal/core"
	"github.com/probeaudit/probeaudit/internal/terminal"
	"github.com/probeaudit/probeaudit/providers/keys"
)

type mode string

const (
	modeReplay mode = "replay"
	modeAudit  mode = "audit"
	modeRecord mode = "record"
	modeDrift  mode = "drift"
)

// settings come only from flags, never from Options or the environment: `go test` does not cache a run
// that has a flag of ours, so it cannot answer a live run from its cache.
type settings struct {
	mode                             mode
	dir, only, profiles              string
	withKeys, accept, refresh, force bool
	brief, rows                      bool
	timeout, maxAge                  time.Duration
}

var flags settings

func registerFlags() {
	flag.StringVar((*string)(&flags.mode), "probeaudit.mode", string(modeReplay),
		"replay (writes nothing), audit (also regenerates VALIDATION.md), record or drift (both probe live)")
	flag.StringVar(&flags.dir, "probeaudit.dir", "", "audit this workspace instead")
	flag.StringVar(&flags.only, "probeaudit.only", "", "provider ids, separated by commas")
	flag.BoolVar(&flags.withKeys, "probeaudit.with-keys", false, "also send good keys")
	flag.StringVar(&flags.profiles, "probeaudit.profiles", "", "a file of profiles to take good keys from")
	flag.BoolVar(&flags.accept, "probeaudit.accept", false, "write derived verdicts into the policies")
	flag.BoolVar(&flags.refresh, "probeaudit.refresh", false, "renew the dates of unchanged answers")
	flag.BoolVar(&flags.force, "probeaudit.force", false, "keep the fresh answers even if they are an outage")
	flag.BoolVar(&flags.brief, "probeaudit.brief", false,
		"print the failures, one line on the specs and the report, in place of Ginkgo's output")
	flag.BoolVar(&flags.rows, "probeaudit.rows", false, "print every provider's row, however many there are")
	flag.DurationVar(&flags.timeout, "probeaudit.timeout", core.DefaultTimeout, "for each request")
	flag.DurationVar(&flags.maxAge, "probeaudit.max-age", 0,
		"in drift mode, fail a provider that is inconclusive and has not answered for this long, such as 1080h")
}

func (s settings) check() error {
	config, _ := ginkgo.GinkgoConfiguration()
	switch s.mode {
	case modeReplay, modeAudit, modeRecord, modeDrift:
	default:
		return fmt.Errorf("unknown -probeaudit.mode %q; use replay, audit, record or drift", s.mode)
	}
	narrowed := len(config.FocusStrings)+len(config.FocusFiles)+len(config.SkipStrings)+len(config.SkipFiles) > 0
	if narrowed && s.isLive() {
		return errors.New(
			"--focus and --skip would still probe every provider; choose them with ONLY=a,b, " +
				"-probeaudit.only or --label-filter",
		)
	}
	if s.profiles != "" && !s.withKeys {
		return errors.New("-probeaudit.profiles is read only for real keys; add -probeaudit.with-keys, or KEYS=1")
	}
	return s.checkModes()
}

func (s settings) isLive() bool { return s.mode == modeRecord || s.mode == modeDrift }

// isBrief is false in a parallel run, whose output comes from Ginkgo's own command.
func (s settings) isBrief() bool { return s.brief && !isParallel() }

func isParallel() bool {
	config, _ := ginkgo.GinkgoConfiguration()
	return config.ParallelTotal > 1
}

// checkModes refuses a flag that would do nothing in this mode.
func (s settings) checkModes() error {
	live := []mode{modeRecord, modeDrift}
	for _, f := range []struct {
		name  string
		isSet bool
		modes []mode
	}{
		{"accept", s.accept, []mode{modeAudit, modeRecord}},
		{"rows", s.rows, []mode{modeAudit, modeRecord, modeDrift}},
		{"with-keys", s.withKeys, live},
		{"timeout", s.timeout != core.DefaultTimeout, live},
		{"refresh", s.refresh, []mode{modeRecord}},
		{"force", s.force, []mode{modeRecord}},
		{"max-age", s.maxAge != 0, []mode{modeDrift}},
	} {
		if f.isSet && !slices.Contains(f.modes, s.mode) {
			modes := strings.ReplaceAll(strings.Trim(fmt.Sprint(f.modes), "[]"), " ", " or ")
			return fmt.Errorf("-probeaudit.%s does not apply in mode %s; remove it, or set -probeaudit.mode to %s",
				f.name, s.mode, modes)
		}
	}
	return nil
}

func (s settings) live(ctx context.Context) (audit.Live, error) {
	live := audit.Live{Network: cassettes.Network{Timeout: s.timeout}, Progress: terminal.Progress(os.Stderr)}
	if !s.withKeys {
		return live, nil
	}
	resolver, err := keys.NewResolver(s.profiles, os.Getenv)
	resolver.Store = resolver.Store.Attended(ctx, os.Stderr)
	live.Keys, live.Warn = &resolver, warn
	return live, err
}

func warn(text string) {
	if isParallel() {
		ginkgo.AddReportEntry("Warning", terminal.Warning(text)) // A parallel process has no terminal of its own.
	} else {
		fmt.Fprint(os.Stderr, terminal.Warning(text))
	}
}
