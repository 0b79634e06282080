//go:build e2e

package e2e

import (
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"
)

var _ = Describe("llama.cpp with a key", Ordered, func() {
	var llama server
	var w workspace
	var models string
	BeforeAll(func() {
		w, models = newWorkspace(), GinkgoT().TempDir()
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
})

var _ = Describe("Ollama", Ordered, func() {
	var ollama server
	var w workspace
	BeforeAll(func() { w, ollama = newWorkspace(), startOllama() })

	It("is keyless", func() {
		Expect(w.run(0, "onboard", "ollama", "--base-url", ollama.base(), "--keyless").Providers[0].Verdict).To(Equal("keyless"))
	})
})
