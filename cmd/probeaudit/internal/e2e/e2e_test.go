//go:build e2e

package e2e

import (
	"net/http"
	"path/filepath"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"
)

var _ = Describe("llama.cpp with a key", Ordered, func() {
	var llama server
	var w workspace
	var models string
	BeforeAll(func() {
		w, models = newWorkspace(), folderWith(map[string]string{"tiny.gguf": ""}) // It is listed, and never loaded.
		llama = startLlama(freePort(), models, "--api-key", rightKey)
	})

	It("gets the chat probe, confirmed", func() {
		result := w.run(0, "onboard", "llama", "--base-url", llama.base(), "--key-env", "RIGHT_KEY").Providers[0]
		Expect(result.Probe).To(Equal("POST /chat/completions"))
		Expect(result.Classifier).To(Equal("classifyOpenAIChatMalformed"))
		Expect(result.Confidence).To(Equal("confirmed"))
		Expect(result.Evidence).To(Equal("live"))
		w.run(0, "audit", "--check")
	})

	It("tells the right key from one that differs in its last character", func() {
		for _, target := range [][]string{
			{"llama"}, {"--base-url", llama.base()}, {"llamacpp", "--base-url", llama.base()},
		} {
			Expect(w.run(0, append([]string{"check", "--key-env", "RIGHT_KEY"}, target...)...).Outcome).
				To(Equal("valid"))
			Expect(w.run(1, append([]string{"check", "--key-env", "WRONG_KEY"}, target...)...).Outcome).
				To(Equal("invalid"))
		}
	})

	It("lists its models", func() {
		Expect(w.run(0, "models", "llama").Models).To(Equal([]string{"tiny"}))
	})

	It("is blocked, and no key is blamed, behind nginx with Basic auth", func() {
		nginx := startNginx(llama)
		Expect(w.run(3, "check", "llama", "--base-url", nginx.base(), "--key-env", "RIGHT_KEY").Reason).
			To(Equal("blocked"))
		Expect(newWorkspace().run(3, "onboard", "walled", "--base-url", nginx.base()).Providers[0].Reason).
			To(Equal("blocked"))
	})

	It("is blocked, and no key is blamed, behind Traefik's address allowlist", func() {
		traefik := startTraefik(llama)
		for _, target := range [][]string{{"llama", "--base-url", traefik.base()}, {"--base-url", traefik.base()}} {
			result := w.run(3, append([]string{"check", "--key-env", "RIGHT_KEY"}, target...)...)
			Expect(result).To(And(HaveField("Outcome", "unverified"), HaveField("Reason", "blocked")))
		}
	})

	It("has not drifted, is unsafe once restarted without its key, and is inconclusive once stopped", func() {
		Expect(w.run(0, "drift", "--with-keys").Providers[0].Drift).To(Equal("none"))
		llama.stop()
		open := startLlama(llama.port, models)
		Expect(w.run(1, "drift").Providers[0].Drift).To(Equal("unsafe"))
		Expect(w.run(3, "check", "llama", "--key-env", "WRONG_KEY").Reason).To(Equal("control_failed"))
		open.stop()
		Expect(w.run(3, "drift").Providers[0].Drift).To(Equal("inconclusive"))
	})
})

var _ = Describe("Ollama", Ordered, func() {
	var ollama server
	var w workspace
	BeforeAll(func() { w, ollama = newWorkspace(), startOllama() })

	It("is keyless", func() {
		Expect(w.run(0, "onboard", "ollama", "--base-url", ollama.base(), "--keyless").Providers[0].Verdict).
			To(Equal("keyless"))
	})

	It("lists no models, which it sends as null", func() {
		Expect(w.run(0, "models", "ollama").Models).To(And(BeEmpty(), Not(BeNil())))
	})
})

var _ = Describe("LiteLLM with a master key and no database", func() {
	It("rejects keys with a bare 400, which only a good key can prove", func() {
		litellm, w := startLiteLLM(), newWorkspace()
		Expect(w.run(0, "onboard", "unproven", "--base-url", litellm.base()).Providers[0].Verdict).
			To(Equal("unsupported"))
		result := w.run(0, "onboard", "litellm", "--base-url", litellm.base(), "--key-env", "RIGHT_KEY").Providers[0]
		Expect(result.Probe).To(Equal("GET /models"))
		Expect(result.Classifier).To(Equal("classifyGoogleModels"))
		Expect(w.run(0, "check", "litellm", "--key-env", "RIGHT_KEY").Outcome).To(Equal("valid"))
		Expect(w.run(1, "check", "litellm", "--key-env", "WRONG_KEY").Outcome).To(Equal("invalid"))
	})
})

var _ = It("llama.cpp b6191 has no verdict until discovery finds /props", func() {
	programs, model := installLlamaPython() // That package brings this build along.
	program, port := filepath.Join(programs, "llama-server"), freePort()
	Expect(filepath.Glob(programs + "/../conda-meta/llama.cpp-6191-*")).NotTo(BeEmpty())
	llama := start(port, nil, program, "--model", model, "--api-key", rightKey, "--host", "127.0.0.1", "--port", port)
	// This build lists its model before it has loaded it.
	Eventually(http.Get).WithArguments("http://127.0.0.1:" + port + "/health").WithTimeout(patience).
		WithPolling(100 * time.Millisecond).Should(HaveHTTPStatus(http.StatusOK))
	w := newWorkspace()
	onboard := []string{"onboard", "llama", "--base-url", llama.base(), "--key-env", "RIGHT_KEY"}
	Expect(w.run(0, onboard...).Providers[0].Verdict).To(Equal("unsupported"))
	Expect(w.run(0, append(onboard, "--force", "--discover")...).Providers[0].Probe).To(Equal("GET ~/props"))
	Expect(w.run(0, "check", "llama").Outcome).To(Equal("valid"))
	Expect(w.run(1, "check", "llama", "--key-env", "WRONG_KEY").Outcome).To(Equal("invalid"))
})
