package standin_test

import (
	"context"
	"net/http"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/probeaudit/probeaudit/audit"
	"github.com/probeaudit/probeaudit/audit/audittest"
	"github.com/probeaudit/probeaudit/audit/internal/standin"
	"github.com/probeaudit/probeaudit/cassettes"
	"github.com/probeaudit/probeaudit/report"
)

// rehearse does to a workspace what a first `make record ACCEPT=1` with no keys would. Providers of which nothing is
// known take turns at the ways in which real ones answer.
func rehearse(ctx context.Context, w audit.Workspace) report.Report {
	GinkgoHelper()
	scripts, err := standin.Scripts()
	Expect(err).NotTo(HaveOccurred())
	catalog, err := w.Catalog()
	Expect(err).NotTo(HaveOccurred())
	ways := []audittest.Script{
		audittest.Gated(),
		audittest.PublicModels(),
		{
			"GET /models":            {Any: audittest.Models},
			"POST /chat/completions": {Any: audittest.BadRequest},
			"*":                      {Any: audittest.Unauthorized},
		},
		{"GET /models": {Any: audittest.Models}, "POST /chat/completions": {Any: audittest.BadRequest}},
		{"*": {Any: audittest.Reply{Status: http.StatusForbidden, Body: "error code: 1010"}}},
		{"*": {Any: audittest.NotFound}},
	}
	for i, p := range catalog {
		if scripts[p.ID] == nil {
			scripts[p.ID] = ways[i%len(ways)]
		}
	}
	standIn := standin.Start(catalog, scripts, audittest.NotFound)
	defer standIn.Close()
	live := audit.Live{Network: cassettes.Network{Transport: standIn}, Getenv: func(string) string { return "" }}
	r, err := w.Record(ctx, audit.Recording{Live: live, Accept: true})
	Expect(err).NotTo(HaveOccurred())
	return r
}

var _ = It(
	"A first recording of the whole catalog, with no keys, gives policies and leaves the audit passing",
	func(ctx SpecContext) {
		w := audit.Workspace{Dir: GinkgoT().TempDir()}
		Expect(w.Init(ctx, nil)).To(HaveField("Failed()", false))
		r := rehearse(ctx, w)
		Expect(r.Failed()).To(BeFalse())
		for _, p := range r.Providers {
			if p.Skipped == "" && len(p.Facts.Candidates()) > 0 {
				Expect(p.Evidence).NotTo(BeEmpty(), p.ID)
			}
		}
		Expect(w.Audit(ctx, audit.Replay{Check: true})).To(HaveField("Failed()", false))
	},
)
