package standin_test

import (
	"os"
	"path/filepath"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"
	"go.yaml.in/yaml/v3"

	"github.com/probeaudit/probeaudit/audit"
	"github.com/probeaudit/probeaudit/audit/audittest"
	"github.com/probeaudit/probeaudit/audit/internal/standin"
	"github.com/probeaudit/probeaudit/cassettes"
	"github.com/probeaudit/probeaudit/internal/values"
	"github.com/probeaudit/probeaudit/providers"
	"github.com/probeaudit/probeaudit/report"
)

// reference is the Crush validation design's table, with the OpenCode, OpenRouter, Vercel and xAI rows corrected.
var reference = map[string]string{
	"openai anthropic deepseek groq zhipu zhipu-coding": "GET /models, classifyAuthGated",
	"cerebras nebius copilot vercel":                    "GET /models, classifyAuthGated",

	"kimi-coding minimax minimax-china": "GET /v1/models, classifyAuthGated",

	"aihubmix avian cortecs huggingface": "POST /chat/completions, classifyOpenAIChatMalformed",
	"ionet qiniucloud synthetic":         "POST /chat/completions, classifyOpenAIChatMalformed",
	"opencode-go opencode-zen":           "POST /chat/completions +model, classifyOpenAIChatMalformed",

	"openrouter": "GET /key, classifyAuthGated",
	"xai":        "GET /models, classifyGoogleModels",
	"venice":     "GET /api_keys/rate_limits, classifyAuthGated",
	"gemini":     "GET /v1beta/models, classifyGoogleModels",
	"zai":        "GET /models, classifyZAIModels",
	"bedrock":    "prefix",
	"chutes":     "unsupported: rate_limited",
	"neuralwatt": "unsupported: no_evidence",
}

// unrecordedCatalog returns a workspace with the catalog's facts, and none of its policies or evidence.
func unrecordedCatalog() audit.Workspace {
	GinkgoHelper()
	w := audit.Workspace{Dir: GinkgoT().TempDir()}
	folder := filepath.Join(w.Dir, "providers", "catalog")
	Expect(os.MkdirAll(folder, 0o755)).To(Succeed())
	for _, p := range providers.Catalog() {
		p.Policy = providers.Policy{}
		file, err := yaml.Marshal(p)
		Expect(err).NotTo(HaveOccurred())
		Expect(os.WriteFile(filepath.Join(folder, p.ID+".yaml"), file, 0o600)).To(Succeed())
	}
	return w
}

// These specs simulate into a scratch folder, so they hold after live recordings replace the shipped ones.
var _ = Describe("The simulated catalog", func() {
	var w audit.Workspace
	var catalog []providers.Provider
	results := func() map[string]report.Provider {
		all, err := audit.Results(w)
		Expect(err).NotTo(HaveOccurred())
		byID := map[string]report.Provider{}
		for _, result := range all {
			byID[result.ID] = result
		}
		return byID
	}

	BeforeEach(func(ctx SpecContext) {
		w, catalog = unrecordedCatalog(), providers.Catalog()
		Expect(standin.Simulate(ctx, w)).Error().NotTo(HaveOccurred())
	})

	It("gives the 30 reference rows with no policy to read", func() {
		derived, rows := results(), 0
		for ids, want := range reference {
			for id := range strings.FieldsSeq(ids) {
				Expect(derived[id].String()).To(Equal(want), id)
				Expect(derived[id].Evidence).To(BeElementOf(values.Simulated, values.Origin("")), id)
				rows++
			}
		}
		Expect(rows).To(Equal(30))
	})

	It("labels each answer with its source, and a measurement with its day", func() {
		derived := results()
		Expect(derived["baseten"].Source).To(Equal("cortexkit/claustrum, measured 2026-11-10"))
		for id, result := range derived {
			hasSource, hasEvidence := result.Source != "", result.Evidence != ""
			Expect(hasSource).To(Equal(hasEvidence), id)
			Expect(result.Assessment().IsConfirmed()).To(BeFalse(), id)
		}
	})

	It("gives a check only to the region where a bad key was tried, and plays the recorded good keys", func() {
		derived := results()
		for _, id := range []string{"tencent-tokenhub", "stepfun"} {
			Expect(derived[id].String()).To(Equal("GET /models, classifyAuthGated"), id)
		}
		for _, id := range []string{"tencent-tokenhub-intl", "stepfun-ai"} {
			Expect(derived[id].String()).To(Equal("unsupported: no_evidence"), id)
		}
		const withGoodKey = "openai anthropic gemini alibaba-singapore xiaomi baseten " +
			"fireworks azure deepinfra zhipu zai-general"
		for id := range strings.FieldsSeq(withGoodKey) {
			Expect(derived[id].Confidence).To(Equal(values.Confirmed), id)
		}
	})

	It("survives a first recording with no keys and some providers blocked", func(ctx SpecContext) {
		Expect(audit.Audit(ctx, w, audit.Auditing{Accept: true})).Error().NotTo(HaveOccurred())
		before := results()
		scripts, err := standin.Scripts()
		Expect(err).NotTo(HaveOccurred())
		blocked := []string{"openai", "zai", "chutes", "opencode-zen", "vercel"}
		for _, id := range append(blocked, "ai71") {
			scripts[id] = audittest.Script{"*": {Any: audittest.Reply{Status: 403, Body: "error code: 1010"}}}
		}
		standIn := standin.Start(catalog, scripts, audittest.NotFound)
		defer standIn.Close()

		r, err := audit.Record(
			ctx,
			w,
			audit.Recording{Live: audit.Live{Network: cassettes.Network{Transport: standIn}}},
		)
		Expect(err).NotTo(HaveOccurred())
		Expect(r.Failed()).To(BeFalse())
		after := results()
		for _, id := range blocked {
			Expect(r.Providers).
				To(ContainElement(And(HaveField("ID", id), HaveField("Drift", values.DriftInconclusive))))
			Expect(after[id]).To(Equal(before[id]))
			delete(before, id)
		}
		delete(before, "azure") // Its variable is not set.
		for id, was := range before {
			if was.Evidence == values.Simulated {
				Expect(
					after[id].Answers,
				).To(
					HaveEach(
						And(HaveField("Origin", values.Live),
							HaveField("Credential", Not(Equal(values.Good)))),
					),
					id,
				)
			}
		}

		By("what `make test` checks still holds")
		r, err = audit.Audit(ctx, w, audit.Auditing{Check: true})
		Expect(err).NotTo(HaveOccurred())
		Expect(r.Failed()).To(BeFalse())

		By("simulating again leaves the live cassettes alone")
		Expect(standin.Simulate(ctx, w)).Error().NotTo(HaveOccurred())
		Expect(results()).To(Equal(after))
	})
})
