package audit_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/probeaudit/probeaudit/audit"
	"github.com/probeaudit/probeaudit/audit/grade"
	"github.com/probeaudit/probeaudit/audit/internal/ci"
	"github.com/probeaudit/probeaudit/audit/internal/yamledit"
	"github.com/probeaudit/probeaudit/providers"
)

func FuzzListing(f *testing.F) {
	f.Add(`[{"id":"a","type":"openai","api_endpoint":"https://a.example/v1/models","api_key":"${A}"}]`)
	f.Add(`{"a":{"npm":"x","api":"https://a.example","env":["A"],"models":{"m":{"cost":{"output":1}}}}}`)
	w := audit.Workspace{Dir: f.TempDir()}
	f.Fuzz(func(t *testing.T, list string) {
		result, _ := audit.Sync(t.Context(), w, "list.json", []byte(list), true)
		for _, id := range result.Added {
			if providers.ValidateID(id) != nil {
				t.Errorf("%q would be added", id)
			}
		}
	})
}

// FuzzRewrite holds that a new policy always arrives, and that no line of comment is lost.
func FuzzRewrite(f *testing.F) {
	f.Add("# first\nid: a\ntype: bedrock # why\npolicy:\n  # inside\n  verdict: unsupported\n# below\n...\n# last\n")
	f.Add("{id: a, type: &t bedrock, note: *t}\r\n")
	f.Fuzz(func(t *testing.T, file string) {
		before, err := providers.Parse("a.yaml", []byte(file))
		after := before
		after.Policy = providers.Policy{Verdict: providers.VerdictKeyless}
		if err != nil {
			return
		}
		rewritten, err := yamledit.Rewrite("a.yaml", []byte(file), before, after)
		if got, parseErr := providers.Parse("a.yaml", rewritten); err != nil || got.Policy != after.Policy {
			t.Fatalf("the policy is %v in %q: %v, %v", got.Policy, rewritten, err, parseErr)
		}
		for line := range strings.Lines(file) {
			if comment := strings.TrimSpace(line); strings.HasPrefix(line, "# ") && !strings.Contains(comment, "\r") &&
				!strings.Contains(string(rewritten), comment) {
				t.Errorf("%q is gone from %q", comment, rewritten)
			}
		}
	})
}

// FuzzSmallInputs is for the settings, the known failures and the source of a job.
func FuzzSmallInputs(f *testing.F) {
	f.Add("# ours\ndocument: a.md\nexports: {go: a/b.go, python: ~}\n")
	f.Add("# known\r\ngroq outage # soon\n")
	f.Add("git@git.example:a.git@v1")
	f.Fuzz(func(t *testing.T, text string) {
		w := audit.Workspace{Dir: t.TempDir()}
		if err := os.WriteFile(filepath.Join(w.Dir, ".probeaudit.yaml"), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
		// This reads the settings, and opens none of their paths.
		if !w.Owns(filepath.Join(w.Dir, ".probeaudit.yaml")) {
			t.Error("the workspace does not own its settings")
		}
		if known, err := grade.ParseKnown("known.txt", []byte(text)); err == nil {
			if _, err := grade.ParseKnown("known.txt", known.File()); err != nil {
				t.Errorf("known failures do not open once saved: %v", err)
			}
		}
		if source, err := ci.ParseSource(text); err == nil && strings.ContainsAny(source.URL+source.Ref, "$`'\" \n") {
			t.Errorf("the source %q was accepted", source)
		}
	})
}
