package checklist_test

import (
	"slices"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/probeaudit/probeaudit/audit/audittest"
	"github.com/probeaudit/probeaudit/audit/internal/checklist"
	"github.com/probeaudit/probeaudit/cassettes"
	"github.com/probeaudit/probeaudit/internal/core"
	"github.com/probeaudit/probeaudit/internal/values"
	"github.com/probeaudit/probeaudit/providers"
)

func underAnyPath(r reply) script { return script{"*": {Any: r}} }

// junkAnswers answers from a script, as to the junk key.
func junkAnswers(s script) func(providers.Probe) cassettes.Exchange {
	return func(probe providers.Probe) cassettes.Exchange {
		found, _ := s.Reply(probe, values.Junk)
		a := core.Answer{Status: found.Status, Body: []byte(found.Body)}
		return cassettes.Exchange{Probe: probe, Credential: values.Junk, Answer: a, Reading: core.Read(a)}
	}
}

var _ = Describe("Looking for routes at another address", func() {
	const base = "https://acme.example/api"
	const below, above = base + "/v1", "https://acme.example"
	gated, gone := audittest.Gated(), script{}
	loginGate := underAnyPath(answer(401, "Unauthorized"))
	paying := script{chat: {Good: answer(200, `{"object":"chat.completion","choices":[{}]}`), Bad: denied}}
	runOf := func(before, now script) checklist.Run {
		p := acme
		p.Policy = trustModels
		run := play(p, now, true, checklist.Run{OnRecord: observe(p, before, true)})
		run.Provider.BaseURL = base // A script's routes are at the root.
		return run
	}

	DescribeTable("finds",
		func(before, now script, other string, there script, want providers.Probe, requests int) {
			found := runOf(before, now).LookElsewhere(other, junkAnswers(there))
			Expect(found.Probe).To(Equal(want))
			Expect(found.Answers).To(HaveLen(requests))
		},
		Entry("the model list", gated, gone, below, gated, models, 1),
		Entry("the chat route, if the list is gone for good", gated, gone, below, script{chat: gated[chat]}, chat, 2),
		Entry("a route behind the gate that it had before", loginGate, gone, below, loginGate, models, 1),
		Entry("a route above, where a made-up path is not rejected", gated, gone, above, gated, models, 2),
		Entry("nothing behind some login gate", gated, gone, below, loginGate, nil, 4),
		Entry("nothing behind a gate above, though it names keys", gated, gone, above, underAnyPath(denied), nil, 4),
		Entry("nothing in an outage there, and stops", gated, gone, below, underAnyPath(outage), nil, 1),
		Entry("nothing on a quiet day", gated, gated, below, gated, nil, 0),
		Entry("nothing in an outage here", gated, underAnyPath(outage), below, gated, nil, 0),
		Entry("nothing for routes that were never there", gone, gone, below, gated, nil, 0),
		Entry("nothing on a route that has served a completion", paying, gone, below, gated, nil, 0),
	)

	It("asks nothing after a 404 that its repeats did not bear out", func() {
		run := runOf(gated, gone)
		isRepeated := func(e cassettes.Exchange) bool { return e.Credential == values.Junk }
		run.Answers = append(slices.DeleteFunc(run.Answers, isRepeated),
			junkAnswers(gone)(models), junkAnswers(gated)(models), junkAnswers(gated)(models))
		Expect(run.LookElsewhere(below, junkAnswers(gated)).Answers).To(BeEmpty())
	})

	It("keeps the job from giving up the check at the old address", func() {
		run := runOf(gated, script{chat: gated[chat]})
		Expect(checklist.Merge(run).ForScheduledJob().Policy).To(Equal(trustChat))
		run.Elsewhere = run.LookElsewhere(below, junkAnswers(gated))
		Expect(checklist.Merge(run).ForScheduledJob()).
			To(And(HaveField("Policy", trustModels), HaveField("Hold", checklist.HeldForDisruption)))
	})
})
