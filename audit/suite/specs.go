package suite

import (
	"context"
	"fmt"
	"net/http"
	"slices"
	"strings"

	"github.com/onsi/ginkgo/v2"
	"github.com/onsi/gomega"

	"github.com/probeaudit/probeaudit/cassettes"
	"github.com/probeaudit/probeaudit/internal/core"
	"github.com/probeaudit/probeaudit/internal/values"
	"github.com/probeaudit/probeaudit/providers"
	"github.com/probeaudit/probeaudit/report"
)

// describeProvider registers the checklist's specs for one provider. Its policy and its cassette decide which apply.
func (a *run) describeProvider(player cassettes.Player) {
	p := player.Provider
	// it registers a spec that gets the provider's result, and whose failure shows the whole case.
	it := func(text string, body func(context.Context, subject)) {
		ginkgo.It(text, func(ctx ginkgo.SpecContext) { body(ctx, a.subject(p.ID)) })
	}
	policy := p.Policy.Effective()
	switch {
	case flags.mode == modeDrift:
		it(fmt.Sprintf("still answers as its policy expects (%s)", policy), expectNoFinding)
		return
	case flags.accept:
		it("steps 1 to 5: its policy is the verdict that the evidence gives", expectNoFinding)
		return
	}
	for _, probe := range passedOver(player) {
		it(fmt.Sprintf("step %d: %s would not do as a check", stepOf(probe), probe),
			func(ctx context.Context, s subject) { expectUnfit(ctx, s, probe) })
	}
	if policy.Verdict == providers.VerdictProbe {
		it(fmt.Sprintf("step %d: %s with a bad key is invalid under %s",
			stepOf(policy.Probe), policy.Probe, policy.Classifier), expectBadKeysInvalid)
		it(fmt.Sprintf("step 4: %s with a good key is valid", policy.Probe), expectGoodKeyValid)
	}
	it(fmt.Sprintf("steps 1 to 5: the evidence for type %s leads to its policy", p.Type), expectNoFinding)
}

// stepOf returns the step of the checklist in which bad keys go to a probe.
func stepOf(probe providers.Probe) int {
	if probe.IsPost() {
		return 3
	}
	return 2
}

// passedOver returns the candidates that come before the policy's probe, and that a bad key has tried.
func passedOver(player cassettes.Player) (probes []providers.Probe) {
	for _, probe := range player.Provider.Candidates() {
		if probe == player.Provider.Policy.Probe || player.Provider.Policy.Pinned != "" {
			break
		}
		if len(badKeysOnRecord(player, probe)) > 0 {
			probes = append(probes, probe)
		}
	}
	return probes
}

// badKeysOnRecord returns a key for each bad credential whose answer to a probe is on record.
func badKeysOnRecord(player cassettes.Player, probe providers.Probe) (keys []string) {
	if _, found := player.Cassette.Find(probe, values.Junk); found {
		keys = append(keys, core.JunkKey)
	}
	if _, found := player.Cassette.Find(probe, values.Decoy); found {
		keys = append(keys, player.Provider.Decoy(""))
	}
	return keys
}

// A subject is a provider under test.
type subject struct {
	report.Provider
	player cassettes.Player
}

// subject skips the spec if a live run could not tell.
func (a *run) subject(id string) subject {
	s := subject{a.resultOf(id), a.players[id]}
	if why := s.Undecided(); why != "" {
		markUndecided.set()
		ginkgo.Skip(why)
	}
	if s.Failed() {
		markFinding()
	}
	return s
}

// check runs the library's whole check by a policy, with the cassette in the place of the network.
func (s subject) check(
	ctx context.Context,
	policy providers.Policy,
	key string,
	options ...providers.Option,
) providers.Result {
	p := s.Facts
	p.BaseURL, p.Headers, p.Policy = "https://replay.invalid", nil, policy
	options = append(options, providers.WithHTTPClient(&http.Client{Transport: s.player}))
	result := providers.Check(ctx, p.AsWritten(), key, options...)
	ginkgo.By(fmt.Sprintf("a check by %s said %s (%s)", policy, result.Outcome, result.Reason))
	return result
}

