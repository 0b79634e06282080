package suite

import (
	"context"
	"fmt"
	"net/http"

	"github.com/onsi/ginkgo/v2"
	"github.com/onsi/gomega"

	"github.com/probeaudit/probeaudit/cassettes"
	"github.com/probeaudit/probeaudit/providers"
	"github.com/probeaudit/probeaudit/report"
)

// describeProvider registers the checklist's specs for one provider. Its policy decides which apply.
func (a *run) describeProvider(p providers.Provider) {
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
	case policy.Verdict != providers.VerdictProbe:
		it(fmt.Sprintf("step 5: is %s, so a check sends nothing and calls no key valid", policy), expectSilentCheck)
	default:
		step := 2
		if policy.Probe.IsPost() {
			step = 3
			it("step 2: GET /models is not what a check asks", expectModelsUnasked)
		}
		it(fmt.Sprintf("step %d: %s with a bad key is invalid under %s", step, policy.Probe, policy.Classifier),
			expectBadKeysInvalid)
		it(fmt.Sprintf("step 4: %s with a good key is valid", policy.Probe), expectGoodKeyValid)
	}
	it(fmt.Sprintf("steps 1 to 5: the evidence for type %s leads to its policy", p.Type), expectNoFinding)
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
		ginkgo.Skip(why)
	}
	return s
}

// check runs the library's own key check against the cassette, and returns what it asked.
func (s subject) check(
	ctx context.Context, key string, options ...providers.Option,
) (result providers.Result, asked []string) {
	p := s.Facts
	p.BaseURL, p.Headers = "https://replay.invalid", nil
	transport := roundTripper(func(r *http.Request) (*http.Response, error) {
		asked = append(asked, r.Method+" "+r.URL.Path)
		return s.player.RoundTrip(r)
	})
	result = providers.Check(
		ctx,
		p,
		key,
		append(options, providers.WithHTTPClient(&http.Client{Transport: transport}))...)
	ginkgo.By(fmt.Sprintf("a check sent %v and said %s (%s)", asked, result.Outcome, result.Reason))
	return result, asked
}

type roundTripper func(*http.Request) (*http.Response, error)

func (f roundTripper) RoundTrip(r *http.Request) (*http.Response, error) { return f(r) }

// answers returns the answers to the policy's probe for some credentials, and notes each in the spec's log.
func (s subject) answers(wanted func(providers.Credential) bool) []report.Answer {
	var answers []report.Answer
	for _, answer := range s.AnswersTo(s.Policy.Probe) {
		if wanted(answer.Credential) {
			ginkgo.By(fmt.Sprintf("%s with %s got %s (%s)", answer.Probe, answer.Credential, answer, answer.Origin))
			answers = append(answers, answer)
		}
	}
	return answers
}

func expectBadKeysInvalid(ctx context.Context, s subject) {
	answers := s.answers(providers.Credential.IsBadKey)
	gomega.Expect(answers).NotTo(gomega.BeEmpty(), s.Explain)
	for _, answer := range answers {
		gomega.Expect(s.Policy.Classifier.Classify(answer.Reading())).To(gomega.Equal(providers.Invalid), s.Explain)
	}
	result, _ := s.check(ctx, providers.JunkKey, providers.WithoutControl())
	gomega.Expect(result.Outcome).To(gomega.Equal(providers.Invalid), s.Explain)
}

func expectGoodKeyValid(ctx context.Context, s subject) {
	answers := s.answers(func(c providers.Credential) bool { return c == providers.Good })
	if len(answers) == 0 || s.MatchesPolicy && s.Confidence != report.Confirmed {
		ginkgo.Skip(skipUnconfirmed)
	}
	if s.MatchesPolicy && answers[0].Doubtful {
		ginkgo.Skip(skipDoubtful)
	}
	// The whole check: the good key twice, and then its look-alike, which gets the decoy's answer.
	result, _ := s.check(ctx, cassettes.TestKey)
	gomega.Expect(result.Outcome).To(gomega.Equal(providers.Valid), s.Explain)
}

func expectModelsUnasked(ctx context.Context, s subject) {
	_, asked := s.check(ctx, providers.JunkKey)
	gomega.Expect(asked).To(gomega.HaveEach(gomega.HavePrefix(http.MethodPost)), s.Explain)
}

func expectSilentCheck(ctx context.Context, s subject) {
	result, asked := s.check(ctx, s.Facts.Decoy(""))
	gomega.Expect(asked).To(gomega.BeEmpty(), s.Explain)
	gomega.Expect(result.Outcome).To(gomega.Equal(providers.Unverified), s.Explain)
}

func expectNoFinding(_ context.Context, s subject) {
	for _, step := range s.Steps {
		ginkgo.By(step)
	}
	if s.Failed() {
		ginkgo.Fail(s.Explain())
	}
}

func (a *run) expectCurrentDocument() {
	if stale := a.report.Document.Stale(); len(stale) > 0 {
		ginkgo.Fail(fmt.Sprintf("%s is stale. Run: %s", stale[0].Path, stale[0].Fix))
	}
}
