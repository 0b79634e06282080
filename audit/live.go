package audit

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"

	"github.com/probeaudit/probeaudit/audit/internal/checklist"
	"github.com/probeaudit/probeaudit/audit/internal/workspace"
	"github.com/probeaudit/probeaudit/cassettes"
	"github.com/probeaudit/probeaudit/internal/core"
	"github.com/probeaudit/probeaudit/internal/limiter"
	"github.com/probeaudit/probeaudit/internal/trust"
	"github.com/probeaudit/probeaudit/internal/values"
	"github.com/probeaudit/probeaudit/providers/keys"
	"github.com/probeaudit/probeaudit/report"
)

// Live says how a run reaches providers.
type Live struct {
	cassettes.Network
	// Keys, if set, supplies good keys. Without it no real key is sent.
	Keys *keys.Resolver
	// AllowHTTP lets a real key travel unencrypted to a host that is not loopback.
	AllowHTTP bool
	// Getenv expands the providers' variables; nil means os.Getenv.
	Getenv func(string) string
	// Warn, if set, is told at the start about each key that cannot be used, which the report tells too, and about
	// the providers for which Keys has none.
	Warn func(string)
	// Progress, if set, is called at the start and whenever a provider is done.
	Progress func(done, total int)
}

// A job is one provider's part in a live run.
type job struct {
	member *workspace.Member
	target
	skipped string
	// credential is the good key's, if one is sent.
	credential keys.Credential
	// lacksKey is set if a key was looked for, and none is set up.
	lacksKey bool
	// withheld is set if the key that was found has another address beside it.
	withheld *trust.Withheld
	warnings []values.Remark
}

func (l Live) gate() trust.Gate {
	gate := trust.NewGate(l.Getenv, l.AllowHTTP)
	if l.Keys != nil {
		gate = gate.WithKeys(*l.Keys)
	}
	return gate
}

// prepare finds a provider's good key, and takes the provider through the gate. Only a job that it returns can be
// probed. It sends nothing, so an error leaves no run half done.
func (l Live) prepare(gate trust.Gate, m *workspace.Member) (j job, err error) {
	j = job{member: m, target: target{written: m.Provider, pause: repeatPause}}
	if m.Provider.Retired != "" {
		j.skipped = "it closed on " + m.Provider.Retired
		return j, nil
	}
	var credential keys.Credential
	hasProbe := checklist.HasRoute(m.Provider)
	wantsKey := hasProbe && l.Keys != nil
	if wantsKey {
		if credential, err = l.Keys.Find(m.Provider); err != nil {
			return j, err
		}
	}
	// A key that was found gives way to bad keys. One that was given on the call is an error, which Admit returns.
	if wantsKey && l.Keys.Given == nil && errors.As(gate.Withhold(m.Provider, credential), &j.withheld) {
		j.warn("%v. So only bad keys were sent. %s", j.withheld, j.withheld.Advice())
		credential, wantsKey = keys.Credential{}, false
	}
	var unset *core.UnsetError
	switch j.resolved, j.goodKey, err = gate.Admit(m.Provider, credential); {
	case errors.As(err, &unset):
		j.skipped = unset.Error()
	case err != nil:
		return j, err
	case j.goodKey != "":
		j.credential = credential
	case credential.Code == keys.OK && l.Keys.Given != nil:
		return j, fmt.Errorf("the key from %s holds a space or a character that no key has; copy it again",
			credential.Source)
	case credential.Code == keys.OK:
		j.warn("The key from %s holds a space or a character that no key has, so only bad keys were sent.",
			credential.Source)
	case credential.Unusable():
		j.warn("No usable key (%s: %s, %s), so only bad keys were sent.",
			credential.Source, credential.Code, credential.Detail)
	case wantsKey && !m.Provider.Keyless:
		j.lacksKey = true
	}
	return j, nil
}

// prepareAll returns every member's job, or else every refusal, so that one run shows all that needs approval.
func prepareAll(w Workspace, l Live, members []*workspace.Member) ([]job, error) {
	jobs, gate := make([]job, len(members)), l.gate().WithCatalog(w.Catalog)
	var refusals []error
	for i, m := range members {
		var err error
		jobs[i], err = l.prepare(gate, m)
		jobs[i].adviseOnWithheldKey(w)
		switch {
		case errors.As(err, new(*trust.Refusal)):
			refusals = append(refusals, withAdvice(w, err))
		case err != nil:
			return nil, withAdvice(w, err)
		case len(jobs[i].warnings) > 0 && l.Warn != nil:
			l.Warn(m.Provider.ID + ": " + jobs[i].warnings[0].String())
		}
	}
	if len(refusals) > 1 {
		refusals = append(refusals, fmt.Errorf("to see and approve them all, run `%s`", w.Command("trust")))
	}
	return jobs, errors.Join(refusals...)
}

