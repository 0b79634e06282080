package audit

import (
	"bytes"
	"context"
	"errors"
	"net/http"
	"slices"

	"github.com/probeaudit/probeaudit/audit/internal/checklist"
	"github.com/probeaudit/probeaudit/audit/internal/workspace"
	"github.com/probeaudit/probeaudit/cassettes"
	"github.com/probeaudit/probeaudit/internal/values"
	"github.com/probeaudit/probeaudit/providers"
	"github.com/probeaudit/probeaudit/report"
)

// A Citation says what a simulated answer rests on, and who reported it.
type Citation struct {
	Basis  values.Basis
	Source string
}

// A CiteFunc gives the citation for the stand-in's answer to one request of a provider.
type CiteFunc func(id string, probe providers.Probe, credential values.Credential) Citation

// Simulate records the given providers from a stand-in, which live.Transport must lead to, and labels every answer
// simulated, with its citation. The stand-in answers 501 where it knows nothing, and those answers are left out. A
// cassette that holds real evidence is never overwritten.
func Simulate(
	ctx context.Context, w Workspace, live Live, ids []string, cite CiteFunc,
) (r report.Report, err error) {
	if live.Transport == nil {
		return r, errors.New("simulating needs a transport that leads to the stand-in")
	}
	err = w.Update(ctx, w.Read, func(s *workspace.Snapshot) error {
		members, err := w.Choose(s, ids)
		if err != nil {
			return err
		}
		members = slices.DeleteFunc(slices.Clone(members), func(m *workspace.Member) bool { return m.HasRealAnswers() })
		keep := func(m *workspace.Member, run checklist.Run) (report.Provider, error) {
			return keepSimulated(w, m, run, cite)
		}
		results, err := probeAll(ctx, w, live, members, liveSteps{plan: checklist.Run.Sweep, conclude: keep})
		if err != nil {
			return err
		}
		r = newReport("simulate", results)
		r.Document, err = w.Regenerate(s, true)
		return err
	})
	return r, err
}

func keepSimulated(
	w Workspace,
	m *workspace.Member,
	run checklist.Run,
	cite CiteFunc,
) (result report.Provider, err error) {
	known := slices.DeleteFunc(run.Fresh().Exchanges(),
		func(e cassettes.Exchange) bool { return e.Reading.Status == http.StatusNotImplemented })
	for i, e := range known {
		cited := cite(m.Provider.ID, e.Probe, e.Credential)
		known[i].Origin, known[i].Basis, known[i].Source = values.Simulated, cited.Basis, cited.Source
	}
	simulated := cassettes.New(m.Provider, known)
	sameWords := slices.EqualFunc(known, m.Evidence.Exchanges(),
		func(a, b cassettes.Exchange) bool {
			return a.Basis == b.Basis && a.Source == b.Source && bytes.Equal(a.Answer.Body, b.Answer.Body)
		})
	if len(known) > 0 && (!sameWords || !checklist.SameAnswers(simulated, m.Evidence)) {
		err = w.SaveCassette(m, simulated)
	}
	return assess(m.Provider, m.Evidence), err
}
