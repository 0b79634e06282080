package audit

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"time"

	"github.com/probeaudit/probeaudit/cassettes"
	"github.com/probeaudit/probeaudit/providers/userfile"
	"github.com/probeaudit/probeaudit/report"
)

// Recording says what Record does.
type Recording struct {
	Live
	IDs []string // the providers to probe; none means all
	// Accept rewrites the policies that do not match, but not from an outage that this run brought.
	Accept bool
	// Refresh renews the dates of what was answered, if the evidence is at least RefreshAfter old.
	Refresh      bool
	RefreshAfter time.Duration
	// Force skips the merge, to accept a lasting failure.
	Force bool
}

// Record probes providers, merges their answers into the cassettes, and regenerates the document.
// A cassette whose answers are the same is left alone. After an interrupt or a failed write, the providers
// that were done are kept, and the error comes with their report.
func (w Workspace) Record(ctx context.Context, options Recording) (r report.Report, err error) {
	err = w.update(ctx, w.read, func(s *snapshot) error {
		members, err := w.choose(s, options.IDs)
		if err != nil {
			return err
		}
		results, runErr := options.run(ctx, members, func(m *member, fresh *cassettes.Cassette) (report.Provider, error) {
			return w.keep(m, fresh, options)
		})
		if results == nil && runErr != nil {
			return runErr
		}
		r = newReport("record", results)
		r.Document, err = w.regenerate(s, true)
		return errors.Join(runErr, err)
	})
	return r, err
}

// keep saves one provider's merged answers, and its policy if that is to be accepted.
func (w Workspace) keep(m *member, fresh *cassettes.Cassette, options Recording) (report.Provider, error) {
	before := m.provider
	merging := merge(before, m.evidence, fresh)
	if options.Force {
		merging.merged, merging.simulationStays = fresh, false
	}
	due := options.Refresh && time.Since(recordedAt(m.evidence, "")) >= options.RefreshAfter
	if fresh != nil && !merging.simulationStays && (due || !sameAnswers(m.evidence, merging.merged)) {
		if err := w.saveCassette(m, merging.merged); err != nil {
			result := assess(before, m.evidence)
			result.Skipped = "its cassette could not be written"
			return result, err
		}
	}
	result := assess(before, m.evidence)
	var err error
	if options.Accept && !result.MatchesPolicy && (options.Force || !merging.broughtReason(before, result.Derivation)) {
		result, err = w.accept(m, result)
	}
	result.Changes = merging.changes(before.Policy)
	if result.Accepted && options.Force {
		result.Drift = report.DriftNone // The failure itself was accepted.
		return result, err
	}
	return w.withDrift(result, merging, remedyAccept), err
}

// withDrift adds the kind of drift to a result, with a finding or a warning that explains it.
func (w Workspace) withDrift(result report.Provider, m merging, fix remedy) report.Provider {
	var why string
	result.Drift, why = m.drift(result.Facts, result.Derivation)
	switch result.Drift {
	case report.DriftUnsafe, report.DriftChanged:
		if m.simulationStays {
			fix = remedyRecordAccept
		}
		result.Findings = append(result.Findings, report.Remark{Text: why, Fix: w.hint(fix, result.ID)})
	case report.DriftInconclusive:
		result.Warnings = append(result.Warnings, report.Remark{Text: why})
	case report.DriftNone:
	}
	return result
}

// Drifting says what Drift does.
type Drifting struct {
	Live
	IDs []string // the providers to probe; none means all
	// Out, if set, is a folder that gets the fresh cassettes as they came, unmerged.
	Out string
}

// Drift probes providers and reports how their answers bear on the policies. It writes nothing into the workspace.
func (w Workspace) Drift(ctx context.Context, options Drifting) (report.Report, error) {
	s, err := w.readEvidence()
	if err != nil {
		return report.Report{}, err
	}
	members, err := w.choose(s, options.IDs)
	if err != nil {
		return report.Report{}, err
	}
	for _, own := range []string{w.catalogDir(), filepath.Dir(w.cassettePath("any"))} {
		if options.Out != "" && sameFolder(options.Out, own) {
			return report.Report{}, fmt.Errorf("%s is the workspace's own folder, which drift never writes to; name another, or run `%s`", options.Out, w.hint(remedyRecord, ""))
		}
	}
	fix := remedyRecordAccept
	if options.Keys != nil {
		fix = remedyAcceptKeys
	}
	results, err := options.run(ctx, members, func(m *member, fresh *cassettes.Cassette) (report.Provider, error) {
		merging := merge(m.provider, m.evidence, fresh)
		result := assess(m.provider, merging.merged)
		result.Changes = merging.changes(m.provider.Policy)
		var err error
		if options.Out != "" && fresh != nil {
			err = userfile.Write(filepath.Join(options.Out, result.ID+extension), fresh.Marshal(), fileMode)
		}
		return w.withDrift(result, merging, fix), err
	})
	return newReport("drift", results), err
}

func sameFolder(a, b string) bool {
	first, errA := os.Stat(a)
	second, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(first, second)
}

// Simulate records the given providers from a stand-in, which live.Transport must lead to, and labels every answer
// simulated. The stand-in answers 501 where it knows nothing, and those answers are left out. A cassette that
// holds real evidence is never overwritten.
func (w Workspace) Simulate(ctx context.Context, live Live, ids []string) (r report.Report, err error) {
	if live.Transport == nil {
		return r, errors.New("simulating needs a transport that leads to the stand-in")
	}
	err = w.update(ctx, w.read, func(s *snapshot) error {
		members, err := w.choose(s, ids)
		if err != nil {
			return err
		}
		members = slices.DeleteFunc(slices.Clone(members), func(m *member) bool { return m.origin != "" && m.origin != cassettes.Simulated })
		results, err := live.run(ctx, members, w.keepSimulated)
		if err != nil {
			return err
		}
		r = newReport("simulate", results)
		r.Document, err = w.regenerate(s, true)
		return err
	})
	return r, err
}

func (w Workspace) keepSimulated(m *member, fresh *cassettes.Cassette) (result report.Provider, err error) {
	known := slices.DeleteFunc(fresh.Exchanges(), func(e cassettes.Exchange) bool { return e.Reading.Status == http.StatusNotImplemented })
	for i := range known {
		known[i].Origin = cassettes.Simulated
	}
	simulated := cassettes.New(m.provider, known)
	sameWords := slices.EqualFunc(known, m.evidence.Exchanges(), func(a, b cassettes.Exchange) bool { return string(a.Answer.Body) == string(b.Answer.Body) })
	if len(known) > 0 && (!sameWords || !sameAnswers(simulated, m.evidence)) {
		err = w.saveCassette(m, simulated)
	}
	return assess(m.provider, m.evidence), err
}
