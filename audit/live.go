package audit

import (
	"context"
	"errors"
	"fmt"
	"os"
	"slices"
	"sync"

	"github.com/probeaudit/probeaudit/audit/internal/checklist"
	"github.com/probeaudit/probeaudit/cassettes"
	"github.com/probeaudit/probeaudit/providers"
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
	// Warn, if set, is told at the start about each key that cannot be used. The report says so too.
	Warn func(string)
	// Progress, if set, is called at the start and whenever a provider is done.
	Progress func(done, total int)
}

// A job is one provider's part in a live run.
type job struct {
	member *member
	target
	skipped   string
	keySource string
	warnings  []report.Remark
}

// prepare resolves a provider's address and good key. It sends nothing, so an error leaves no run half done.
func (l Live) prepare(m *member) (job, error) {
	j := job{member: m, target: target{written: m.provider, pause: repeatPause}}
	if m.provider.Retired != "" {
		j.skipped = "it closed on " + m.provider.Retired
		return j, nil
	}
	var unset *providers.UnsetError
	var err error
	if j.resolved, err = l.resolve(m.provider); errors.As(err, &unset) {
		j.skipped = unset.Error()
		return j, nil
	}
	hasNoProbe := len(m.provider.Candidates()) == 0 && m.provider.Policy.Probe == ""
	if err != nil || l.Keys == nil || hasNoProbe {
		return j, err
	}
	credential, err := l.Keys.Find(m.provider)
	if err != nil {
		return j, err
	}
	switch key, whyNot := j.resolved.KeyToSend(credential.Key(), l.AllowHTTP); {
	case whyNot == "":
		j.goodKey, j.keySource = key, credential.Source
	case whyNot == providers.ReasonPlainHTTP:
		return j, fmt.Errorf("%s: its key would travel over plain HTTP; use an https:// base URL, or pass --allow-http",
			m.provider.ID)
	case whyNot == providers.ReasonInvalidFormat:
		j.warn("The key from %s holds a space or a character that no key has, so only bad keys were sent.",
			credential.Source)
	case credential.Unusable():
		j.warn("No usable key (%s: %s, %s), so only bad keys were sent.",
			credential.Source, credential.Code, credential.Detail)
	}
	return j, nil
}

func (l Live) resolve(p providers.Provider) (providers.Provider, error) {
	if l.Getenv == nil {
		return p.Resolve(os.Getenv)
	}
	return p.Resolve(l.Getenv)
}

func (j *job) warn(format string, args ...any) {
	j.warnings = append(j.warnings, report.Remark{Text: fmt.Sprintf(format, args...)})
}

// A mission is what a command does with each provider.
type mission struct {
	plan plan
	// force is that of Recording.
	force bool
	// conclude turns a provider's finished run into its result.
	conclude func(*member, checklist.Run) (report.Provider, error)
}

// concludingAtOnce bounds the files that are open for writing.
const concludingAtOnce = 24

// run probes all members at once, and concludes each as soon as it is done. After an interrupt, it returns
// the results of those that were done, and the context's error.
func (l Live) run(ctx context.Context, members []*member, task mission) ([]report.Provider, error) {
	jobs := make([]job, len(members))
	for i, m := range members {
		var err error
		if jobs[i], err = l.prepare(m); err != nil {
			return nil, err
		}
		if len(jobs[i].warnings) > 0 && l.Warn != nil {
			l.Warn(m.provider.ID + ": " + jobs[i].warnings[0].Text)
		}
	}
	recorder := cassettes.NewRecorder(l.Network)
	defer recorder.Close()

	// A provider has about four requests in flight, so this many keep every slot busy. More would only hold
	// connections open, and leave less finished when an interrupt comes.
	underWay := providers.NewLimiter(recorder.Concurrency()/2 + 1)
	concluding := make(chan struct{}, concludingAtOnce)
	advance := l.counter(len(jobs))
	results, errs := make([]report.Provider, len(jobs)), make([]error, len(jobs))
	var group sync.WaitGroup
	for i, j := range jobs {
		group.Go(func() {
			defer advance()
			run := checklist.Run{OnRecord: j.member.evidence, Afresh: task.force, Force: task.force}
			if j.skipped == "" {
				done := underWay.Wait(ctx, j.resolved.BaseURL)
				run = j.probe(ctx, recorder, run, task.plan)
				done()
				if ctx.Err() != nil {
					j.skipped = "the run was interrupted"
				}
			}
			concluding <- struct{}{}
			results[i], errs[i] = j.conclude(run, task)
			<-concluding
		})
	}
	group.Wait()
	return results, errors.Join(append(errs, ctx.Err())...)
}

func (j job) conclude(run checklist.Run, task mission) (report.Provider, error) {
	if j.skipped != "" {
		result := assess(j.member.provider, j.member.evidence)
		result.Skipped = j.skipped
		return result, nil
	}
	result, err := task.conclude(j.member, run)
	result.KeySource, result.Warnings = j.keySource, slices.Concat(result.Warnings, run.Completions(), j.warnings)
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
