package audit

import (
	"errors"
	"net/http"
	"regexp"
	"strings"
	"sync"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/probeaudit/probeaudit/audit/audittest"
	"github.com/probeaudit/probeaudit/internal/values"
	"github.com/probeaudit/probeaudit/providers"
	"github.com/probeaudit/probeaudit/report"
)

var _ = Describe("An outage", func() {
	gated := audittest.Gated()
	everywhere := func(r reply) Live { return liveFrom(script{"*": {Any: r}}, true) }

	DescribeTable("replaces neither the cassette nor the policy", func(ctx SpecContext, r reply, want values.Drift) {
		w := onboarded(gated, "acme")
		files := filesOf(w)
		Expect(Record(ctx, w, Recording{Live: everywhere(r), Accept: true})).
			To(HaveField("Providers", HaveExactElements(HaveField("Drift", want))))
		Expect(filesOf(w)).To(Equal(files))
	},
		Entry("if every route is missing", audittest.NotFound, values.DriftChanged),
		Entry("if every route is a web page", answer(200, "<html></html>"), values.DriftChanged),
		Entry("if everybody gets one 403", answer(403, "Forbidden"), values.DriftInconclusive),
	)

	It("is accepted with force", func(ctx SpecContext) {
		w := onboarded(gated, "acme")
		Expect(Record(ctx, w, Recording{Live: everywhere(audittest.NotFound), Accept: true, Force: true})).
			To(HaveField("Providers", HaveExactElements(HaveField("Policy.Verdict", providers.VerdictUnsupported))))
	})

	It("leaves the files alone when a provider is onboarded again", func(ctx SpecContext) {
		w := onboarded(gated, "acme")
		files := filesOf(w)
		Expect(Onboard(ctx, w, Onboarding{Live: everywhere(outage), Provider: acme, Force: true})).
			To(HaveField("Providers", HaveExactElements(HaveField("Drift", values.DriftInconclusive))))
		Expect(filesOf(w)).To(Equal(files))
	})

	Describe("that has lasted since an old recording", func() {
		var w Workspace
		BeforeEach(func() {
			w = onboarded(gated, "acme")
			edit(w.CassettePath("acme"), func(file string) string {
				return regexp.MustCompile(`recorded: .*`).ReplaceAllString(file, "recorded: 2020-02-03T00:00:00Z")
			})
		})

		It("fails under a maximum age, which a provider that answers passes", func(ctx SpecContext) {
			const month = 30 * 24 * time.Hour
			Expect(Drift(ctx, w, Drifting{Live: everywhere(outage)})).To(HaveField("Failed()", false))
			Expect(Drift(ctx, w, Drifting{Live: everywhere(outage), MaxAge: 1200 * month})).
				To(HaveField("Failed()", false))
			Expect(Drift(ctx, w, Drifting{Live: everywhere(outage), MaxAge: month})).To(HaveField("Failed()", true))
			Expect(
				Drift(ctx, w, Drifting{Live: liveFrom(gated, false), MaxAge: month}),
			).To(HaveField("Failed()", false))
		})

		It("has its carried answers marked and dated in every format", func(ctx SpecContext) {
			r, err := Drift(ctx, w, Drifting{Live: liveFrom(script{"*": {Any: outage}}, false)})
			Expect(err).NotTo(HaveOccurred())
			for _, format := range report.Formats() {
				var text strings.Builder
				Expect(r.Write(&text, report.Format(format))).To(Succeed())
				Expect(
					text.String(),
				).To(MatchRegexp(`(?s)carried.over.{0,60}2020-02-03|2020-02-03.{0,200}carried_over`),
					format)
				Expect(text.String()).NotTo(ContainSubstring(`class="cell passed"`))
			}
		})
	})
})

