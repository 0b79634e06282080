package checklist_test

import (
	"crypto/sha256"
	"fmt"
	"math/rand/v2"
	"net/http"
	"net/http/httptest"
	"sync"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/probeaudit/probeaudit/audit/audittest"
	"github.com/probeaudit/probeaudit/audit/internal/checklist"
	"github.com/probeaudit/probeaudit/cassettes"
	"github.com/probeaudit/probeaudit/internal/values"
	"github.com/probeaudit/probeaudit/providers"
)

// An edge stands before a script, and replaces a share of its answers with error pages. Each request's fate follows
// from the seed, its host, probe and credential, and how often it was sent before, so the order of arrival does not
// matter.
type edge struct {
	script script
	share  float64

	mutex sync.Mutex
	sent  map[string]int
}

const edgeSeed = "1"

var errorPages = []reply{
	answer(404, "<html><title>404 Not Found</title></html>"),
	{Status: http.StatusFound, Header: http.Header{"Location": {"/status"}}},
	answer(200, "<html><title>Back soon</title></html>"),
}

func (e *edge) RoundTrip(r *http.Request) (*http.Response, error) {
	request := audittest.Config{}.Identify(r)
	name := fmt.Sprint(edgeSeed, r.URL.Host, request.Probe, request.Credential)
	e.mutex.Lock()
	e.sent[name]++
	dice := rand.New(rand.NewChaCha8(sha256.Sum256(fmt.Append(nil, name, e.sent[name]))))
	e.mutex.Unlock()
	found, _ := e.script.Reply(request.Probe, request.Credential)
	if dice.Float64() < e.share {
		found = errorPages[dice.IntN(len(errorPages))]
	}
	response := httptest.NewRecorder()
	found.Write(response, request.Key)
	return response.Result(), nil
}

// driftsBehind counts the kinds of drift in 400 runs with a good key, half for each policy.
func driftsBehind(share float64, change func(script) script) map[values.Drift]int {
	counts := map[values.Drift]int{}
	scripts := map[providers.Policy]script{trustModels: audittest.Gated(), trustChat: audittest.PublicModels()}
	for policy, before := range scripts {
		recorder := cassettes.NewRecorder(cassettes.Network{
			Transport: &edge{script: change(before), share: share, sent: map[string]int{}},
		})
		onRecord := observe(acme, before, true)
		for i := range 200 {
			p := acme
			p.BaseURL, p.Policy = fmt.Sprintf("https://%s-%d.example", policy.Classifier, i), policy
			m := checklist.Merge(
				runPlan(recorder, p, audittest.GoodKey, checklist.Run{OnRecord: onRecord}, checklist.Run.Next),
			)
			drift, _ := m.Drift(checklist.Assess(p, m.Merged))
			counts[drift]++
		}
	}
	AddReportEntry("drift", fmt.Sprint(counts), ReportEntryVisibilityFailureOrVerbose)
	return counts
}

var _ = DescribeTable("Behind an edge that serves error pages", Label("no-catalog"), func(
	share float64, mostFalseAlarms int,
) {
	counts := driftsBehind(share, func(s script) script { return s })
	Expect(counts[values.DriftChanged] + counts[values.DriftUnsafe]).To(BeNumerically("<=", mostFalseAlarms))
	Expect(counts[values.DriftNone]).To(BeNumerically(">", 300), "being inconclusive is no way out")

	open := script{models: {Any: list}, chat: {Any: badBody}}
	Expect(driftsBehind(share, func(script) script { return open })).
		To(Equal(map[values.Drift]int{values.DriftUnsafe: 400}))
},
	Entry("for 5% of answers, drift raises no false alarm, and misses no route that went public", 0.05, 0),
	Entry("for 20% of answers, it raises at most 1%, and misses none", 0.20, 4),
)
