package audit

import (
	"bytes"
	"context"
	"errors"
	"maps"
	"os"
	"slices"
	"strconv"
	"sync"
	"time"

	"github.com/rogpeppe/go-internal/diff"

	"github.com/probeaudit/probeaudit/audit/internal/checklist"
	"github.com/probeaudit/probeaudit/report"
)

// Refreshing says what Refresh does.
type Refreshing struct {
	Drifting
	// RefreshAfter is the age from which the dates of unchanged answers are renewed.
	RefreshAfter time.Duration
	// MaxInconclusive is the percentage of the probed providers that may be inconclusive. With more, and no finding,
	// the run is blind and refreshes nothing.
	MaxInconclusive int
}

// Refresh is the scheduled job. It probes once, reports as Drift does, and saves those same answers as Record does with
// Accept. The result describes what it changed, for a commit and a pull request.
func (w Workspace) Refresh(ctx context.Context, options Refreshing) (r report.Refresh, err error) {
	err = w.update(ctx, w.read, func(s *snapshot) error {
		members, err := w.choose(s, options.IDs)
		if err != nil {
			return err
		}
		var mutex sync.Mutex
		runs := map[*member]checklist.Run{}
		compare := func(m *member, run checklist.Run) (report.Provider, error) {
			mutex.Lock()
			runs[m] = run
			mutex.Unlock()
			return w.compare(m, run, options.Drifting)
		}
		results, err := options.run(ctx, members, mission{plan: checklist.Run.Next, conclude: compare})
		if results != nil || err == nil {
			r.Report = newReport("refresh", results)
		}
		r.Blind = err != nil || !r.Failed() && r.IsInconclusive(options.MaxInconclusive)
		if r.Blind {
			return err
		}
		before := w.contents(s)
		err = w.saveRuns(&r, members, runs, Recording{Accept: true, Refresh: true, RefreshAfter: options.RefreshAfter})
		if err == nil {
			r.Document, err = w.regenerateAfterWaiting(s)
		}
		if err == nil {
			r.Patch, err = w.patch(before, w.contents(s))
		}
		r.Blind = err != nil
		return err
	})
	return r, err
}

// saveRuns keeps each member's run, and notes what that changed. The members are in the order of the results.
func (w Workspace) saveRuns(r *report.Refresh, members []*member, runs map[*member]checklist.Run, how Recording) error {
	root, _ := w.repositoryRoot()
	for i, m := range members {
		result, evidence := &r.Providers[i], m.evidence
		run, wasProbed := runs[m]
		if !wasProbed || result.Drift == report.DriftInconclusive {
			path, err := relativeTo(root, w.providerPath(result.ID))
			if err != nil {
				return err
			}
			r.Unknown = append(r.Unknown, path)
		}
		if !wasProbed {
			continue
		}
		kept, err := w.keep(m, run, how)
		switch {
		case err != nil:
			return err
		case kept.Accepted:
			result.Accepted, result.NewPolicy = true, &kept.Policy
			result.Warnings = append(result.Warnings, kept.Warnings[0])
		case !checklist.SameAnswers(evidence, m.evidence):
			r.Rerecorded = append(r.Rerecorded, result.ID)
		case evidence != m.evidence:
			r.Renewed = append(r.Renewed, result.ID)
		}
	}
	return nil
}

// contents returns every file that a run may write and that exists, by its path.
func (w Workspace) contents(s *snapshot) map[string][]byte {
	paths := []string{w.documentPath()}
	for _, export := range s.exports {
		paths = append(paths, export.path)
	}
	for _, m := range s.members {
		paths = append(paths, w.providerPath(m.provider.ID), w.cassettePath(m.provider.ID))
	}
	files := map[string][]byte{}
	for _, path := range paths {
		if data, err := os.ReadFile(path); err == nil {
			files[path] = data
		}
	}
	return files
}

// patch returns what `git apply` needs, at the repository's root, to turn some files into others.
func (w Workspace) patch(before, after map[string][]byte) ([]byte, error) {
	root, _ := w.repositoryRoot()
	var patch []byte
	var errs []error
	for _, path := range slices.Sorted(maps.Keys(after)) {
		name, err := relativeTo(root, path)
		errs = append(errs, err)
		oldName, newName := strconv.Quote("a/"+name), strconv.Quote("b/"+name)
		if _, existed := before[path]; !existed {
			oldName = "/dev/null"
		}
		if changes := diff.Diff(oldName, before[path], newName, after[path]); changes != nil {
			_, changes, _ = bytes.Cut(changes, []byte("\n")) // Its first line is not one that git knows.
			patch = append(patch, changes...)
		}
	}
	return patch, errors.Join(errs...)
}