var _ = Describe("A live run", func() {
	gated, public := audittest.Gated(), audittest.PublicModels()

	// editing returns a run during whose first request a person saves files.
	editing := func(s script, save func()) Live {
		live, once := liveFrom(s, true), sync.OnceFunc(save)
		live.Transport = roundTripper(func(r *http.Request) (*http.Response, error) {
			once()
			return audittest.Config{Script: s}.RoundTrip(r)
		})
		return live
	}
	appending := func(text string) func(string) string { return func(file string) string { return file + text } }

	It("keeps what a person saves while it waits", func(ctx SpecContext) {
		w := onboarded(gated, "acme")
		live := editing(public, func() {
			edit(w.DocumentPath(), appending("A new paragraph.\n"))
			edit(w.ProviderPath("acme"), appending("note: A new note.\n"))
		})
		Expect(Record(ctx, w, Recording{Live: live, Accept: true})).To(HaveField("Failed()", false))
		Expect(read(w.DocumentPath())).To(And(HaveSuffix("A new paragraph.\n"), ContainSubstring("A new note.")))
		Expect(read(w.ProviderPath("acme"))).To(And(ContainSubstring(string(chat)), HaveSuffix("note: A new note.\n")))
	})

	It("writes no policy for an address that a person changed while it waited", func(ctx SpecContext) {
		w := onboarded(gated, "acme")
		live := editing(public,
			func() { edit(w.ProviderPath("acme"), strings.NewReplacer("acme.example", "new.example").Replace) })
		_, err := Record(ctx, w, Recording{Live: live, Accept: true})
		Expect(err).To(MatchError(ContainSubstring("edited during the run")))
		Expect(read(w.ProviderPath("acme"))).To(And(ContainSubstring("new.example"), ContainSubstring(string(models))))
	})

	It("calls a policy unsafe if two bad keys get in, though both are then refused", func(ctx SpecContext) {
		var seen sync.Map
		live := liveFrom(gated, false)
		live.Transport = roundTripper(func(r *http.Request) (*http.Response, error) {
			if _, isRepeat := seen.LoadOrStore(r.URL.Path+r.Header.Get("Authorization"), true); isRepeat {
				return audittest.Config{Script: gated}.RoundTrip(r)
			}
			return audittest.Config{Script: public}.RoundTrip(r)
		})
		Expect(Drift(ctx, onboarded(gated, "acme"), Drifting{Live: live})).
			To(HaveField("Providers", HaveExactElements(HaveField("Drift", values.DriftUnsafe))))
	})

	It("saves nothing that it asked for only because the good key was rejected", func(ctx SpecContext) {
		w := onboarded(gated, "acme")
		files := filesOf(w)
		Expect(
			Record(ctx, w, Recording{Live: liveFrom(script{"*": {Any: denied}}, true)}),
		).Error().
			NotTo(HaveOccurred())
		Expect(filesOf(w)).To(Equal(files))
	})

	It("folds away a change with no effect", func(ctx SpecContext) {
		r, err := Drift(ctx, onboarded(gated, "acme"),
			Drifting{Live: liveFrom(gated.With(chat, route{Any: badBody}), false)},
		)
		Expect(err).NotTo(HaveOccurred())
		var table, markdown strings.Builder
		Expect(errors.Join(r.Write(&table, "table"), r.Write(&markdown, "markdown"))).To(Succeed())
		Expect(table.String()).To(And(ContainSubstring("folded away"), Not(ContainSubstring("body_rejected"))))
		Expect(markdown.String()).To(MatchRegexp(`(?s)<summary>Changes with no effect.*body_rejected.*</details>`))
	})

	It("speaks of the policy's own probe, where that is not the first to qualify", func(ctx SpecContext) {
		w := onboarded(gated.With(models, route{Good: noCredit, Bad: denied}), "acme")
		edit(w.ProviderPath("acme"), strings.NewReplacer(
			string(models), string(chat), string(trustModels.Classifier), string(trustChat.Classifier)).Replace)
		live := liveFrom(gated.With(models, route{Good: noCredit, Bad: denied}), true)
		Expect(Record(ctx, w, Recording{Live: live})).To(HaveField("Failed()", false))
		Expect(Audit(ctx, w, Auditing{RequireConfirmed: true})).To(HaveField("Providers", HaveExactElements(
			And(HaveField("Probe", chat),
				HaveField("Confidence", values.Confirmed), HaveField("Findings", BeEmpty())),
		)))
		Expect(read(w.DocumentPath())).To(MatchRegexp("`acme` . `POST .* confirmed "))
	})
})
