package checklist_test

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/probeaudit/probeaudit/audit/internal/checklist"
	"github.com/probeaudit/probeaudit/providers"
)

var _ = DescribeTable("The variables that the scheduled job needs",
	func(id, file string, want ...string) {
		p, err := providers.Parse(id+".yaml", []byte("id: "+id+"\ntype: openai-compat\n"+file))
		Expect(err).NotTo(HaveOccurred())
		Expect(checklist.VariablesForJob(p)).To(ConsistOf(want))
	},
	Entry("are those of the address and the headers",
		"acme", "base_url: ${ACME_URL}\nheaders: {X-Team: '${TEAM}'}", "ACME_URL", "TEAM"),
	Entry("are none for a fixed address", "acme", "base_url: https://acme.example"),
	Entry("are none for a retired provider", "acme", "base_url: ${ACME_URL}\nretired: 2025-01-01"),
	Entry("are none where the catalog leaves the address to the user", "ollama", "base_url: ${OLLAMA_BASE_URL}"),
	Entry("or a part of it", "cloudflare-workers-ai",
		"base_url: https://api.cloudflare.com/client/v4/accounts/${CLOUDFLARE_ACCOUNT_ID}/ai/v1"),
	Entry("include a team's own variable under a catalog id", "ollama", "base_url: ${TEAM_URL}", "TEAM_URL"),
	Entry("include the catalog's variable in a team's own address",
		"acme", "base_url: https://acme.example/${CLOUDFLARE_ACCOUNT_ID}", "CLOUDFLARE_ACCOUNT_ID"),
)
