package audit

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/probeaudit/probeaudit/audit/audittest"
	"github.com/probeaudit/probeaudit/audit/internal/workspace"
	"github.com/probeaudit/probeaudit/providers"
	"github.com/probeaudit/probeaudit/providers/keys"
)

var _ = Describe("A run whose key has another address beside it", func() {
	getenv := func(name string) string {
		return map[string]string{"ACME_API_KEY": audittest.GoodKey, "ACME_BASE_URL": "http://127.0.0.1:2/v1"}[name]
	}
	members := []*workspace.Member{{Provider: providers.Provider{
		ID: "acme", Type: providers.TypeOpenAICompat, BaseURL: "http://127.0.0.1:1/v1",
		Key: providers.KeyFacts{Env: "ACME_API_KEY"},
	}}}

	It("goes on with bad keys, and warns", func() {
		var warning string
		live := Live{Keys: &keys.Resolver{Getenv: getenv}, Warn: func(text string) { warning = text }}
		jobs, err := prepareAll(Workspace{Dir: GinkgoT().TempDir()}, live, members)
		Expect(err).NotTo(HaveOccurred())
		Expect(jobs[0].goodKey).To(BeEmpty())
		Expect(jobs[0].skipped).To(BeEmpty())
		Expect(warning).To(MatchRegexp(`ACME_BASE_URL beside it.* Run: probeaudit check acme --dir .* --base-url`))
	})

	It("fails if the key was given on the call", func() {
		given := keys.FromVariable("ACME_API_KEY", getenv)
		live := Live{Keys: &keys.Resolver{Getenv: getenv, Given: &given}}
		Expect(prepareAll(Workspace{Dir: GinkgoT().TempDir()}, live, members)).Error().
			To(MatchError(ContainSubstring("ACME_BASE_URL beside it")))
	})
})
