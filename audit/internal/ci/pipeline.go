package ci

import (
	"bytes"
	"regexp"
	"slices"

	"go.yaml.in/yaml/v3"
)

// A Pipeline is what the GitLab jobs must know of a project's .gitlab-ci.yml.
type Pipeline struct {
	// IsNew is set if the project has no jobs yet, so that our file may say which pipelines run.
	IsNew bool
	// Stage is a stage that the project has: test, or else its first. GitLab rejects a pipeline whose job names
	// another, and does not run one that has only the stages .pre and .post.
	Stage string
	// RunsForMergeRequests is set if there are merge request pipelines. The check must then join them, since they
	// decide whether a change can be merged. For the same reason it may not start one that lacks the project's tests.
	RunsForMergeRequests bool
}

const usualStage = "test"

// PipelineIn reads a project's .gitlab-ci.yml. It passes over what it cannot read, which is GitLab's to report.
func PipelineIn(gitlabFile []byte) Pipeline {
	isNew := len(bytes.TrimSpace(gitlabFile)) == 0
	p := Pipeline{IsNew: isNew, Stage: usualStage, RunsForMergeRequests: isNew}
	documents := yaml.NewDecoder(bytes.NewReader(gitlabFile))
	for {
		var file struct {
			Stages []string
			Jobs   map[string]yaml.Node `yaml:",inline"`
		}
		if documents.Decode(&file) != nil {
			return p
		}
		own := slices.DeleteFunc(file.Stages, func(stage string) bool { return stage == ".pre" || stage == ".post" })
		if len(own) > 0 && !slices.Contains(own, usualStage) {
			p.Stage = own[0]
		}
		for _, job := range file.Jobs {
			p.RunsForMergeRequests = p.RunsForMergeRequests || runsForMergeRequests(job)
		}
	}
}

// A rule is an entry of a job's rules. The first whose condition holds says whether the job runs.
type rule struct{ If, When string }

var (
	// These conditions hold for every merge request, as does a rule with none.
	everyMergeRequest = regexp.MustCompile(`^(\$CI_MERGE_REQUEST_I?ID|` +
		`\$CI_PIPELINE_SOURCE *(== *.merge_request_event.|!= *.(schedule|push|web).))?$`)
	// These hold for some, and in no other pipeline.
	someMergeRequests = regexp.MustCompile(`== *.merge_request_event|\$CI_MERGE_REQUEST_\w+ *($|[&|)]|=[=~] *["'/$])`)
)

// runsForMergeRequests reports whether a job, or the workflow, has a rule or an `only` for merge request pipelines.
func runsForMergeRequests(node yaml.Node) bool {
	var job struct {
		Rules []rule
		Only  yaml.Node
	}
	_ = node.Decode(&job) // This leaves out a !reference, whose rules are read where they are written.
	for _, r := range job.Rules {
		if everyMergeRequest.MatchString(r.If) {
			return r.When != "never"
		}
		if someMergeRequests.MatchString(r.If) && r.When != "never" {
			return true
		}
	}
	var only struct{ Refs []string }
	if job.Only.Decode(&only) != nil {
		_ = job.Only.Decode(&only.Refs) // The short form is the list alone.
	}
	return slices.Contains(only.Refs, "merge_requests")
}
