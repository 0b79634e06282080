package ci

import (
	"embed"
	"errors"
	"fmt"
	"net/url"
	"path"
	"regexp"
	"strconv"
	"strings"
	"text/template"
	"unicode"

	"github.com/probeaudit/probeaudit/internal/core"
	"github.com/probeaudit/probeaudit/internal/terminal"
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
		core.LooksLikeKey(address.User.String()) || strings.Contains(address.User.String(), ":")) {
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
	// Pipeline is what the GitLab jobs join.
	Pipeline Pipeline
	// Validator is a shell line for the pull-request job to grade, or "".
	Validator string
}

// KnownFailures names the file in the workspace that lists what the validator is known to get wrong.
const KnownFailures = "known-failures.txt"

// GradeLine returns the shell line that grades the validator from the repository's root, with these flags added.
func (j Jobs) GradeLine(flags string) string {
	return fmt.Sprintf("probeaudit grade --hard --dir %s --known %s %s -- sh -c %s",
		j.QuotedDir(), quotedPath(path.Join(j.Dir, KnownFailures)), flags, terminal.ShellQuote(j.Validator))
}

// QuotedDir returns Dir as one word of a shell line.
func (j Jobs) QuotedDir() string { return quotedPath(j.Dir) }

func quotedPath(name string) string {
	if strings.HasPrefix(name, "-") {
		name = "./" + name
	}
	return terminal.ShellQuote(name)
}

// staysText reports whether a job's file can hold a text on one line, with no forge taking it for an expression.
func staysText(text string) bool {
	return !strings.Contains(text, "${{") && !strings.Contains(text, "$[[") &&
		!strings.ContainsFunc(text, func(r rune) bool { return !unicode.IsGraphic(r) })
}

// check refuses what a job cannot hold. It never quotes the validator, which may hold a key.
func (j Jobs) check() error {
	switch {
	case !staysText(j.Dir):
		return fmt.Errorf("a job cannot name the folder %q; choose a plainer --dir", j.Dir)
	case strings.HasPrefix(j.Dir+"/", ".github/workflows/") || strings.HasPrefix(j.Dir+"/", ".github/actions/"):
		return fmt.Errorf("the scheduled job may not change %q, where jobs are; choose another --dir", j.Dir)
	case !staysText(j.Validator):
		return errors.New("--grade must be one line with no ${{ or $[[ in it; " +
			"put the command in a script, and name that")
	case core.Scrub(j.Validator) != j.Validator:
		return errors.New("--grade holds what looks like a key, and would be committed; " +
			"read the key from $API_KEY, or put the command in a script and name that")
	}
	return nil
}

// Files returns what a forge, github or gitlab, needs to run the jobs.
func Files(forge string, jobs Jobs) ([]File, error) {
	if err := jobs.check(); err != nil {
		return nil, err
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
