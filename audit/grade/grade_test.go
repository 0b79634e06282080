package grade_test

import (
	"context"
	"testing"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/probeaudit/probeaudit/audit"
	"github.com/probeaudit/probeaudit/audit/audittest"
	"github.com/probeaudit/probeaudit/audit/grade"
	"github.com/probeaudit/probeaudit/providers"
	"github.com/probeaudit/probeaudit/providers/keys"
)

func TestGrade(t *testing.T) {
	RegisterFailHandler(Fail)
	RunSpecs(t, "Grade")
}

var _ = It("A validator that was offered a good key and passed none has proved nothing", func(ctx SpecContext) {
	server := audittest.Start(audittest.Config{Script: audittest.Gated()})
	defer server.Close()
	w, key := audit.Workspace{Dir: GinkgoT().TempDir()}, keys.Given("the test", audittest.GoodKey)
	Expect(audit.Onboard(ctx, w, audit.Onboarding{
		Live: audit.Live{
			Keys: &keys.Resolver{Given: &key},
		},
		Provider: providers.Provider{ID: "acme", BaseURL: server.URL},
	})).Error().NotTo(HaveOccurred())
	players, err := w.Evidence()
	Expect(err).NotTo(HaveOccurred())
	wary := grade.Func(func(ctx context.Context, call grade.Call) providers.Outcome {
		if providers.Check(ctx, call.Provider, call.Key).Outcome == providers.Invalid {
			return providers.Invalid
		}
		return providers.Unverified
	})
	Expect(grade.Run(ctx, wary, players, grade.Options{})).To(HaveField("Unproved", ContainSubstring("no good key")))
})
