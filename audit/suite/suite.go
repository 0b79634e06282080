package suite

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/onsi/ginkgo/v2"

	"github.com/probeaudit/probeaudit/audit"
	"github.com/probeaudit/probeaudit/audit/internal/workspace"
	"github.com/probeaudit/probeaudit/cassettes"
	"github.com/probeaudit/probeaudit/providers"
	"github.com/probeaudit/probeaudit/report"
)

// Options say which workspace the suite audits.
type Options struct {
	// Dir is the workspace, relative to the test package's folder.
	Dir string
	// Document is the path of VALIDATION.md, if it is not in Dir.
	Document string
	// MakeHints makes failures name the make targets of probeaudit's own repository, and not the binary.
	MakeHints bool
}

// registerOnce registers what all the audits in one suite share.
var registerOnce = sync.OnceFunc(func() {
	registerFlags()
	brief.register()
})

// Describe registers the audit's specs. Call it at the top level of a test file.
func Describe(options Options) bool {
	registerOnce()
	a := &run{}
	brief.runs = append(brief.runs, a)
	// This reports a bad workspace even when a label filter would hide a failing spec.
	ginkgo.ReportBeforeSuite(func(ginkgo.Report) {
		if a.setupErr != nil {
			ginkgo.Fail(a.setupErr.Error())
		}
	})
	return ginkgo.Describe("The audit", ginkgo.Ordered, ginkgo.ContinueOnFailure, func() {
		a.setupErr = a.setUp(options)
		if a.setupErr != nil {
			ginkgo.It("reads the workspace", func() { ginkgo.Fail(a.setupErr.Error()) })
			return
		}
		ginkgo.BeforeAll(a.execute)
		ginkgo.AfterAll(a.printVerdicts)
		a.describeProviders()
		if flags.mode != modeDrift {
			ginkgo.It("step 6: VALIDATION.md says what the evidence says", a.expectCurrentDocument)
		}
	})
}

// describeProviders gives each provider a container. Offline, those with no evidence or a pin share one spec instead.
func (a *run) describeProviders() {
	var sharing []string
	var labels ginkgo.Labels
	for _, player := range a.before {
		switch p := player.Provider; {
		case flags.isLive() || player.Cassette != nil && p.Policy.Pinned == "":
			ginkgo.Context(p.ID, labelsOf(p), func() { a.describeProvider(player) })
		case isSelected(p):
			// The filter has been applied here, so any one's labels will make Ginkgo run the spec.
			sharing, labels = append(sharing, p.ID), labelsOf(p)
		}
	}
	if len(sharing) > 0 {
		text := fmt.Sprintf("step 5: no provider that is pinned or has no evidence (%d) claims a probe", len(sharing))
		ginkgo.It(text, labels, func() { a.expectNoClaims(sharing) })
	}
}

func isSelected(p providers.Provider) bool {
	config, _ := ginkgo.GinkgoConfiguration()
	return labelsOf(p).MatchesLabelFilter(config.LabelFilter)
}

func labelsOf(p providers.Provider) ginkgo.Labels {
	return ginkgo.Label("provider:"+p.ID, "type:"+string(p.Type))
}

// A run is one execution of the audit, whose results the specs assert on.
type run struct {
	workspace audit.Workspace
	// before are the providers and their cassettes as they were at the start.
	before   []cassettes.Player
	setupErr error

	report  report.Report
	players map[string]cassettes.Player
}

// setUp runs while Ginkgo builds its tree, which is after the flags are parsed.
func (a *run) setUp(options Options) error {
	a.workspace = audit.Workspace{Dir: options.Dir, Document: options.Document, MakeHints: options.MakeHints}
	if flags.dir != "" {
		a.workspace = audit.Workspace{Dir: flags.dir}
		if options.MakeHints {
			a.workspace.Program = workspace.BuiltProgram
		}
	}
	// Messages are read far from the test package's folder, so they need whole paths.
	dir, err := filepath.Abs(a.workspace.Dir)
	if err = errors.Join(err, flags.check()); err != nil {
		return err
	}
	a.workspace.Dir = dir
	a.before, err = a.workspace.Evidence(
		strings.FieldsFunc(flags.only, func(r rune) bool { return r == ',' || r == ' ' })...)
	return err
}

// selected returns the ids of the providers whose specs will run.
func (a *run) selected() []string {
	var ids []string
	for _, player := range a.before {
		if isSelected(player.Provider) {
			ids = append(ids, player.Provider.ID)
		}
	}
	return ids
}

func (a *run) execute(ctx ginkgo.SpecContext) {
	ids := a.selected()
	live, err := flags.live(ctx)
	switch {
	case err != nil:
	case len(ids) == 0 && len(a.before) > 0 && flags.mode != modeReplay:
		// To the workspace no ids means all of them.
		ginkgo.Fail("the label filter selects no provider; labels look like provider:openai and type:anthropic")
	case flags.mode == modeRecord:
		a.report, err = audit.Record(ctx, a.workspace,
			audit.Recording{Live: live, IDs: ids, Accept: flags.accept, Refresh: flags.refresh, Force: flags.force})
	case flags.mode == modeDrift:
		a.report, err = audit.Drift(ctx, a.workspace, audit.Drifting{Live: live, IDs: ids, MaxAge: flags.maxAge})
	default:
		a.report, err = audit.Audit(ctx, a.workspace,
			audit.Auditing{IDs: ids, Check: flags.mode == modeReplay, Accept: flags.accept})
	}
	if err != nil {
		ginkgo.Fail(err.Error())
	}
	players, err := a.workspace.Evidence(ids...)
	if err != nil {
		ginkgo.Fail(err.Error())
	}
	a.players = map[string]cassettes.Player{}
	for _, player := range players {
		a.players[player.Provider.ID] = player
	}
}

func (a *run) resultOf(id string) report.Provider {
	return a.report.Providers[slices.IndexFunc(a.report.Providers, func(p report.Provider) bool { return p.ID == id })]
}

// markFinding tells the brief summary that the report will say why the running spec fails. A replay prints no report.
func markFinding() {
	if flags.mode != modeReplay {
		markInReport.set()
	}
}

// verdicts returns the report as text, or "" if there is none to show.
func (a *run) verdicts() string {
	if flags.mode == modeReplay || a.players == nil {
		return ""
	}
	format := report.Format("table")
	if flags.rows {
		format = "rows"
	}
	a.report.EveryRow = cmp.Or(a.report.EveryRow, "-probeaudit.rows")
	var b strings.Builder
	_ = a.report.Write(&b, format) // A Builder takes every write.
	return b.String()
}

func (a *run) printVerdicts() {
	if flags.isBrief() {
		return // The summary ends in them.
	}
	verdicts := a.verdicts()
	if verdicts == "" {
		return
	}
	if isParallel() {
		ginkgo.AddReportEntry("Verdicts", "\n"+verdicts) // A parallel process has no terminal of its own.
	} else {
		fmt.Print("\n\n" + verdicts)
	}
}
