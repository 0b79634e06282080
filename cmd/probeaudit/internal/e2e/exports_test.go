//go:build e2e

package e2e

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/probeaudit/probeaudit/audit/audittest"
	"github.com/probeaudit/probeaudit/providers"

	. "github.com/onsi/ginkgo/v2"

	. "github.com/onsi/gomega"

	"github.com/probeaudit/probeaudit/internal/export/porttest"
)

// nodePackages are what the specs use from npm.
var nodePackages = []string{
	"typescript@7.1.2", "prettier@3.10.3", "openai@7.79.0", "@anthropic-ai/sdk@1.25.0",
	"publint@0.3.25", "@arethetypeswrong/cli@0.18.5", "workerd@1.20261217.1",
	"node-fetch@3.3.2", "node-fetch-2@npm:node-fetch@2.7.0", "whatwg-fetch@3.6.20",
}

// installNode puts Node.js on PATH, and returns the folder of the packages that the specs use.
func installNode() (modules string) {
	GinkgoHelper()
	node := install("nodejs-22", "node", "nodejs=22")
	GinkgoT().Setenv("PATH", filepath.Dir(node)+string(os.PathListSeparator)+os.Getenv("PATH"))
	prefix := filepath.Join(filepath.Dir(node), "..", "packages")
	defer lockTools()()
	done, wanted := filepath.Join(prefix, ".installed"), strings.Join(nodePackages, "\n")
	if installed, err := os.ReadFile(done); err != nil || string(installed) != wanted {
		flags := []string{"install", "--prefix", prefix, "--ignore-scripts", "--no-audit", "--no-fund"}
		execute("", "npm", append(flags, nodePackages...)...)
		Expect(os.WriteFile(done, []byte(wanted), 0o600)).To(Succeed())
	}
	return filepath.Join(prefix, "node_modules")
}

func installPython() string {
	return install("python-3.9", "python", "python=3.9", "mypy=1.17.1", "ruff=0.16.9")
}

var _ = Describe("The Python export, on Python 3.9", Ordered, ContinueOnFailure, Label("exports"), func() {
	var port porttest.Port
	var dir, python string
	BeforeAll(func() {
		python = installPython()
		dir = porttest.Folder("python", "keycheck.py", "driver.py")
		port = porttest.Start(dir, python, "-S", "-W", "error::DeprecationWarning", "driver.py")
	})
	porttest.Specs(&port)

	It("passes mypy --strict, and ruff's linter and formatter", func() {
		execute(dir, python, "-m", "mypy", "--strict", "keycheck.py", "driver.py")
		ruff := filepath.Join(filepath.Dir(python), "ruff")
		execute(dir, ruff, "check", "keycheck.py")
		execute(dir, ruff, "check", "--target-version", "py39", "keycheck.py")
		execute(dir, ruff, "format", "--check", "keycheck.py")
	})
})

// compiledTypeScript returns a folder with the export as keycheck.mts and keycheck.mjs, and with its driver.
func compiledTypeScript() string {
	GinkgoHelper()
	dir := porttest.Folder("typescript", "keycheck.mts", "driver.mjs")
	// With no types but the web's, this also shows that it uses nothing of Node.js.
	execute(dir, filepath.Join(installNode(), ".bin", "tsc"), "--strict", "--noUncheckedIndexedAccess",
		"--noUnusedLocals", "--exactOptionalPropertyTypes", "--erasableSyntaxOnly", "--target", "es2021",
		"--lib", "es2021,dom", "keycheck.mts")
	return dir
}

var _ = Describe("The TypeScript export", Ordered, ContinueOnFailure, Label("exports"), func() {
	var port porttest.Port
	var dir, programs string
	BeforeAll(func() {
		programs = filepath.Join(installNode(), ".bin")
		dir = compiledTypeScript()
		port = porttest.Start(dir, "node", "driver.mjs")
	})
	porttest.Specs(&port)

	It("is as prettier would write it", func() {
		execute(dir, filepath.Join(programs, "prettier"), "--check", "keycheck.mts")
	})
})

var _ = Describe("The Go export, on Go 1.22", Ordered, ContinueOnFailure, Label("exports"), func() {
	var port porttest.Port
	BeforeAll(func() {
		program := install("go-1.22", "go", "go-nocgo=1.22.12")
		dir := porttest.Folder("go", "keycheck.go", "driver.go.txt")
		oldGo := []string{"GOROOT=", "GOTOOLCHAIN=local", "CGO_ENABLED=0", "GOPROXY=off", program}
		Expect(execute(dir, "env", append(oldGo, "version")...)).To(ContainSubstring("go1.22."))
		execute(dir, "env", append(oldGo, "build", "driver.go", "keycheck.go")...)
		port = porttest.Start(dir, filepath.Join(dir, "driver"))
	})
	porttest.Specs(&port)
})

