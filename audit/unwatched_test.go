package audit

import (
	"context"
	"net/http"
	"os"
	"regexp"
	"strings"
	"sync/atomic"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/probeaudit/probeaudit/audit/audittest"
	"github.com/probeaudit/probeaudit/internal/core"
)

var _ = Describe("A provider that the job cannot watch", func() {
	const maxAge = 45 * 24 * time.Hour
	var w Workspace
	var options Drifting
	BeforeEach(func() {
		w = onboarded(audittest.Gated(), "acme")
		options = Drifting{Live: liveFrom(audittest.Gated(), false), MaxAge: maxAge}
		options.Getenv = func(name string) string { return map[string]string{"REGION": "north"}[name] }
	})
	declare := func(lines string) { edit(w.ProviderPath("acme"), func(file string) string { return file + lines }) }
	age := func() {
		edit(w.CassettePath("acme"), func(file string) string {
			return regexp.MustCompile(`recorded: \d{4}`).ReplaceAllString(file, "recorded: 2001")
		})
	}
	attention := func(ctx SpecContext) string {
		GinkgoHelper()
		r, err := Refresh(ctx, w, Refreshing{Drifting: options, MaxInconclusive: 100})
		Expect(err).NotTo(HaveOccurred())
		return r.Attention()
	}
	const headers = "headers: {X-Team: '${TEAM}', X-Region: '${REGION}', X-Project: '${PROJECT}'}\n"

	It("needs a person past the age, who is told every variable that is unset", func(ctx SpecContext) {
		declare(headers)
		Expect(attention(ctx)).To(BeEmpty())
		Expect(Drift(ctx, w, options)).To(HaveField("Failed()", false))
		age()
		Expect(attention(ctx)).To(MatchRegexp(`^acme: .* set PROJECT and TEAM .* from 2001-`))
		Expect(Drift(ctx, w, options)).To(HaveField("Providers", HaveExactElements(
			And(HaveField("Result()", "failed"), HaveField("Undecided()", BeEmpty())))))
	})

	It("needs one at once if it has no cassette, though drift fails only with an age", func(ctx SpecContext) {
		declare(headers)
		Expect(os.Remove(w.CassettePath("acme"))).To(Succeed())
		Expect(Drift(ctx, w, options)).To(HaveField("Failed()", true))
		options.MaxAge = 0
		Expect(attention(ctx)).To(MatchRegexp(`TEAM .* no answer on record`))
		Expect(Drift(ctx, w, options)).To(HaveField("Failed()", false))
	})

	It("needs nobody if it is retired, or the catalog leaves its address to the user", func(ctx SpecContext) {
		declare(headers + "retired: 2025-01-01\n")
		age()
		Expect(Init(ctx, w, []string{"azure", "ollama", "cloudflare-workers-ai"})).Error().NotTo(HaveOccurred())
		options.MaxAge = time.Nanosecond
		Expect(attention(ctx)).To(BeEmpty())
	})

	It("needs a person if it is down, and has a probe but no cassette", func(ctx SpecContext) {
		Expect(os.Remove(w.CassettePath("acme"))).To(Succeed())
		options.Live = liveFrom(script{"*": {Any: outage}}, false)
		Expect(attention(ctx)).To(ContainSubstring("has none on record"))
	})

	It("needs one if every run ends at the good key's time-out, of which nothing is on record", func(ctx SpecContext) {
		Expect(Record(ctx, w, Recording{Live: options.Live, Force: true})).Error().NotTo(HaveOccurred())
		options.Live = liveFrom(nil, true)
		options.Transport = roundTripper(func(*http.Request) (*http.Response, error) {
			return nil, context.DeadlineExceeded
		})
		Expect(attention(ctx)).To(BeEmpty())
		age()
		Expect(attention(ctx)).To(ContainSubstring("no clear answer since 2001-"))
		Expect(Drift(ctx, w, options)).To(HaveField("Failed()", true))
	})
})

var _ = It("The job calls a person for an unsafe policy that it cannot replace", func(ctx SpecContext) {
	w, live := onboarded(audittest.Gated(), "acme"), liveFrom(audittest.Gated(), false)
	replicas := []http.RoundTripper{liveFrom(audittest.PublicModels(), false).Transport, live.Transport}
	var junkRequests atomic.Int32
	live.Transport = roundTripper(func(r *http.Request) (*http.Response, error) {
		if strings.HasSuffix(r.Header.Get("Authorization"), core.JunkKey) && r.Method == http.MethodGet {
			return replicas[(junkRequests.Add(1)-1)%2].RoundTrip(r)
		}
		return replicas[1].RoundTrip(r)
	})
	r, err := Refresh(ctx, w, Refreshing{Drifting: Drifting{Live: live}})
	Expect(err).NotTo(HaveOccurred())
	Expect(r.Patch).To(BeEmpty())
	Expect(r.Attention()).To(HavePrefix("acme: Its check has let a bad key in"))
})
