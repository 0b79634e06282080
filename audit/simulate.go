package audit

import (
	"bytes"
	"context"
	"errors"
	"net/http"
	"slices"

	"github.com/probeaudit/probeaudit/audit/internal/checklist"
	"github.com/probeaudit/probeaudit/cassettes"
	"github.com/probeaudit/probeaudit/providers"
	"github.com/probeaudit/probeaudit/report"
)

// Simulate records the given providers from a stand-in, which live.Transport must lead to, and labels every answer
// simulated. The stand-in answers 501 where it knows nothing, and those answers are left out. A cassette that
// holds real evidence is never overwritten.
func (w Workspace) Simulate(ctx context.Context, live Live, ids []string) (report.Report, error) {
	uncited := func(string, providers.Probe, providers.Credential) Citation { return Citation{} }
	return w.SimulateCiting(ctx, live, ids, uncited)
}

// A BasisFunc says what the stand-in's answer to one request of a provider rests on.
type BasisFunc func(id string, probe providers.Probe, credential providers.Credential) providers.Basis

// SimulateFrom is Simulate that also notes each answer's basis.
//
// Deprecated: Use [Workspace.SimulateCiting], which notes the source too.
func (w Workspace) SimulateFrom(ctx context.Context, live Live, ids []string, basis BasisFunc) (report.Report, error) {
	cite := func(id string, probe providers.Probe, credential providers.Credential) Citation {
		return Citation{Basis: basis(id, probe, credential)}
	}
	return w.SimulateCiting(ctx, live, ids, cite)
}

// A Citation says what a simulated answer rests on, and who reported it.
type Citation struct {
	Basis  providers.Basis
	Source string
}

// A CiteFunc gives the citation for the stand-in's answer to one request of a provider.
type CiteFunc func(id string, probe providers.Probe, credential providers.Credential) Citation

// SimulateCiting is Simulate that also notes each answer's citation.
func (w Workspace) SimulateCiting(
	ctx context.Context, live Live, ids []string, cite CiteFunc,
) (r report.Report, err error) {
	if live.Transport == nil {
		return r, errors.New("simulating needs a transport that leads to the stand-in")
	}
	err = w.update(ctx, w.read, func(s *snapshot) error {
		members, err := w.choose(s, ids)
		if err != nil {
			return err
		}
		members = slices.DeleteFunc(slices.Clone(members), func(m *member) bool { return m.hasRealAnswers() })
		keep := func(m *member, run checklist.Run) (report.Provider, error) { return w.keepSimulated(m, run, cite) }
		results, err := w.run(ctx, live, members, mission{plan: checklist.Run.Sweep, conclude: keep})
		if err != nil {
			return err
		}
		r = newReport("simulate", results)
		r.Document, err = w.regenerate(s, true)
		return err
	})
	return r, err
}

func (w Workspace) keepSimulated(m *member, run checklist.Run, cite CiteFunc) (result report.Provider, err error) {
	known := slices.DeleteFunc(run.Fresh().Exchanges(),
		func(e cassettes.Exchange) bool { return e.Reading.Status == http.StatusNotImplemented })
	for i, e := range known {
		cited := cite(m.provider.ID, e.Probe, e.Credential)
		known[i].Origin, known[i].Basis, known[i].Source = providers.Simulated, cited.Basis, cited.Source
	}
	simulated := cassettes.New(m.provider, known)
	sameWords := slices.EqualFunc(known, m.evidence.Exchanges(),
		func(a, b cassettes.Exchange) bool {
			return a.Basis == b.Basis && a.Source == b.Source && bytes.Equal(a.Answer.Body, b.Answer.Body)
		})
	if len(known) > 0 && (!sameWords || !checklist.SameAnswers(simulated, m.evidence)) {
		err = w.saveCassette(m, simulated)
	}
	return assess(m.provider, m.evidence), err
}
