package audit

import (
	"path/filepath"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/probeaudit/probeaudit/internal/userfile"
)

var _ = Describe("A sync", func() {
	const listing = `{"togetherai":{"npm":"@ai-sdk/togetherai"},"zai":{"api":"https://api.z.ai/api/paas/v4/"},
		"zai-coding-plan":{"api":"https://api.z.ai/api/coding/paas/v4"},"groq":{"api":"https://groq.example/v1"},
		"clarifai":{"api":"https://api.clarifai.com/v2/ext/openai/v1"}}`
	var w Workspace
	BeforeEach(func() { w = Workspace{Dir: GinkgoT().TempDir()} })

	It("takes what the catalog knows, by alias or by address, and only at that address", func(ctx SpecContext) {
		Expect(Sync(ctx, w, "api.json", []byte(listing), false)).To(And(
			HaveField("Added", ConsistOf("together", "zai-general", "zai", "clarifai", "groq")),
			HaveField("Unchecked", ConsistOf("groq"))))
		Expect(w.Lookup("clarifai")).To(HaveField("Retired", Not(BeEmpty())))
		shipped, err := ShippedResults("together")
		Expect(err).NotTo(HaveOccurred())
		Expect(Results(w, "togetherai")).To(HaveExactElements(
			And(HaveField("Policy", shipped[0].Policy), HaveField("Answers", shipped[0].Answers))))
		Expect(Sync(ctx, w, "api.json", []byte(listing), false)).
			To(And(HaveField("Added", BeEmpty()), HaveField("Changed", BeEmpty()), HaveField("Vanished", BeEmpty())))
	})

	It("clears what a killed one left, and names the line of a conflict", func(ctx SpecContext) {
		leftover := filepath.Join(w.Dir, "providers", ".tmp-listed.txt123")
		Expect(userfile.Write(leftover, nil, 0o600)).To(Succeed())
		Expect(Sync(ctx, w, "api.json", []byte(listing), false)).Error().NotTo(HaveOccurred())
		Expect(leftover).NotTo(BeAnExistingFile())
		edit(w.ListedPath(), strings.NewReplacer("models.dev groq", "<<<<<<< HEAD\nmodels.dev groq").Replace)
		Expect(Sync(ctx, w, "api.json", []byte(listing), false)).Error().
			To(MatchError(ContainSubstring("listed.txt:3: has a conflict marker")))
	})
})

var _ = It("Init names every unknown id with its nearest, and upgrade with no ids adds none", func(ctx SpecContext) {
	w := Workspace{Dir: GinkgoT().TempDir()}
	Expect(Init(ctx, w, []string{"grok", "groq", "openaii"})).Error().
		To(MatchError(MatchRegexp(`(?s)"grok".*mean groq.*"openaii".*mean openai`)))
	Expect(Init(ctx, w, []string{"googleai"})).Error().NotTo(HaveOccurred())
	edit(w.ProviderPath("gemini"), strings.NewReplacer("model: ", "model: old-").Replace)
	Expect(Upgrade(ctx, w, nil)).To(HaveField("Upgraded", []string{"gemini"}))
	Expect(read(w.ProviderPath("gemini"))).NotTo(ContainSubstring("old-"))
})
