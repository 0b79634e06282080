package core_test

import (
	"slices"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/probeaudit/probeaudit/internal/core"
	"github.com/probeaudit/probeaudit/internal/core/rules"
)

var _ = Describe("The rule", func() {
	all := rules.Examples()
	for _, r := range slices.Concat(rules.Written().Signals, rules.Written().SecondHand,
		rules.Written().AgainstTheCaller, rules.Written().AboutTheBody, rules.Written().RealKeyOnly) {
		It(r.ID+" decides its examples and its codes, and none of its counterexamples", func() {
			Expect(len(r.Examples)+len(r.Codes)).To(BeNumerically(">", 0), "it needs an example")
			for _, example := range all {
				switch {
				case example.Rule != r.ID:
				case example.IsCounterexample:
					Expect(core.DecidingRules(example.Answer)).NotTo(ContainElement(r.ID), example.Name)
				default:
					Expect(core.DecidingRules(example.Answer)).To(ContainElement(r.ID), example.Name)
				}
			}
		})
	}
})

var _ = It("The quick search for a pattern's words loses no match", func() {
	for _, example := range rules.Examples() {
		Expect(core.RulesThatLose(example.Answer)).To(BeEmpty(), example.Name)
	}
})