// withAdvice adds to the gate's refusal what to do about it.
func withAdvice(w Workspace, err error) error {
	if refusal := new(trust.Refusal); errors.As(err, &refusal) {
		return fmt.Errorf("%s: %w. %s", refusal.Provider, err, refusal.Advice(w.Command))
	}
	if withheld := new(trust.Withheld); errors.As(err, &withheld) {
		return fmt.Errorf("%w. %s", err, withheld.Next(w.Command))
	}
	return err
}

// adviseOnWithheldKey gives the warning about a withheld key, which is the job's first, the command that checks it.
func (j *job) adviseOnWithheldKey(w Workspace) {
	if j.withheld != nil {
		j.warnings[0].Fix = j.withheld.Command(w.Command, "check")
	}
}

func (j *job) warn(format string, args ...any) {
	j.warnings = append(j.warnings, values.Remark{Text: fmt.Sprintf(format, args...)})
}

// liveSteps are what a command does with each provider.
type liveSteps struct {
	plan plan
	// force is that of Recording.
	force bool
	// onlyWatches is set for a command that looks for changes, and not for a better check.
	onlyWatches bool
	// giveKey, if set, does the same for one provider, with a key that is typed in.
	giveKey workspace.Remedy
	// concludesLast holds every conclusion back until all providers are done, for a command that saves only then.
	concludesLast bool
	// conclude turns a provider's finished run into its result.
	conclude func(*workspace.Member, checklist.Run) (report.Provider, error)
}

// concludingAtOnce bounds the files that are open for writing.
const concludingAtOnce = 24

// probeAll probes all members at once, and concludes each as soon as it is done. After an interrupt, it returns
// the results of those that were done, and the context's error.
func probeAll(
	ctx context.Context,
	w Workspace,
	l Live,
	members []*workspace.Member,
	steps liveSteps,
) ([]report.Provider, error) {
	jobs, err := prepareAll(w, l, members)
	if err != nil {
		return nil, err
	}
	l.warnOfMissingKeys(w, jobs, steps.giveKey)
	recorder := cassettes.NewRecorder(l.Network)
	defer recorder.Close()

	// A provider has about four requests in flight, so this many keep every slot busy. More would only hold
	// connections open, and leave less finished when an interrupt comes.
	underWay := limiter.New(recorder.Concurrency()/2 + 1)
	concluding := make(chan struct{}, concludingAtOnce)
	advance := l.counter(len(jobs))
	results, errs := make([]report.Provider, len(jobs)), make([]error, len(jobs))
	var group, probing sync.WaitGroup
	probing.Add(len(jobs))
	for i, j := range jobs {
		group.Go(func() {
			run := j.member.Behind(checklist.Run{
				Afresh: steps.force, Force: steps.force, OnlyWatches: steps.onlyWatches,
			})
			if j.skipped == "" {
				done := underWay.Wait(ctx, j.resolved.BaseURL)
				run = j.probe(ctx, recorder, run, steps.plan)
				run.Elsewhere = j.lookElsewhere(ctx, recorder, run)
				done()
				if ctx.Err() != nil {
					j.skipped = "the run was interrupted"
				}
			}
			advance()
			if probing.Done(); steps.concludesLast {
				probing.Wait()
			}
			concluding <- struct{}{}
			results[i], errs[i] = concludeJob(w, j, run, steps)
			<-concluding
		})
	}
	group.Wait()
	return results, errors.Join(append(errs, ctx.Err())...)
}

func concludeJob(w Workspace, j job, run checklist.Run, steps liveSteps) (result report.Provider, err error) {
	if j.skipped == "" {
		if run, err = w.CatchUp(j.member, run); err != nil {
			j.skipped = "its cassette changed during the run, and is left as it is"
		}
	}
	if j.skipped != "" {
		result = assess(j.member.Provider, j.member.Evidence)
		result.Skipped = j.skipped
		return result, err
	}
	result, err = steps.conclude(j.member, run)
	result.KeySource = j.credential.Source
	result.Warnings = slices.Concat(result.Warnings, run.Completions(), j.warnings)
	return result, err
}

// counter returns a function that reports one more provider as done.
func (l Live) counter(total int) func() {
	if l.Progress == nil {
		return func() {}
	}
	var mutex sync.Mutex
	done := 0
	l.Progress(done, total)
	return func() {
		mutex.Lock()
		defer mutex.Unlock()
		done++
		l.Progress(done, total)
	}
}
