package ci

import (
	"bytes"
	"embed"
	"errors"
	"fmt"
	"net/url"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"text/template"

	"go.yaml.in/yaml/v3"

	"github.com/probeaudit/probeaudit/providers"
	"github.com/probeaudit/probeaudit/report"
)

//go:embed templates
var templates embed.FS

// goVersion is the one that go.mod asks for.
const goVersion = "1.26"

// A Source is the version of probeaudit that a job builds. The zero Source is the job's own checkout.
type Source struct{ URL, Ref string }

var (
	// Neither may start like an option, or hold what a shell, YAML or a forge would expand.
	plainURL = regexp.MustCompile(`^[\w/.][\w/.:@+%~-]*$`)
	plainRef = regexp.MustCompile(`^\w[\w./+-]*$`)
)

// ParseSource reads GIT_URL@REF. Its errors never quote the text, which may hold a token.
func ParseSource(text string) (Source, error) {
	at := strings.LastIndex(text, "@")
	if at < 0 || !plainURL.MatchString(text[:at]) || !plainRef.MatchString(text[at+1:]) || endsInLogin(text[:at]) {
		return Source{}, errors.New("--from must be GIT_URL@REF, such as https://git.example/probeaudit.git@v1.2.0; " +
			"the ref is a tag or a commit")
	}
	address, err := url.Parse(text[:at])
	if err == nil && address.User != nil && (strings.HasPrefix(address.Scheme, "http") ||
		providers.LooksLikeKey(address.User.String()) || strings.Contains(address.User.String(), ":")) {
		return Source{}, errors.New("--from holds a login, which would be committed; give the address without it")
	}
	return Source{text[:at], text[at+1:]}, nil
}

// endsInLogin reports whether what stands before the last @ is only the start of an address, as in ssh://git.
func endsInLogin(start string) bool {
	_, rest, hasScheme := strings.Cut(start, "://")
	return hasScheme && !strings.Contains(rest, "/")
}

// A File is a path from the repository's root, and its content.
type File struct {
	Path string
	Text []byte
}

// The places of GitLab's file: its own, and one to include if that is taken.
const (
	GitLabFile    = ".gitlab-ci.yml"
	GitLabInclude = ".gitlab/probeaudit.yml"
)

// Jobs say what the files of a forge are for.
type Jobs struct {
	Source
	// Dir is the workspace, as a path from the repository's root.
	Dir string
	// Stage is the stage of a GitLab pipeline that the jobs join.
	Stage string
}

// StageIn returns a stage that a project's .gitlab-ci.yml has: test, or else its first. GitLab rejects a pipeline
// whose job names another, and does not run one that has only the stages .pre and .post.
func StageIn(gitlabFile []byte) string {
	const usual = "test"
	documents := yaml.NewDecoder(bytes.NewReader(gitlabFile))
	for {
		var file struct{ Stages []string }
		if documents.Decode(&file) != nil {
			return usual // It has no list of stages, or is GitLab's to report.
		}
		own := slices.DeleteFunc(file.Stages, func(stage string) bool { return stage == ".pre" || stage == ".post" })
		if len(own) > 0 && !slices.Contains(own, usual) {
			return own[0]
		}
	}
}

// Files returns what a forge, github or gitlab, needs to run the jobs.
func Files(forge string, jobs Jobs) ([]File, error) {
	dir := jobs.Dir
	if strings.Contains(dir, "${{") || report.Text(dir) != dir {
		return nil, fmt.Errorf("a job cannot name the folder %q; choose a plainer --dir", dir)
	}
	if strings.HasPrefix(dir+"/", ".github/workflows/") || strings.HasPrefix(dir+"/", ".github/actions/") {
		return nil, fmt.Errorf("the scheduled job may not change %q, where jobs are; choose another --dir", dir)
	}
	if strings.HasPrefix(dir, "-") {
		dir = "./" + dir
	}
	var parts [][2]string
	switch strings.ToLower(forge) {
	case "github":
		parts = [][2]string{
			{"check", ".github/workflows/probeaudit-check.yml"}, {"drift", ".github/workflows/probeaudit-drift.yml"},
		}
	case "gitlab":
		parts = [][2]string{{"gitlab", GitLabFile}}
	default:
		return nil, fmt.Errorf("--ci must be github or gitlab, not %q", forge)
	}
	functions := template.FuncMap{
		"quote": strconv.Quote, "script": script, "goVersion": func() string { return goVersion },
	}
	parsed, err := template.New("").Delims("[[", "]]").Funcs(functions).ParseFS(templates, "templates/*.tmpl")
	if err != nil {
		return nil, err
	}
	jobs.Dir = report.ShellQuote(dir)
	var files []File
	for _, part := range parts {
		var text strings.Builder
		if err := parsed.ExecuteTemplate(&text, part[0], jobs); err != nil {
			return nil, err
		}
		files = append(files, File{part[1], []byte(text.String())})
	}
	return files, nil
}

// script returns shell files one after the other, indented.
func script(indent int, names ...string) (string, error) {
	var lines []string
	for _, name := range names {
		text, err := templates.ReadFile("templates/" + name)
		if err != nil {
			return "", err
		}
		for line := range strings.Lines(string(text)) {
			lines = append(lines, strings.Repeat(" ", indent)+strings.TrimSuffix(line, "\n"))
		}
	}
	return strings.Join(lines, "\n"), nil
}
