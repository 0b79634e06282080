package audit

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/probeaudit/probeaudit/audit/grade"
	"github.com/probeaudit/probeaudit/audit/internal/checklist"
	"github.com/probeaudit/probeaudit/audit/internal/ci"
	"github.com/probeaudit/probeaudit/audit/internal/workspace"
	"github.com/probeaudit/probeaudit/internal/textfile"
	"github.com/probeaudit/probeaudit/internal/values"
	"github.com/probeaudit/probeaudit/report"
)

// Jobs say which CI jobs to write.
type Jobs struct {
	// Forge is github or gitlab.
	Forge string
	// From is the probeaudit that the jobs build, as GIT_URL@REF.
	From string
	// Validator is a shell line that runs the app's own key check. If it is set, the pull-request job grades it.
	Validator string
}

// InitWithJobs is Init, and also writes a pull-request check and a scheduled job at the root of the repository.
// It overwrites nothing, and with no ids it adds no provider to a workspace that exists.
func InitWithJobs(ctx context.Context, w Workspace, ids []string, wanted Jobs) (r report.Report, err error) {
	source, err := ci.ParseSource(wanted.From)
	if err != nil {
		return r, err
	}
	root, found := w.RepositoryRoot()
	if !found {
		return r, errors.New("the workspace is in no git repository, so a job has no place; run `git init` first")
	}
	dir, err := workspace.RelativeTo(root, w.Dir)
	if err != nil {
		return r, err
	}
	pipeline, _ := os.ReadFile(filepath.Join(root, ci.GitLabFile)) // Most projects have none.
	jobs := ci.Jobs{
		Source: source, Dir: dir, Pipeline: ci.PipelineIn(textfile.Text(pipeline)), Validator: wanted.Validator,
	}
	files, err := ci.Files(wanted.Forge, jobs)
	if err != nil {
		return r, err
	}
	if jobs.Validator != "" {
		noFailures := grade.Known{}.Updated(report.Grading{}).File()
		files = append(files, ci.File{Path: path.Join(dir, ci.KnownFailures), Text: noFailures})
	}
	if present, _ := w.IDs(); len(ids) == 0 { // Init reports a fault.
		ids = present
	}
	if r, err = Init(ctx, w, ids); err != nil {
		return r, err
	}
	for _, file := range files {
		note, err := addFile(root, file)
		if err != nil {
			return r, err
		}
		r.Notes = append(r.Notes, note)
	}
	if jobs.Validator != "" {
		r.Notes = append(r.Notes, values.Remark{
			Text: "The job fails on any mistake of your validator's, until you list those that it makes today.",
			Fix:  jobs.GradeLine("--update-known"),
		}.String())
	}
	s, err := w.Read()
	if err != nil {
		return r, err
	}
	if needed := variablesForJob(s.Members); len(needed) > 0 {
		r.Notes = append(r.Notes, "The scheduled job needs a VARIABLE=value line in PROBEAUDIT_KEYS for each of "+
			"these, or it skips the provider and turns red: "+strings.Join(needed, ", ")+".")
	}
	return r, nil
}

// variablesForJob names each variable that the scheduled job needs, with the providers that use it.
func variablesForJob(members []*workspace.Member) (needed []string) {
	users := map[string][]string{}
	for _, m := range members {
		for _, name := range checklist.VariablesForJob(m.Provider) {
			users[name] = append(users[name], m.Provider.ID)
		}
	}
	for _, name := range slices.Sorted(maps.Keys(users)) {
		needed = append(needed, fmt.Sprintf("%s (%s)", name, strings.Join(users[name], ", ")))
	}
	return needed
}

func addFile(root string, file ci.File) (note string, err error) {
	next := ""
	taken, err := os.ReadFile(filepath.Join(root, file.Path))
	if file.Path == ci.GitLabFile && err == nil && !bytes.Contains(taken, []byte("probeaudit-check:")) {
		file.Path = ci.GitLabInclude
		next = fmt.Sprintf(" It runs once %s lists it under `include`.", ci.GitLabFile)
	}
	if _, err := os.Lstat(filepath.Join(root, file.Path)); err == nil {
		if path.Ext(file.Path) == ".yml" {
			next += " To get the job that you asked for, delete the file and run this again."
		}
		return file.Path + " exists, so it stays as it is." + next, nil
	}
	err = Workspace{Dir: root}.Write(filepath.Join(root, file.Path), file.Text, nil)
	return "Wrote " + file.Path + "." + next, err
}
