package audit

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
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
	j := job{member: m, target: target{written: m.provider}}
	var unset *providers.UnsetError
	var err error
	if j.resolved, err = l.resolve(m.provider); errors.As(err, &unset) {
		j.skipped = unset.Error()
		return j, nil
	} else if err != nil || l.Keys == nil || len(checklist.Plan(m.provider, nil, nil)) == 0 {
		return j, err
	}
	credential, err := l.Keys.Find(m.provider)
	if err != nil {
		return j, err
	}
	switch key, refusal := j.resolved.KeyToSend(credential.Key(), l.AllowHTTP); {
	case refusal == "":
		j.goodKey, j.keySource = key, credential.Source
	case refusal == providers.ReasonPlainHTTP:
		return j, fmt.Errorf("%s: its key would travel over plain HTTP; use an https:// base URL, or pass --allow-http",
			m.provider.ID)
	case refusal == providers.ReasonInvalidFormat:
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

// A conclusion turns one provider's fresh answers into its result. Several run at once.
type conclusion func(m *member, fresh *cassettes.Cassette) (report.Provider, error)

// run probes all members at once, and concludes each as soon as it is done. After an interrupt, it returns
// the results of those that were done, and the context's error.
func (l Live) run(ctx context.Context, members []*member, conclude conclusion) ([]report.Provider, error) {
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

	// Twice as many providers under way as requests in flight keeps every slot busy. More would only
	// cost memory, and leave less finished when an interrupt comes.
	underWay := providers.NewLimiter(2 * cmp.Or(l.Concurrency, providers.DefaultConcurrency))
	advance := l.counter(len(jobs))
	results, errs := make([]report.Provider, len(jobs)), make([]error, len(jobs))
	var group sync.WaitGroup
	for i, j := range jobs {
		group.Go(func() {
			defer advance()
			defer underWay.Wait(ctx, j.resolved.BaseURL)()
			results[i], errs[i] = j.run(ctx, recorder, conclude)
		})
	}
	group.Wait()
	return results, errors.Join(append(errs, ctx.Err())...)
}

func (j job) run(ctx context.Context, recorder *cassettes.Recorder, conclude conclusion) (report.Provider, error) {
	m := j.member
	if j.skipped == "" {
		fresh := j.probe(ctx, recorder, m.evidence)
		if ctx.Err() == nil {
			result, err := conclude(m, fresh)
			result.KeySource, result.Warnings = j.keySource, append(result.Warnings, j.warnings...)
			return result, err
		}
		j.skipped = "the run was interrupted"
	}
	result := assess(m.provider, m.evidence)
	result.Skipped = j.skipped
	return result, nil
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