var _ = DescribeTable("A validator built on a maker's SDK can be graded", Label("exports"),
	func(kind providers.Type, base, validator string) {
		dir := folderWith(map[string]string{"validate.mjs": validator + `
			const client = new Client({ apiKey: process.env.API_KEY, baseURL: process.env.BASE_URL, maxRetries: 0 });
			await client.models.list().catch((error) => process.exit([401, 403].includes(error.status) ? 1 : 3));`})
		Expect(os.Symlink(installNode(), filepath.Join(dir, "node_modules"))).To(Succeed())
		gated := audittest.Script{"*": {Good: audittest.Models, Bad: audittest.Unauthorized}}
		server := audittest.Start(audittest.Config{Type: kind, Base: base, Script: gated})
		defer server.Close()
		GinkgoT().Setenv("ACME_KEY", audittest.GoodKey)
		execute(dir, binary, "onboard", "acme", "--type", string(kind),
			"--base-url", server.URL, "--key-env", "ACME_KEY")
		Expect(execute(dir, binary, "grade", "--", "node", "validate.mjs")).
			To(MatchRegexp(`(?m)^acme +invalid +invalid +valid +live$`))

		hard := exec.Command(binary, "grade", "--hard", "--timeout", "1m", "--", "node", "validate.mjs")
		hard.Dir = dir
		output, err := hard.Output()
		Expect(err).To(MatchError("exit status 1"))
		Expect(output).To(MatchRegexp(`fails firewall region no-credit scope\s+error-in-200\s+public`))
	},
	Entry("with openai", providers.TypeOpenAI, "/v1", `import Client from "openai";`),
	Entry("with @anthropic-ai/sdk", providers.TypeAnthropic, "/v1", `import Client from "@anthropic-ai/sdk";`),
	Entry("with that SDK, where the base URL has no /v1",
		providers.TypeAnthropic, "/anthropic", `import Client from "@anthropic-ai/sdk";`),
)

// documented returns the first code block of a language in docs/exports.md.
func documented(language string) string {
	GinkgoHelper()
	return codeIn(textOf("../../../../docs/exports.md"), language)
}

// codeIn returns the first code block of a language in a page.
func codeIn(page, language string) string {
	GinkgoHelper()
	_, rest, found := strings.Cut(page, "```"+language+"\n")
	Expect(found).To(BeTrue())
	block, _, _ := strings.Cut(rest, "```")
	return block
}

var _ = DescribeTable("The documented dialog takes a provider, a base URL or both, and advises", Label("exports"),
	func(format, exportName, appName string, app func(calls string) string, run func(dir string) string) {
		server := startGated()
		calls := fmt.Sprintf(`ask("acme", "", %[1]q), ask("acme", "", "typo"), ask("other", "", "x"),
			ask("", "%[2]s/chat/completions", %[1]q), ask("acme", %[3]q, %[1]q)`,
			audittest.GoodKey, server.URL, startGated().URL)
		dir := folderWith(map[string]string{appName: app(calls), "go.mod": "module app\ngo 1.21\n"})
		execute(dir, binary, "onboard", "acme", "--base-url", server.URL)
		Expect(os.MkdirAll(filepath.Join(dir, filepath.Dir(exportName)), 0o755)).To(Succeed())
		source := execute(dir, binary, "export", "--format", format)
		Expect(os.WriteFile(filepath.Join(dir, exportName), []byte(source), 0o600)).To(Succeed())
		Expect(run(dir)).To(MatchRegexp(`^Validated\. This key is invalid\. Check that .* ` +
			`Saved, but not verified\. This app has no.* Validated\. Validated\.`))
	},
	Entry("in TypeScript", "typescript", "keycheck.ts", "app.ts", func(calls string) string {
		return strings.Replace(
			documented("ts"),
			"@probeaudit/keycheck",
			"./keycheck",
			1,
		) + `const ask = (provider: string, baseUrl: string, key: string) =>
				onSubmit({ provider, baseUrl, key }, () => {});
			Promise.all([` + calls + `]).then((said) => console.log(...said));`
	}, func(dir string) string {
		tsc := filepath.Join(installNode(), ".bin", "tsc")
		execute(dir, tsc, "--strict", "--module", "commonjs", "--target", "es2021", "app.ts")
		return execute(dir, "node", "app.js")
	}),
	Entry("in Python", "python", "keycheck.py", "app.py", func(calls string) string {
		return documented("python") + "def ask(*form): return on_submit(*form, max)\nprint(" + calls + ")"
	}, func(dir string) string { return execute(dir, installPython(), "app.py") }),
	Entry("in Go", "go", "keycheck/keycheck.go", "app.go", func(calls string) string {
		return `package main; import ("app/keycheck"; "context"; "fmt");` + documented("go") + `
			func ask(provider, baseURL, key string) string {
				return onSubmit(context.Background(), provider, baseURL, key, func(_, _ string) {})
			}
			func main() { fmt.Println(` + calls + `) }`
	}, func(dir string) string { return execute(dir, "go", "run", ".") }),
)

var _ = It("prettier and audit --check both pass on a whole workspace", Label("tools"), func() {
	prettier := filepath.Join(installNode(), ".bin", "prettier")
	dir := folderWith(map[string]string{
		".probeaudit.yaml": "exports: {json: policies.json, typescript: keycheck.ts}\n",
	})
	execute(dir, binary, "init")
	before, err := os.ReadFile(filepath.Join(dir, "VALIDATION.md"))
	Expect(err).NotTo(HaveOccurred())
	execute(dir, prettier, "--write", "--prose-wrap", "always", ".")
	Expect(os.ReadFile(filepath.Join(dir, "VALIDATION.md"))).NotTo(Equal(before))
	execute(dir, binary, "audit", "--check")
	execute(dir, binary, "upgrade")
})
