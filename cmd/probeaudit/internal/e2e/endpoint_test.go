//go:build e2e

package e2e

import (
	"fmt"
	"path/filepath"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/probeaudit/probeaudit/internal/export/porttest"
	"github.com/probeaudit/probeaudit/providers"
)

// startExports runs the export of each language.
func startExports() map[string]porttest.Port {
	GinkgoHelper()
	python := porttest.Folder("python", "keycheck.py", "driver.py")
	golang := porttest.Folder("go", "keycheck.go", "driver.go.txt")
	execute(golang, "go", "build", "driver.go", "keycheck.go")
	return map[string]porttest.Port{
		"TypeScript": porttest.Start(compiledTypeScript(), "node", "driver.mjs"),
		"Python":     porttest.Start(python, installPython(), "driver.py"),
		"Go":         porttest.Start(golang, filepath.Join(golang, "driver")),
	}
}

var _ = DescribeTable("Each export checks a good and a wrong key, given the bare host or the whole chat route, at",
	Label("endpoints"), func(startServer func() server, toWrongKey providers.Outcome) {
		started := startServer()
		for language, port := range startExports() {
			for _, typed := range []string{"127.0.0.1:" + started.port, started.base() + "/chat/completions"} {
				good := port(porttest.Call{IsEndpoint: true, BaseURL: typed, Key: rightKey})
				Expect(good.Outcome).To(Equal(providers.Valid), "%s at %s: %+v", language, typed, good)
				Expect(good.BaseURL).To(BeElementOf("http://127.0.0.1:"+started.port, started.base()))
				wrong := port(porttest.Call{IsEndpoint: true, BaseURL: typed, Key: wrongKey})
				Expect(wrong.Outcome).To(Equal(toWrongKey), "%s at %s: %+v", language, typed, wrong)
				Expect(wrong.Advice).NotTo(BeEmpty())
			}
		}
	},
	Entry("llama.cpp", func() server {
		return startLlama(freePort(), GinkgoT().TempDir(), "--api-key", rightKey)
	}, providers.Invalid),
	// With no database it tells a wrong key only "No connected db.", in a 400.
	Entry("LiteLLM", startLiteLLM, providers.Unverified),
)

var _ = Describe("Each export, given the id openai with an address,", Ordered, Label("endpoints"), func() {
	var ports map[string]porttest.Port
	BeforeAll(func() { ports = startExports() })
	expectAt := func(address, key, want string) {
		GinkgoHelper()
		for language, port := range ports {
			got := port(porttest.Call{Provider: "openai", BaseURL: address, Key: key})
			Expect(fmt.Sprint(got.Outcome, " ", got.Reason)).To(HavePrefix(want), "%s: %+v", language, got)
		}
	}

	It("tells a good key from a typo at llama.cpp, and finds that it wants one", func() {
		llama := startLlama(freePort(), GinkgoT().TempDir(), "--api-key", rightKey)
		expectAt(llama.base(), rightKey, "valid")
		expectAt(llama.base(), wrongKey, "invalid")
		expectAt(llama.base(), "", "unverified missing_credential")
	})

	It("finds that Ollama wants none", func() {
		expectAt(startOllama().base(), "", "unverified no_key_needed")
	})
})
