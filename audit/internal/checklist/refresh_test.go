package checklist_test

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/probeaudit/probeaudit/audit/audittest"
	"github.com/probeaudit/probeaudit/audit/internal/checklist"
	"github.com/probeaudit/probeaudit/cassettes"
	"github.com/probeaudit/probeaudit/providers"
)

var _ = Describe("The scheduled job", func() {
	var (
		noModel    = answer(404, `{"error":{"message":"That model does not exist.","code":"model_not_found"}}`)
		locked     = answer(423, `{"error":{"message":"Locked"}}`)
		completion = answer(200, `{"choices":[{"message":{"content":"Hi"}}]}`)
		noProbe    = providers.Policy{Verdict: providers.VerdictUnsupported}
	)
	// chatGives is a provider with a public model list, whose chat route gives the good key an answer.
	chatGives := func(good reply) script { return script{models: {Any: list}, chat: {Good: good, Bad: denied}} }
	recorded := func(s script) *cassettes.Cassette { return observe(acme, s, true) }
	// decide runs the job with a good key, for a provider that has the policy that its cassette gives.
	decide := func(onRecord *cassettes.Cassette, today script) checklist.Refresh {
		p := acme
		p.Policy = checklist.Derive(p, onRecord).AsPolicy()
		return checklist.Merge(play(p, today, true, checklist.Run{OnRecord: onRecord})).ForScheduledJob()
	}

	It("adopts another probe when the policy's lets bad keys in", func() {
		Expect(decide(recorded(audittest.Gated()), audittest.PublicModels())).
			To(And(HaveField("Hold", checklist.NotHeld), HaveField("Policy", trustChat)))
	})

	DescribeTable("holds the policy and the cassette, and calls a person, when its key",
		func(good reply) {
			onRecord := recorded(chatGives(badBody))
			decision := decide(onRecord, chatGives(good))
			Expect(decision.Hold).To(Equal(checklist.HeldForKey))
			Expect(decision.Policy).To(Equal(trustChat))
			Expect(readings(decision.Merged.Exchanges())).To(Equal(readings(onRecord.Exchanges())))
			Expect(decision.KeyFails()).To(BeTrue())
		},
		Entry("is rejected", denied),
		Entry("has run out of credit", noCredit),
		Entry("is locked", locked),
		Entry("no longer finds the model", noModel),
	)

	DescribeTable("keeps no harmful policy in a hold",
		func(yesterday, today script, hold checklist.Hold) {
			Expect(decide(recorded(yesterday), today)).To(And(HaveField("Hold", hold), HaveField("Policy", noProbe)))
		},
		Entry("one that lets a bad key in, while its key is in trouble",
			audittest.Gated(), chatGives(locked), checklist.HeldForKey),
		Entry("one that lets a bad key in, while the other route is down",
			audittest.Gated(), script{models: {Any: list}, chat: {Any: outage}}, checklist.HeldForDisruption),
		Entry("one that pays for a completion, while its key cannot try the other route",
			chatGives(badBody), chatGives(completion).With(models, route{Good: outage, Bad: denied}),
			checklist.HeldForDisruption),
	)

	DescribeTable("neither holds nor calls when its key gets what is on record",
		func(always script) {
			Expect(decide(recorded(always), always)).
				To(And(HaveField("Hold", checklist.NotHeld), HaveField("KeyFails()", false)))
		},
		Entry("a 404 about the model", chatGives(noModel)),
		Entry("no credit", chatGives(noCredit)),
		Entry("an answer that no rule knows", chatGives(locked)),
		Entry("a server error", chatGives(answer(500, ""))),
		Entry("a 404 beside a list that is for admins", chatGives(noModel).With(models, route{Any: denied})),
	)

	It("takes a change at a provider where its key always gets a 404", func() {
		Expect(decide(recorded(chatGives(noModel)), chatGives(noModel).With(models, route{Good: list, Bad: denied}))).
			To(HaveField("Policy", trustModels))
	})

	DescribeTable("still calls",
		func(yesterday, today script) {
			Expect(decide(recorded(yesterday), today)).
				To(And(HaveField("Hold", checklist.HeldForKey), HaveField("KeyFails()", true)))
		},
		Entry("for a dead key whose rejection is on record", chatGives(denied), chatGives(denied)),
		Entry("for a key that is rejected where it got a 404", chatGives(noModel), chatGives(denied)),
		Entry("for a key that has no credit where it got a 404", chatGives(noModel), chatGives(noCredit)),
		Entry("for a key that gets its 404, and is newly rejected on the list",
			chatGives(noModel), chatGives(noModel).With(models, route{Any: denied})),
	)

	It("holds, but does not blame its key, for a missing model where no good key was ever tried", func() {
		Expect(decide(observe(acme, chatGives(noModel), false), chatGives(noModel))).To(And(
			HaveField("Hold", checklist.HeldForKey), HaveField("Policy", trustChat), HaveField("KeyFails()", false)))
	})
})
