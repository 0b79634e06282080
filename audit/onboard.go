package audit

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/probeaudit/probeaudit/audit/internal/checklist"
	"github.com/probeaudit/probeaudit/audit/internal/workspace"
	"github.com/probeaudit/probeaudit/cassettes"
	"github.com/probeaudit/probeaudit/internal/core"
	"github.com/probeaudit/probeaudit/internal/trust"
	"github.com/probeaudit/probeaudit/internal/values"
	"github.com/probeaudit/probeaudit/providers"
	"github.com/probeaudit/probeaudit/report"
)

// Onboarding says what Onboard does.
type Onboarding struct {
	Live
	// Provider holds the facts that were given. Where it has none, those of an existing file stay.
	Provider providers.Provider
	// Force lets it replace a provider that has a policy.
	Force bool
	// Discover guesses at auth schemes and account routes if no candidate qualifies. It needs a good key.
	Discover bool
}

// gate lets the key, and the variables that were given, go to the address that was given.
func (o Onboarding) gate() trust.Gate { return o.Live.gate().WithTyped(o.Provider) }

// asRecording is the recording that takes its key from where this onboarding does.
func (o Onboarding) asRecording() workspace.Remedy {
	switch {
	case o.Keys == nil:
		return workspace.RemedyRecord
	case o.Keys.Given == nil:
		return workspace.RemedyWithKeys
	case o.Provider.Key.Env != "" && !core.LooksLikeKey(o.Provider.Key.Env):
		return workspace.RemedyKeyFrom(o.Provider.Key.Env)
	}
	return workspace.RemedyTypeKey
}

// Onboard goes through the checklist for one provider: it records, derives, and writes the provider file, the cassette
// and the document, creating the workspace if need be. The result's steps are the checklist's six. If the evidence
// settles nothing, the file gets no policy and the result is inconclusive.
func Onboard(ctx context.Context, w Workspace, options Onboarding) (r report.Report, err error) {
	id := options.Provider.ID
	if err := providers.ValidateID(id); err != nil {
		return r, err
	}
	// A first look, with no lock, refuses bad input before any folder is made.
	s, err := w.ReadOrEmpty()
	if err == nil {
		_, err = prepareOnboarding(w, s, options)
	}
	if err != nil {
		return r, err
	}
	err = w.Create(ctx, func(s *workspace.Snapshot) error {
		j, err := prepareOnboarding(w, s, options)
		if err != nil {
			return err
		}
		result, err := onboardJob(ctx, w, j, options)
		if err != nil {
			return err
		}
		s.Add(j.member)
		r = newReport("onboard", []report.Provider{result})
		r.Notes = howToConfirm(w, result)
		r.Document, err = w.RegenerateAfterWaiting(s)
		if r.Document.State == report.DocumentWritten {
			last := &r.Providers[0].Steps[len(result.Steps)-1]
			*last = strings.TrimSuffix(*last, ".") + ", and updated " + r.Document.Path + "."
		}
		return err
	})
	return r, err
}

func prepareOnboarding(w Workspace, s *workspace.Snapshot, options Onboarding) (job, error) {
	given := options.Provider
	m := s.Find(given.ID)
	if m == nil {
		m = &workspace.Member{Provider: providers.Provider{ID: given.ID}}
	}
	if m.File == nil && core.MayBeKey(given.ID) {
		return job{}, errors.New("the id looks like a key, and would be saved; choose a name such as acme")
	}
	if err := refuseRetired(w, m.Provider); err != nil {
		return job{}, err
	}
	if m.Provider.Policy != (providers.Policy{}) && !options.Force {
		return job{}, fmt.Errorf(
			"%s already has a policy; run `%s` to renew its evidence, or pass --force to start again",
			w.ProviderPath(given.ID), w.Hint(options.asRecording(), given.ID))
	}
	p, err := withFacts(m.Provider, given)
	if err != nil {
		return job{}, err
	}
	j, err := options.prepare(options.gate().WithCatalog(w.Catalog), &workspace.Member{Provider: p})
	switch {
	case err != nil:
		return job{}, withAdvice(w, err)
	case j.skipped != "":
		return job{}, fmt.Errorf("%s; set it, since %s needs it to be probed", j.skipped, p.ID)
	}
	if options.Discover && j.withheld != nil {
		return job{}, withAdvice(w, j.withheld)
	}
	j.adviseOnWithheldKey(w)
	if options.Discover && j.goodKey == "" {
		return job{}, errors.New("--discover needs a good key; pass --key-env VARIABLE, --key-stdin or --with-keys")
	}
	if err := refuseLiteralSecrets(given, j.goodKey); err != nil {
		return job{}, err
	}
	if j.goodKey != "" {
		j.written.Key = j.written.ShapeOf(j.goodKey)
	}
	if !core.IsLoopback(j.written.BaseURL) {
		_, err = trust.Load() // What was given is to be approved, so a damaged file must show before anything is sent.
	}
	if err == nil && m.File == nil {
		_, err = w.ReadCassette(m) // A deleted provider file may have left one behind.
	}
	j.member = m
	return j, err
}

