package audit

import (
	"context"
	"io/fs"
	"net/http"
	"os"
	"path/filepath"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/probeaudit/probeaudit/audit/audittest"
	"github.com/probeaudit/probeaudit/audit/internal/checklist"
	"github.com/probeaudit/probeaudit/cassettes"
	"github.com/probeaudit/probeaudit/providers"
	"github.com/probeaudit/probeaudit/providers/keys"
)

type (
	script = audittest.Script
	route  = audittest.Route
	reply  = audittest.Reply
)

const (
	models    providers.Probe = "GET /models"
	chat      providers.Probe = "POST /chat/completions"
	chatModel providers.Probe = "POST /chat/completions +model"
)

func answer(status int, body string) reply {
	if status == http.StatusUnauthorized || status == http.StatusForbidden {
		return reply{Status: status, Body: body}
	}
	return reply{Status: status, Body: body, Header: http.Header{"Retry-After": {"0"}}} // The retry need not wait.
}

var (
	list, denied, badBody, outage = audittest.Models, audittest.Unauthorized, audittest.BadRequest, audittest.BadGateway

	limited    = answer(429, "")
	challenge  = answer(403, "<html><title>Just a moment...</title>")
	modelFirst = answer(401, `{"error":{"type":"ModelError"}}`)
	noCredit   = answer(402, "")

	acme = providers.Provider{ID: "acme", Type: providers.TypeOpenAICompat, BaseURL: "https://acme.example"}

	trustModels = providers.Policy{
		Verdict:    providers.VerdictProbe,
		Probe:      models,
		Classifier: providers.ClassifyAuthGated,
	}
	trustChat = providers.Policy{
		Verdict:    providers.VerdictProbe,
		Probe:      chat,
		Classifier: providers.ClassifyOpenAIChatMalformed,
	}
)

// observe returns the answers that a live run would get from a script.
func observe(p providers.Provider, s script, withKey bool) *cassettes.Cassette {
	return play(p, s, withKey, checklist.Run{Afresh: true}).Fresh()
}

// play runs the plan against a script, with no pauses.
func play(p providers.Provider, s script, withKey bool, run checklist.Run) checklist.Run {
	recorder := cassettes.NewRecorder(cassettes.Network{Transport: audittest.Config{Type: p.Type, Script: s}})
	t := target{written: p, resolved: p}
	if withKey {
		t.goodKey = audittest.GoodKey
	}
	return t.probe(context.Background(), recorder, run, checklist.Run.Next)
}

func liveFrom(s script, withKey bool) Live {
	live := Live{Network: cassettes.Network{Transport: audittest.Config{Script: s}, Timeout: time.Minute}}
	if withKey {
		key := keys.Given("the test", audittest.GoodKey)
		live.Keys = &keys.Resolver{Given: &key}
	}
	return live
}

// onboarded returns a scratch workspace in which each id was onboarded from a script, with a good key.
func onboarded(s script, ids ...string) Workspace {
	GinkgoHelper()
	w := Workspace{Dir: GinkgoT().TempDir()}
	for _, id := range ids {
		p := acme
		p.ID = id
		Expect(Onboard(context.Background(), w, Onboarding{Live: liveFrom(s, true), Provider: p})).
			Error().NotTo(HaveOccurred())
	}
	return w
}

func filesOf(w Workspace) map[string]string {
	GinkgoHelper()
	files := map[string]string{}
	Expect(filepath.WalkDir(w.Dir, func(path string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			files[path] = read(path)
		}
		return err
	})).To(Succeed())
	return files
}

func read(path string) string {
	GinkgoHelper()
	data, err := os.ReadFile(path)
	Expect(err).NotTo(HaveOccurred())
	return string(data)
}

func edit(path string, change func(string) string) {
	GinkgoHelper()
	Expect(os.WriteFile(path, []byte(change(read(path))), 0o600)).To(Succeed())
}

var errorPages = []reply{
	answer(404, "<html><title>404 Not Found</title></html>"),
	{Status: http.StatusFound, Header: http.Header{"Location": {"/status"}}},
	answer(200, "<html><title>Back soon</title></html>"),
}

var withModel = providers.Provider{ID: acme.ID, Type: acme.Type, BaseURL: acme.BaseURL, Model: "small"}

type roundTripper func(*http.Request) (*http.Response, error)

func (f roundTripper) RoundTrip(r *http.Request) (*http.Response, error) { return f(r) }
