package audit

import (
	"cmp"
	"context"
	"errors"
	"flag"
	"fmt"
	"maps"
	"math/rand/v2"
	"net/http"
	"regexp"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/probeaudit/probeaudit/audit/audittest"
	"github.com/probeaudit/probeaudit/internal/values"
	"github.com/probeaudit/probeaudit/providers"
	"github.com/probeaudit/probeaudit/report"
)

var (
	firstSeed = flag.Uint64("days.seed", 1, "the first seed of the scheduled job's simulation")
	seeds     = flag.Uint64("days.seeds", 0, "how many seeds it runs; 0 means 300, or 30 with -short")
)

var _ = It("The scheduled job never makes a check worse, over seeded days", Label("no-catalog"), func() {
	count := cmp.Or(*seeds, 300)
	if testing.Short() {
		count = cmp.Or(*seeds, 30)
	}
	for seed := *firstSeed; seed < *firstSeed+count; seed++ {
		l := &life{seed: seed, workspace: Workspace{Dir: GinkgoT().TempDir()}}
		var err error
		synctest.Test(suiteT, func(*testing.T) { err = l.live() }) // In there, waiting takes no time.
		Expect(err).NotTo(HaveOccurred(), "-days.seed=%d -days.seeds=1, after these days:\n%s",
			seed, strings.Join(l.story, "\n"))
	}
})

// A life is one workspace, and the days that its provider goes through.
type life struct {
	seed      uint64
	workspace Workspace
	story     []string
	// What the job's key has shown, and the job has had the chance to save.
	listIsForAdmins, chatCompletes bool
	// distrusted are the probes that have rejected the job's key, for whatever reason, and have not accepted it since.
	distrusted map[providers.Probe]bool
}

func (l *life) live() error {
	dice := rand.New(rand.NewPCG(l.seed, 0))
	l.distrusted = map[providers.Probe]bool{}
	onboarding := Onboarding{Live: liveFrom(firstDay.forUsers(), true), Provider: acme}
	if _, err := Onboard(context.Background(), l.workspace, onboarding); err != nil {
		return err
	}
	mayHaveKey := l.seed%4 != 0
	for range 7 {
		if err := l.liveThrough(l.withinThePromise(randomDay(dice, mayHaveKey), mayHaveKey)); err != nil {
			return err
		}
		time.Sleep(time.Duration(1+dice.IntN(20)) * 24 * time.Hour)
	}
	last := firstDay
	last.keyed = mayHaveKey
	if err := l.liveThrough(last); err != nil {
		return err
	}
	if p, err := l.workspace.Lookup("acme"); err != nil || p.Policy != trustModels {
		return errors.Join(err, fmt.Errorf("the first day is back, and the policy is %s", p.Policy))
	}
	return nil
}

// withinThePromise keeps to the promise's limit: a run with no key cannot see what happens only to good keys.
// So the provider does such a thing only if the job has its key that day, or has seen it before.
func (l *life) withinThePromise(d day, mayHaveKey bool) day {
	if d.list == "for-admins" && !l.listIsForAdmins || d.chat == "completes" && !l.chatCompletes {
		if d.keyed = mayHaveKey; !mayHaveKey {
			d.list = strings.Replace(d.list, "for-admins", "gated", 1)
			d.chat = strings.Replace(d.chat, "completes", "gated", 1)
		}
	}
	return d
}

// outcomes are what users get from the real check.
type outcomes struct {
	good, wrong providers.Outcome
	// wrongAlone is the wrong key's outcome by the classifier alone.
	wrongAlone providers.Outcome
	paid       bool
}

func (l *life) usersGet(d day) outcomes {
	p, _ := l.workspace.Lookup("acme") // The audit reports a fault.
	w := &world{script: d.forUsers()}
	check := func(key string, options ...providers.Option) providers.Outcome {
		options = append(options, providers.WithHTTPClient(&http.Client{Transport: w}))
		return providers.Check(context.Background(), p, key, options...).Outcome
	}
	wrong := p.Decoy(audittest.GoodKey)
	got := outcomes{good: check(audittest.GoodKey), wrong: check(wrong)}
	got.wrongAlone, got.paid = check(wrong, providers.WithoutControl()), w.servedACompletion()
	return got
}

func (l *life) refresh(d day) (*world, report.Provider, error) {
	w := &world{script: d.forTheJob()}
	if d.flaky {
		w.flakes = fmt.Sprint(l.seed, len(l.story))
	}
	live := liveFrom(nil, d.keyed)
	live.Transport = w
	r, err := Refresh(context.Background(), l.workspace,
		Refreshing{Drifting: Drifting{Live: live}, RefreshAfter: 30 * 24 * time.Hour, MaxInconclusive: 100})
	if err != nil {
		return w, report.Provider{}, err
	}
	return w, r.Providers[0], l.whatIsUntrue(r)
}

