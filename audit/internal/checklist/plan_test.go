package checklist_test

import (
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/probeaudit/probeaudit/audit/audittest"
	"github.com/probeaudit/probeaudit/audit/internal/checklist"
	"github.com/probeaudit/probeaudit/cassettes"
	"github.com/probeaudit/probeaudit/internal/core"
	"github.com/probeaudit/probeaudit/internal/values"
	"github.com/probeaudit/probeaudit/providers"
)

// rounds runs the plan against a script, and tells each round of requests in a line.
func rounds(p providers.Provider, s script, run checklist.Run) (lines []string) {
	short := strings.NewReplacer("GET /", "", "POST /chat/completions", "chat")
	run.Provider = p
	for requests := run.Next(); len(requests) > 0; requests = run.Next() {
		var names []string
		for _, request := range requests {
			names = append(names, short.Replace(string(request.Probe))+":"+string(request.Credential))
			found, _ := s.Reply(request.Probe, request.Credential)
			a := core.Answer{Status: found.Status, Body: []byte(found.Body)}
			run.Answers = append(run.Answers, cassettes.Exchange{
				Probe: request.Probe, Credential: request.Credential, Answer: a, Reading: core.Read(a),
			})
		}
		lines = append(lines, strings.Join(names, " "))
	}
	return lines
}

var _ = Describe("The plan", func() {
	const firstRound = "models:none models:junk models:decoy chat:junk"
	gated, public := audittest.Gated(), audittest.PublicModels()
	completion := answer(200, `{"object":"chat.completion","choices":[{}]}`)
	paying := public.With(chat, route{Good: completion, Bad: denied})
	trusting := func(policy providers.Policy) providers.Provider {
		p := withModel
		p.Policy = policy
		return p
	}
	chatFirst := acme
	chatFirst.Probes = []providers.Probe{chat}

	DescribeTable(
		"avoids the mistake of",
		func(p providers.Provider, before, now script, want ...string) {
			run := checklist.Run{HasKey: true}
			if before != nil {
				run.OnRecord = observe(p, before, true)
			}
			Expect(rounds(p, now, run)).To(Equal(want))
		},
		Entry("sending a malformed body after the list has qualified", acme, nil, gated, "models:good", firstRound),
		Entry("asking more when nothing has changed", trusting(trustModels), gated, gated, "models:good", firstRound),
		Entry("sending the good key to a POST before the bad ones", acme, nil, public,
			"models:good", firstRound, "chat:none chat:decoy", "chat:good"),
		Entry("letting bad keys lock the good one out of a first route that is a POST", chatFirst, nil, gated,
			"chat:good", "chat:junk models:junk", "chat:none chat:decoy"),
		Entry("skipping the policy's probe", trusting(trustChat), nil, gated,
			"models:good", firstRound, "chat:none chat:decoy", "chat:good"),
		Entry("going on in an outage", acme, nil, gated.With(models, route{Any: outage}), "models:good", firstRound),
		Entry("buying more completions with bad keys",
			trusting(trustChat), nil, public.With(chat, route{Any: completion}), "models:good", firstRound),
		Entry("buying a second completion with the good key", acme, paying, paying,
			"models:good", firstRound, "chat:none chat:decoy"),
		Entry("confirming a completion", acme, public, paying,
			"models:good", firstRound, "chat:none chat:decoy", "chat:good"),
		Entry("moving on before a change is confirmed", acme, gated,
			gated.With(models, route{Decoy: list, Bad: denied, Good: list}), "models:good", firstRound, "models:decoy",
			"models:decoy", "chat:none chat:decoy", "chat:good"),
	)

	It("lets the good key's answer on record count", func() {
		odd := gated.With(models, route{Good: badBody, Bad: denied})
		Expect(rounds(acme, odd, checklist.Run{})).To(HaveLen(1))
		Expect(rounds(acme, odd, checklist.Run{OnRecord: observe(acme, odd, true)})).To(HaveLen(2))
	})

	It("remembers a first completion, though it is not confirmed", func() {
		run := play(acme, paying, true, checklist.Run{OnRecord: observe(acme, public, true)})
		Expect(readings(checklist.Merge(run).Merged.Exchanges())).To(ContainElement(string(chat) + " good 200 ok"))
	})

	It("sends a silent host nothing after its first time-out", func() {
		timedOut := core.Answer{Failure: core.FailureTimeout}
		first := cassettes.Exchange{
			Probe:      models,
			Credential: values.Good,
			Answer:     timedOut,
			Reading:    core.Read(timedOut),
		}
		Expect(checklist.Run{Provider: acme, HasKey: true, Answers: []cassettes.Exchange{first}}.Next()).To(BeEmpty())
	})
})
