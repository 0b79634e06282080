package checklist_test

import (
	"slices"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/probeaudit/probeaudit/audit/audittest"
	"github.com/probeaudit/probeaudit/audit/internal/checklist"
	"github.com/probeaudit/probeaudit/cassettes"
	"github.com/probeaudit/probeaudit/providers"
)

var _ = Describe("A chat route that is 404 until a model is named", func() {
	public := audittest.PublicModels()
	completion := answer(200, `{"object":"chat.completion","choices":[{}]}`)
	missing := public.With(chat, route{Any: audittest.NotFound})
	needsModel := missing.With(chatModel, public[chat])

	DescribeTable("gives",
		func(p providers.Provider, s script, want string) {
			Expect(checklist.Derive(p, observe(p, s, true)).String()).To(ContainSubstring(want))
		},
		Entry("a check that names the model", withModel, needsModel, string(chatModel)),
		Entry("the same behind a gate, where only a good key meets the 404",
			withModel, needsModel.With(chat, route{Good: audittest.NotFound, Bad: denied}), string(chatModel)),
		Entry("not_found if no model is known", acme, needsModel, "not_found"),
		Entry("not_found if it is 404 in both forms", withModel, missing, "not_found"),
		Entry("no check if naming the model runs it",
			withModel, missing.With(chatModel, route{Good: completion, Bad: denied}), "body_not_checked"),
	)

	DescribeTable("is watched with the +model form",
		func(before, now script, want bool) {
			run := checklist.Run{OnRecord: observe(withModel, before, true), OnlyWatches: true}
			Expect(slices.ContainsFunc(play(withModel, now, true, run).Answers, namesModel)).To(Equal(want))
		},
		Entry("once the 404 is new", public, needsModel, true),
		Entry("once the model list no longer checks keys",
			needsModel.With(models, audittest.Gated()[models]), needsModel, true),
		Entry("not if the good key once got a completion",
			public.With(chat, route{Good: completion, Bad: denied}), needsModel, false),
		Entry("not if a bad key did", public.With(chat, route{Any: completion}), needsModel, false),
		Entry("not if a caller with no key does today",
			public, needsModel.With(chat, route{None: completion, Any: audittest.NotFound}), false),
	)

	It("is left as it is by a run that only watches, if its 404 is on record", func() {
		run := checklist.Run{OnRecord: observe(acme, needsModel, true)}
		Expect(play(withModel, needsModel, true, run).Answers).To(ContainElement(Satisfy(namesModel)))
		run.OnlyWatches = true
		Expect(play(withModel, needsModel, true, run).Answers).NotTo(ContainElement(Satisfy(namesModel)))
	})

	It("does not get the +model form once the cassette only remembers its completion", func() {
		paid := observe(withModel, public.With(chat, route{Good: completion, Bad: denied}), true)
		moved := withModel
		moved.BaseURL += "/v1"
		Expect(play(moved, underAnyPath(audittest.NotFound), true, checklist.Run{Stored: paid}).Answers).
			NotTo(ContainElement(Satisfy(namesModel)))
	})
})

func namesModel(e cassettes.Exchange) bool { return e.Probe == chatModel }