// whatIsUntrue compares what the job says with its patch, and with the workspace that it left.
func (l *life) whatIsUntrue(r report.Refresh) error {
	patch, said := string(r.Patch), r.CommitMessage()
	after, err := Results(l.workspace)
	if err != nil {
		return err
	}
	var table strings.Builder
	r.Providers = append(r.Providers, r.Providers...) // A report counts only where there are several.
	err = r.Write(&table, "table")
	working := values.CoverageOf(report.Assessments(after)).Working
	p := r.Providers[0]
	isStillBroken := p.NoAPI || p.Drift == values.DriftUnsafe && p.NewPolicy == nil // The run knows more than it saved.
	countsAsWorking := strings.Contains(table.String(), "a working check for 2")
	_, cassette, hasCassette := strings.Cut(patch, "recordings/acme.yaml")
	cassette, _, _ = strings.Cut(cassette, "\n--- ")
	onlyDates := hasCassette && !regexp.MustCompile(`(?m)^[-+] +(code|probe):`).MatchString(cassette)
	switch hasPolicy := strings.Contains(patch, "catalog/acme.yaml"); {
	case hasPolicy != strings.Contains(said, "Change the key check"),
		!hasPolicy && hasCassette != strings.Contains(said, "acme"):
		return fmt.Errorf("the commit says %q of the patch %q", said, patch)
	case strings.Contains(said, "new dates") && (!onlyDates || !strings.Contains(cassette, "+    recorded:")):
		return fmt.Errorf("the commit speaks of new dates for the patch %q", patch)
	case hasPolicy && !p.Held && strings.Contains(table.String(), "--accept"):
		return fmt.Errorf("the policy was changed, and the report says %q", table.String())
	case p.NewPolicy != nil && p.NewPolicy.Probe != "" &&
		!strings.Contains(r.PullRequest(), string(p.NewPolicy.Probe)+"` answered a bad key with `401"):
		return fmt.Errorf("the pull request does not show the new check: %q", r.PullRequest())
	case !isStillBroken && countsAsWorking != (working == 1):
		return fmt.Errorf("%d checks work, and the report says %q", working, table.String())
	}
	return err
}

func (l *life) liveThrough(d day) error {
	l.story = append(l.story, d.String())
	before := l.usersGet(d)
	w, result, err := l.refresh(d)
	if err != nil {
		return err
	}
	after, files := l.usersGet(d), filesOf(l.workspace)
	paidAgain := l.chatCompletes && w.servedACompletion()
	l.learn(d, w, result.Held)
	audited, auditErr := Audit(context.Background(), l.workspace, Auditing{Check: true})
	again, _, err := l.refresh(d)
	switch isRight := after.good == providers.Valid && after.wrong == providers.Invalid; {
	case err != nil || auditErr != nil:
		return errors.Join(err, auditErr)
	case after.wrong == providers.Valid:
		return errors.New("a wrong key is valid")
	case after.good == providers.Invalid && before.good != providers.Invalid:
		return errors.New("the job made a good key invalid")
	case after.paid && !before.paid:
		return errors.New("the job made a check pay for a completion")
	case paidAgain, l.chatCompletes && again.servedACompletion():
		return errors.New("the job paid for a second completion")
	case d.trouble != "" && before.good == providers.Valid && after.good != providers.Valid:
		return errors.New("trouble with the job's own key cost everybody a working check")
	case after.wrongAlone == providers.Valid && (before.wrongAlone != providers.Valid || d.outage == "" && !d.flaky):
		return errors.New("the policy is unsafe")
	case audited.Failed():
		return fmt.Errorf("the offline audit fails: %v", audited.Providers[0].Findings)
	case !d.flaky && !maps.Equal(filesOf(l.workspace), files):
		return errors.New("the same day twice made a change")
	case d.isCalm() && l.hasWorkingProbe(d) && !isRight:
		return fmt.Errorf("a probe would work, yet the good key is %s and the wrong one %s", after.good, after.wrong)
	}
	l.learn(d, again, result.Held)
	return nil
}

// learn notes what the job's key was told.
func (l *life) learn(d day, w *world, held bool) {
	l.chatCompletes = l.chatCompletes || w.servedACompletion()
	for _, told := range w.toGoodKey {
		switch probe, status := providers.Probe(told[:len(told)-4]), told[len(told)-3:]; {
		case status == "401", status == "403" && d.outage == "chat-walled" && !held:
			// A wall in front of one route cannot be told from a route that is closed to ordinary keys.
			l.distrusted[probe] = true
		case held || !d.isCalm():
		case probe == models && status == "200" && d.list != "public":
			l.distrusted[probe] = false
		case probe == chat && status == "400" && d.chat != "body-first":
			l.distrusted[probe] = false
		}
	}
	if w.listAnswered("200") && d.list != "public" {
		l.listIsForAdmins = false // The job may have unlearned it.
	}
	l.listIsForAdmins = l.listIsForAdmins || d.isCalm() && !held && w.listAnswered("401")
}

// hasWorkingProbe reports whether the evidence allows a probe that works today.
func (l *life) hasWorkingProbe(d day) bool {
	isGate := func(name string) bool { return name == "gated" || name == "reworded" }
	return isGate(d.list) && !l.distrusted[models] || isGate(d.chat) && !l.distrusted[chat] && !l.chatCompletes
}
