package main

import (
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/probeaudit/probeaudit/audit/audittest"
)

// goExamples returns the Go blocks of a page of the manual.
func goExamples(page string) (blocks []string) {
	block := regexp.MustCompile("(?s)```go\n(.*?)```")
	for _, found := range block.FindAllStringSubmatch(readFile("../../docs/"+page), -1) {
		blocks = append(blocks, found[1])
	}
	return blocks
}

var _ = It("The manual's Go examples compile and run", func() {
	// The export's dialog runs in package e2e, and the stock go-vcr client in package cassettes.
	exports, grading, integrating := goExamples("exports.md"), goExamples("grading.md"), goExamples("integrating.md")
	pages, _ := filepath.Glob("../../docs/*.md")
	total := 0
	for _, page := range pages {
		total += len(goExamples(filepath.Base(page)))
	}
	Expect(total).To(Equal(5), "a new example must be run here too")

	m := newModule(map[string]string{
		"app/library_test.go": `package app
			import ("cmp"; "errors"; "testing"; "` + modulePath + `/providers")
			func TestLibrary(t *testing.T) {
			ctx, id, baseURL, key := t.Context(), "groq", "", "" // An empty key is not sent.
			` + exports[1] + `}`,
		"app/grading_test.go": `package app
			import ("context"; "testing"; "` + modulePath + `/providers")
			import ("` + modulePath + `/audit"; "` + modulePath + `/audit/grade")
			func myCheck(ctx context.Context, id, baseURL, key string) providers.Outcome {
				p, _ := audit.Workspace{Dir: "../key-audit"}.Lookup(id)
				p.BaseURL = baseURL
				return providers.Check(ctx, p, key).Outcome
			}
			func TestGrading(t *testing.T) { ctx := t.Context()
			` + grading[0] + `}`,
		"app/suite_test.go": `package app
			import ("testing"; . "github.com/onsi/ginkgo/v2"; . "github.com/onsi/gomega")
			` + integrating[0] + `
			func TestSuite(t *testing.T) { RegisterFailHandler(Fail); RunSpecs(t, "Ours") }`,
	})
	server := audittest.Start(audittest.Config{Script: audittest.Gated()})
	defer server.Close()
	probeaudit(filepath.Join(string(m), "key-audit"), "onboard", "acme", "--base-url", server.URL)
	Expect(m.goTool("test", "-v", "./app")).To(MatchRegexp(`(?s)PASS: TestGrading.*PASS: TestLibrary.*PASS: TestSuite`))
})

var _ = It("The manual lists the names that package providers exports, and no others", func() {
	doc, err := exec.Command("go", "doc", "-all", modulePath+"/providers").Output()
	Expect(err).NotTo(HaveOccurred())
	var exported, listed []string
	for _, found := range regexp.MustCompile(`(?m)^(?:(?:func|type|var|const) |\t)([A-Z]\w*)(?:[ (].*)?$`).
		FindAllStringSubmatch(regexp.MustCompile(`(?s)struct \{\n.*?\n\}`).ReplaceAllString(string(doc), ""), -1) {
		exported = append(exported, found[1])
	}
	_, table, _ := strings.Cut(readFile("../../docs/exports.md"), "| For | Names |")
	table, _, _ = strings.Cut(table, "\n\n")
	for _, found := range regexp.MustCompile("`(\\w+)`").FindAllStringSubmatch(table, -1) {
		listed = append(listed, found[1])
	}
	Expect(exported).To(ConsistOf(listed))
})
