package ci

import (
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"
	"go.yaml.in/yaml/v3"
)

var _ = DescribeTable("The GitLab jobs join a stage that the project has",
	func(pipeline, want string) {
		files, err := Files("gitlab", Jobs{Dir: ".", Pipeline: PipelineIn([]byte(pipeline))})
		Expect(err).NotTo(HaveOccurred())
		Expect(strings.Count(string(files[0].Text), `stage: "`+want+`"`)).To(Equal(2))
	},
	Entry("with no file", "", "test"),
	Entry("with the default stages", "unit: {script: !reference [.setup, script]}", "test"),
	Entry("with test among its own", "stages: [build, test]", "test"),
	Entry("with no test stage", "stages: [.pre, verify, deploy]", "verify"),
	Entry("below a header", "spec: {}\n---\nstages: [verify]", "verify"),
)

var _ = Describe("The GitLab check", func() {
	forMergeRequests := rule{If: `$CI_PIPELINE_SOURCE == "merge_request_event"`}
	type rules struct{ Rules []rule }
	writtenBeside := func(pipeline string) (workflow, check []rule) {
		GinkgoHelper()
		files, err := Files("gitlab", Jobs{Dir: ".", Pipeline: PipelineIn([]byte(pipeline))})
		Expect(err).NotTo(HaveOccurred())
		var file map[string]rules
		Expect(yaml.Unmarshal(files[0].Text, &file)).To(Succeed())
		return file["workflow"].Rules, file["probeaudit-check"].Rules
	}

	It("runs in a new project's merge request pipeline, which takes the place of the branch's", func() {
		workflow, check := writtenBeside("")
		Expect(check).To(ContainElement(forMergeRequests))
		Expect(workflow).To(HaveExactElements(
			forMergeRequests,
			rule{If: `$CI_PIPELINE_SOURCE == "push" && $CI_OPEN_MERGE_REQUESTS`, When: "never"},
			rule{When: "always"},
		))
	})

	DescribeTable("joins a project's merge request pipelines",
		func(pipeline string) {
			workflow, check := writtenBeside(pipeline)
			Expect(check).To(HaveExactElements(forMergeRequests, rule{If: "$CI_COMMIT_BRANCH || $CI_COMMIT_TAG"}))
			Expect(workflow).To(BeEmpty(), "it would move the project's own jobs")
		},
		Entry(nil, `unit: {rules: [if: $CI_PIPELINE_SOURCE == "merge_request_event"]}`),
		Entry(nil, `unit: {rules: [if: $CI_COMMIT_TAG, if: $CI_MERGE_REQUEST_IID]}`),
		Entry(nil, `unit: {rules: [if: '$CI_MERGE_REQUEST_TARGET_BRANCH_NAME == "main"']}`),
		Entry(nil, `unit: {rules: [{if: $CI_MERGE_REQUEST_TITLE =~ /^Draft/, when: never}, if: $CI_MERGE_REQUEST_ID]}`),
		Entry(nil, `unit: {rules: [{if: $CI_PIPELINE_SOURCE == "schedule", when: never}, when: on_success]}`),
		Entry(nil, `unit: {rules: [if: $CI_PIPELINE_SOURCE != "schedule"]}`),
		Entry(nil, `unit: {rules: [changes: [src/*]]}`),
		Entry(nil, `unit: {only: [main, merge_requests]}`),
		Entry(nil, `unit: {only: {refs: [merge_requests]}}`),
		Entry(nil, `{.mr: {rules: [if: $CI_MERGE_REQUEST_ID]}, unit: {rules: [!reference [.mr, rules]]}}`),
		Entry(nil, `{.mr: &mr {if: $CI_MERGE_REQUEST_ID}, unit: {rules: [*mr]}}`),
		Entry(nil, "spec: {}\n---\nstages: [verify]\nworkflow: {rules: [if: $CI_MERGE_REQUEST_ID]}"),
	)

	DescribeTable("starts no merge request pipeline that would hide a project's failing tests",
		func(pipeline string) {
			workflow, check := writtenBeside(pipeline)
			Expect(check).To(BeEmpty())
			Expect(workflow).To(BeEmpty())
		},
		Entry(nil, `unit: {script: make test} # not for merge_requests`),
		Entry(nil, `unit: {only: [main], except: [merge_requests]}`),
		Entry(nil, `unit: {rules: [if: $CI_COMMIT_BRANCH, when: never]}`),
		Entry(nil, `unit: {rules: [if: $CI_PIPELINE_SOURCE != "merge_request_event"]}`),
		Entry(nil, `unit: {rules: [if: $CI_MERGE_REQUEST_ID == null]}`),
		Entry(nil, `unit: {rules: [{if: $CI_PIPELINE_SOURCE == "merge_request_event", when: never}, when: always]}`),
		Entry(nil, `{.tags: {rules: [if: $CI_COMMIT_TAG]}, unit: {rules: [!reference [.tags, rules]]}}`),
		Entry(nil, `include: [local: jobs.yml]`),
		Entry(nil, `not: [yaml`),
	)
})
