package main

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"time"

	"github.com/spf13/cobra"

	"github.com/probeaudit/probeaudit/audit/grade"
	"github.com/probeaudit/probeaudit/internal/core"
	"github.com/probeaudit/probeaudit/internal/textfile"
	"github.com/probeaudit/probeaudit/internal/userfile"
	"github.com/probeaudit/probeaudit/report"
)

type gradeFlags struct {
	output      outputFlags
	timeout     positiveDuration
	hard        bool
	known       string
	updateKnown bool
}

func (a *app) gradeCommand() *cobra.Command {
	var f gradeFlags
	cmd := &cobra.Command{
		Use:   "grade [ID...] -- COMMAND...",
		Short: "Run your own validator against the cassettes, and show where it is wrong",
		Long: `Plays each cassette on loopback, and runs COMMAND, your own key check, with two bad keys and a good one.
COMMAND gets PROVIDER, PROVIDER_TYPE, MODEL, BASE_URL and API_KEY,
and must exit 0 for valid, 1 for invalid and 3 for unverified.
Exits 1 if it passes a bad key or rejects a good one, and otherwise 3 if it crashed or nothing could be graded.`,
		Example: `  probeaudit grade -- sh -c 'curl -fs $BASE_URL/models'` +
			"\n  probeaudit grade --hard --known known.txt -- python3 validate.py",
		RunE: func(cmd *cobra.Command, args []string) error {
			dash := cmd.ArgsLenAtDash()
			if dash < 0 || dash == len(args) {
				return fmt.Errorf("name the validator after --; usage: %s", cmd.UseLine())
			}
			return a.grade(cmd, f, args[:dash], args[dash:])
		},
	}
	f.output.registerFormats(cmd, report.GradingFormats())
	f.timeout.register(cmd, core.DefaultTimeout, "time limit for each run of the command")
	cmd.Flags().BoolVar(&f.hard, "hard", false, "also play every scenario, for providers with no cassette too")
	cmd.Flags().StringVar(&f.known, "known", "", "a `file` of known failures, which are then no findings")
	cmd.Flags().BoolVar(&f.updateKnown, "update-known", false, "write this run's failures into that file")
	return cmd
}

func (a *app) grade(cmd *cobra.Command, f gradeFlags, ids []string, validator grade.Command) error {
	files, err := a.reportFiles(f.output)
	if err != nil {
		return err
	}
	known, err := f.readKnown()
	if err != nil {
		return err
	}
	players, err := a.players(ids, f.hard)
	if err != nil {
		return err
	}
	options := grade.Options{Hard: f.hard, Timeout: time.Duration(f.timeout), Known: known}
	grading, err := grade.Run(cmd.Context(), validator, players, options)
	if err != nil {
		return err
	}
	if f.updateKnown && grading.Inconclusive() {
		a.warn(f.known + " was left as it is, since the validator did not always give an outcome, or proved nothing.")
	} else if f.updateKnown {
		if known, err = f.saveFailures(cmd.Context(), grading); err != nil {
			return err
		}
		grading = known.Weigh(grading)
	}
	switch err := a.writeReports(grading.Write, files); {
	case err != nil:
		return err
	case grading.Failed():
		return exitFinding
	case grading.Inconclusive():
		return exitInconclusive
	}
	return nil
}

func (f gradeFlags) readKnown() (grade.Known, error) {
	if f.known == "" && f.updateKnown {
		return grade.Known{}, errors.New("--update-known needs a file; add --known FILE")
	}
	data, err := textfile.Read(f.known, 1<<20)
	switch isMissing := errors.Is(err, fs.ErrNotExist); {
	case f.known == "", isMissing && f.updateKnown:
		return grade.Known{}, nil
	case isMissing:
		return grade.Known{}, fmt.Errorf("%w; add --update-known to make it", err)
	case err != nil:
		return grade.Known{}, err
	}
	return grade.ParseKnown(f.known, data)
}

// saveFailures reads the file again before it writes, since somebody may have edited it while the validator ran.
func (f gradeFlags) saveFailures(ctx context.Context, grading report.Grading) (grade.Known, error) {
	if err := os.MkdirAll(filepath.Dir(f.known), 0o750); err != nil {
		return grade.Known{}, err
	}
	unlock, err := userfile.Lock(ctx, filepath.Dir(f.known), nil)
	if err != nil {
		return grade.Known{}, err
	}
	defer unlock()
	known, err := f.readKnown()
	if err != nil {
		return known, err
	}
	known = known.Updated(grading)
	return known, writeOutput(f.known, known.File())
}