func onboardJob(ctx context.Context, w Workspace, j job, options Onboarding) (report.Provider, error) {
	recorder := cassettes.NewRecorder(options.Network)
	defer recorder.Close()
	done := options.counter(1)
	m := j.member
	run := j.guessAddress(ctx, recorder, j.probeAfresh(ctx, recorder, j.target))
	if options.Discover && checklist.CouldDiscover(checklist.Derive(j.written, run.FreshWithMemory())) {
		run = j.discover(ctx, recorder, run)
	}
	p := j.written
	if derived := checklist.Derive(p, run.FreshWithMemory()); derived.Confidence == values.BadKeyOnly {
		j.tryMadeUpPath(ctx, recorder, derived.Probe)
	}
	done()
	if ctx.Err() != nil {
		return report.Provider{}, ctx.Err()
	}
	run, err := w.CatchUp(m, run)
	if err != nil {
		return report.Provider{}, err
	}
	fresh := run.FreshWithMemory()
	if !run.Afresh {
		fresh = checklist.Merge(run).Merged
	}
	derived := checklist.Derive(p, fresh)
	keepsEvidence := checklist.WouldLoseEvidence(p, m.Evidence, fresh)
	unsettled := keepsEvidence || checklist.IsUnsettled(derived.Reason)
	lastStep := fmt.Sprintf("Wrote %s with no policy.", w.ProviderPath(p.ID))
	if !unsettled {
		p.Policy = derived.AsPolicy()
		lastStep = fmt.Sprintf("Wrote %s.", w.ProviderPath(p.ID))
	}
	if keepsEvidence {
		lastStep = fmt.Sprintf("Left %s and its cassette as they were, since an outage never replaces evidence.",
			w.ProviderPath(p.ID))
	} else if err := saveOnboarded(w, m, p, fresh); err != nil {
		return report.Provider{}, err
	}
	if err := options.gate().ApproveTyped(ctx, p, cmp.Or(options.Provider.Key.Env, j.credential.Variable)); err != nil {
		j.warn("Its address was not approved: %v. Then run `%s`.", err, w.Command("trust", p.ID))
	}
	if j.lacksKey {
		j.warn("No key was found for %s, so only bad keys were sent.", p.ID)
	}
	result := assess(p, fresh)
	result.Steps = append(checklist.Steps(p, fresh, derived), lastStep)
	result.KeySource = j.credential.Source
	result.Warnings = slices.Concat(run.Completions(), j.warnings, advice(j.target, fresh, derived))
	if !options.Discover {
		result.Warnings = append(result.Warnings, waysToLookFurther(p, fresh, derived)...)
	}
	if unsettled {
		result.Drift = values.DriftInconclusive
	}
	return result, nil
}

// probeAfresh starts again at a target. Of the cassette on disk, only what good keys have shown still counts.
func (j *job) probeAfresh(ctx context.Context, recorder *cassettes.Recorder, t target) checklist.Run {
	run := checklist.Run{OnRecord: j.member.Stored.For(t.written), Stored: j.member.Stored, Afresh: true}
	return t.probe(ctx, recorder, run, checklist.Run.Next)
}

// tryMadeUpPath warns if a gate rejects the junk key on any path, since that leaves open whether the probe's exists.
func (j *job) tryMadeUpPath(ctx context.Context, recorder *cassettes.Recorder, probe providers.Probe) {
	madeUp := checklist.MadeUpBeside(probe)
	e := j.record(ctx, recorder, checklist.Request{Probe: madeUp, Credential: values.Junk}, core.JunkKey)
	if e.Reading.Signal == core.KeyRejected {
		j.warn("The route is unproven: a made-up path gets %s too, so %s may not exist. "+
			"A good key would settle it.", checklist.AnswerOf(e), probe)
	}
}

// saveOnboarded writes the cassette first: a provider file with a policy and no evidence would fail the audit.
func saveOnboarded(w Workspace, m *workspace.Member, p providers.Provider, fresh *cassettes.Cassette) error {
	if fresh != nil {
		if err := w.SaveCassette(m, fresh); err != nil {
			return err
		}
	}
	m.Evidence = fresh
	if m.File == nil {
		m.Provider = providers.Provider{} // Nobody can have edited a file that was not there.
	}
	if err := w.SaveProvider(m, p); err != nil {
		return err
	}
	return w.SaveSchema()
}

// refuseRetired is the error of a command that would give a retired provider new evidence.
func refuseRetired(w Workspace, p providers.Provider) error {
	if p.Retired == "" {
		return nil
	}
	return fmt.Errorf("%s says that the provider closed on %s; if it is back, remove the line `retired`",
		w.ProviderPath(p.ID), p.Retired)
}
