package main

import (
	"github.com/probeaudit/probeaudit/report"
)

// finish prints a run's report, if it has one, and returns the run's error or else its exit code.
func (a *app) finish(r report.Report, runErr error) error {
	if r.Schema == 0 {
		return runErr
	}
	if err := emit(a, r, func() error { return r.WriteTable(a.stdout) }); err != nil {
		return err
	}
	inconclusive, _ := r.Inconclusive()
	switch {
	case runErr != nil:
		return runErr
	case r.Failed():
		return exitFinding
	case inconclusive > 0:
		return exitInconclusive
	}
	return nil
}