// answers returns the answers to a probe for some credentials, and notes each in the spec's log.
func (s subject) answers(probe providers.Probe, wanted ...values.Credential) (answers []values.Answer) {
	for _, answer := range s.AnswersTo(probe) {
		if slices.Contains(wanted, answer.Credential) {
			ginkgo.By(fmt.Sprintf("%s with %s got %s (%s)", answer.Probe, answer.Credential, answer, answer.Origin))
			answers = append(answers, answer)
		}
	}
	return answers
}

// expectUnfit fails if a check by this probe would get both the bad keys and the good one right.
func expectUnfit(ctx context.Context, s subject, probe providers.Probe) {
	policy := providers.Policy{Verdict: providers.VerdictProbe, Probe: probe, Classifier: providers.ClassifyAuthGated}
	if probe.IsPost() {
		policy.Classifier = providers.ClassifyOpenAIChatMalformed
	}
	for _, key := range badKeysOnRecord(s.player, probe) {
		result := s.check(ctx, policy, key)
		if result.Outcome != providers.Invalid || !slices.Contains(policy.Classifier.Rejections(), result.Status) {
			return
		}
	}
	// An outage on an earlier route stops the audit before it looks at this one.
	if len(s.answers(probe, values.Good)) == 0 || core.Signal(s.Reason).Transient() {
		ginkgo.Skip(skipUnconfirmed)
	}
	alone := s.check(ctx, policy, cassettes.TestKey, providers.WithoutControl()) // The chat route may not help out.
	gomega.Expect(alone.Outcome).NotTo(gomega.Equal(providers.Valid), s.Explain)
}

func expectBadKeysInvalid(ctx context.Context, s subject) {
	answers := s.answers(s.Policy.Probe, values.Junk, values.Decoy)
	gomega.Expect(answers).NotTo(gomega.BeEmpty(), s.Explain)
	for _, answer := range answers {
		gomega.Expect(s.Policy.Classifier.Classify(answer.Reading())).To(gomega.Equal(providers.Invalid), s.Explain)
	}
	for _, key := range badKeysOnRecord(s.player, s.Policy.Probe) {
		result := s.check(ctx, s.Policy, key)
		if result.Outcome == providers.Unverified && result.Grounds != core.GroundsStated &&
			result.Reason != core.ReasonControlFailed {
			ginkgo.Skip(skipUnexplained)
		}
		gomega.Expect(result.Outcome).To(gomega.Equal(providers.Invalid), s.Explain)
	}
}

func expectGoodKeyValid(ctx context.Context, s subject) {
	answers := s.answers(s.Policy.Probe, values.Good)
	if len(answers) == 0 || s.MatchesPolicy && s.Confidence != values.Confirmed {
		ginkgo.Skip(skipUnconfirmed)
	}
	gomega.Expect(s.check(ctx, s.Policy, cassettes.TestKey).Outcome).To(gomega.Equal(providers.Valid), s.Explain)
}

func expectNoFinding(_ context.Context, s subject) {
	for _, step := range s.Steps {
		ginkgo.By(step)
	}
	if s.Failed() {
		ginkgo.Fail(s.Explain())
	}
}

// expectNoClaims is the one spec of all the providers for which evidence has nothing to decide.
func (a *run) expectNoClaims(ids []string) {
	var explanations []string
	for _, id := range ids {
		if result := a.resultOf(id); result.Failed() {
			explanations = append(explanations, result.Explain())
		}
	}
	if len(explanations) > 0 {
		markFinding()
		ginkgo.Fail(strings.Join(explanations, "\n"))
	}
}

func (a *run) expectCurrentDocument() {
	if stale := a.report.Document.Stale(); len(stale) > 0 {
		ginkgo.Fail(fmt.Sprintf("%s is stale. Run: %s", stale[0].Path, stale[0].Fix))
	}
}
