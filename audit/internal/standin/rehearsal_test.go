package standin_test

import (
	"context"
	"math/rand/v2"
	"net/http"
	"slices"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/probeaudit/probeaudit/audit"
	"github.com/probeaudit/probeaudit/audit/audittest"
	"github.com/probeaudit/probeaudit/audit/internal/standin"
	"github.com/probeaudit/probeaudit/cassettes"
	"github.com/probeaudit/probeaudit/report"
)

// A way is how a provider may turn out to answer.
type way string

const (
	gated      way = "gated"
	public     way = "public model list"
	bodyFirst  way = "body first"
	blocked    way = "blocked"
	redirected way = "redirected"
	missing    way = "no such routes"
	dead       way = "dead"
)

// mix has the commoner ways more often.
var mix = []way{gated, gated, gated, gated, gated, public, public, bodyFirst, blocked, redirected, missing, dead}

func (w way) script() audittest.Script {
	everywhere := func(reply audittest.Reply) audittest.Script { return audittest.Script{"*": {Any: reply}} }
	locked := everywhere(audittest.Unauthorized)
	open := locked.With("GET /models", audittest.Route{Any: audittest.Models})
	moved := http.Header{"Location": {"https://moved.example/v1/models"}}
	return map[way]audittest.Script{
		gated:      locked,
		public:     open,
		bodyFirst:  open.With("POST /chat/completions", audittest.Route{Any: audittest.BadRequest}),
		blocked:    everywhere(audittest.Reply{Status: http.StatusForbidden, Body: "error code: 1010"}),
		redirected: everywhere(audittest.Reply{Status: http.StatusMovedPermanently, Header: moved}),
		missing:    everywhere(audittest.NotFound),
		dead:       everywhere(audittest.Reply{Fault: audittest.Reset}),
	}[w]
}

// rehearse does to a workspace what a first recording with no keys would. The seed picks a way for every provider,
// whatever its evidence says.
func rehearse(ctx context.Context, w audit.Workspace, seed uint64, accept bool) (report.Report, map[string]way) {
	GinkgoHelper()
	catalog, err := w.Catalog()
	Expect(err).NotTo(HaveOccurred())
	random := rand.New(rand.NewPCG(seed, 0))
	ways, scripts := map[string]way{}, map[string]audittest.Script{}
	for _, p := range catalog {
		ways[p.ID] = mix[random.IntN(len(mix))]
		scripts[p.ID] = ways[p.ID].script()
	}
	standIn := standin.Start(catalog, scripts, audittest.NotFound)
	defer standIn.Close()
	live := audit.Live{Network: cassettes.Network{Transport: standIn}, Getenv: func(string) string { return "" }}
	r, err := audit.Record(ctx, w, audit.Recording{Live: live, Accept: accept})
	Expect(err).NotTo(HaveOccurred())
	return r, ways
}

func screenOf(r report.Report) string {
	var b strings.Builder
	Expect(r.WriteTable(&b)).To(Succeed())
	GinkgoWriter.Print(b.String())
	return b.String()
}

var _ = Describe("A first recording of the whole catalog, with no keys", func() {
	var w audit.Workspace
	BeforeEach(func(ctx SpecContext) {
		w = unrecordedCatalog()
		Expect(standin.Simulate(ctx, w)).Error().NotTo(HaveOccurred())
		Expect(audit.Audit(ctx, w, audit.Auditing{Accept: true})).To(HaveField("Failed()", false))
	})

	DescribeTable("leaves the audit passing, and calls no dead address ok", func(ctx SpecContext, seed int) {
		r, ways := rehearse(ctx, w, uint64(seed), true)
		for _, p := range r.Providers {
			isGone := slices.Contains([]way{redirected, missing, dead}, ways[p.ID])
			if p.Skipped == "" && len(p.Facts.Candidates()) > 0 {
				isToDo := p.Result() == "to do"
				Expect(isToDo).To(Equal(isGone), "%s is %s, and %s", p.ID, ways[p.ID], p.Result())
			}
			Expect(p.Failed() && !isGone).To(BeFalse(), "%s is %s: %v", p.ID, ways[p.ID], p.Findings)
		}
		screen := screenOf(r)
		Expect(strings.Count(screen, "\nNew: ")).To(Equal(1))
		Expect(screen).To(MatchRegexp(`(?s)\nTo do: .*: was unsafe\n(  [^\n]*\n)+\nRun: probeaudit explain [^\n]*\n$`))
		Expect(audit.Audit(ctx, w, audit.Auditing{Check: true})).To(HaveField("Failed()", false))
	}, Entry("seed 1", 1), Entry("seed 2", 2), Entry("seed 3", 3))

	It("ends in the unsafe policies and one command, if it is not to accept", func(ctx SpecContext) {
		r, _ := rehearse(ctx, w, 1, false)
		screen := screenOf(r)
		Expect(screen).To(MatchRegexp(`: unsafe\n(  [^\n]*\n)+\nRun: probeaudit audit --accept [^\n]*\n$`))
		Expect(strings.Count(screen, "--accept")).To(Equal(1))
		Expect(audit.Audit(ctx, w, audit.Auditing{Accept: true})).To(HaveField("Failed()", false))
	})

	It("starts from an audit that fits one screen, and can show every row", func(ctx SpecContext) {
		r, err := audit.Audit(ctx, w, audit.Auditing{})
		Expect(err).NotTo(HaveOccurred())
		Expect(strings.Count(screenOf(r), "\n")).To(BeNumerically("<", 20))
		Expect(screenOf(r)).To(ContainSubstring("--format rows"))
		var rows strings.Builder
		Expect(r.Write(&rows, "rows")).To(Succeed())
		for _, p := range r.Providers {
			Expect(rows.String()).To(ContainSubstring("\n" + p.ID + " "))
		}
	})
})
