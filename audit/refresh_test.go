package audit

import (
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/probeaudit/probeaudit/audit/audittest"
	"github.com/probeaudit/probeaudit/cassettes"
	"github.com/probeaudit/probeaudit/internal/core"
	"github.com/probeaudit/probeaudit/internal/values"
	"github.com/probeaudit/probeaudit/internal/version"
	"github.com/probeaudit/probeaudit/providers"
	"github.com/probeaudit/probeaudit/report"
)

func refreshed(ctx SpecContext, w Workspace, s script, withKey bool) report.Refresh {
	GinkgoHelper()
	const never = 1 << 62
	r, err := Refresh(ctx, w,
		Refreshing{Drifting: Drifting{Live: liveFrom(s, withKey)}, MaxInconclusive: 100, RefreshAfter: never})
	Expect(err).NotTo(HaveOccurred())
	return r
}

func aboveTheFold(r report.Refresh) string {
	text, _, _ := strings.Cut(r.PullRequest(), "<details>")
	return text
}

func policyOf(w Workspace) providers.Policy {
	GinkgoHelper()
	p, err := w.Lookup("acme")
	Expect(err).NotTo(HaveOccurred())
	return p.Policy
}

var unsupported = providers.Policy{Verdict: providers.VerdictUnsupported}

var _ = Describe("A cassette's memory", func() {
	gated := audittest.Gated()
	forAdmins := func(r reply) script { return script{models: {Any: r}, chat: {Any: badBody}} }

	It("makes it format 2 only while its exchanges do not show it all", func(ctx SpecContext) {
		w := onboarded(gated, "acme")
		refreshed(ctx, w, gated.With(models, route{Any: audittest.NotFound}), false)
		file := read(w.CassettePath("acme"))
		Expect(file).To(ContainSubstring("format: 2"))
		Expect(cassettes.Parse("acme.yaml", []byte(file))).To(HaveField("Marshal()", BeEquivalentTo(file)))

		refreshed(ctx, w, gated, false)
		Expect(read(w.CassettePath("acme"))).To(ContainSubstring("format: 1"))
		Expect(Results(w)).To(HaveExactElements(
			And(HaveField("Probe", models), HaveField("Confidence", values.Confirmed))))
	})

	It("outlives a rewording, names both ways out, and is forgotten by force", func(ctx SpecContext) {
		w := onboarded(forAdmins(plain401), "acme")
		Expect(refreshed(ctx, w, forAdmins(denied), false).Providers[0].Warnings).To(ContainElement(And(
			HaveField("Text", ContainSubstring("--force")), HaveField("Fix", ContainSubstring("--with-keys")))))
		Expect(policyOf(w)).To(Equal(unsupported))
		Expect(Record(ctx, w, Recording{Live: liveFrom(forAdmins(denied), false), Accept: true, Force: true})).
			Error().NotTo(HaveOccurred())
		Expect(policyOf(w)).To(Equal(trustModels))
	})

	It("keeps even record --accept from adopting a probe that has just rejected the good key", func(ctx SpecContext) {
		w := onboarded(script{models: {Any: list}, chat: {Any: badBody}}, "acme")
		Expect(Record(ctx, w, Recording{Live: liveFrom(forAdmins(denied), true), Accept: true})).
			Error().NotTo(HaveOccurred())
		Expect(policyOf(w)).To(Equal(unsupported))
	})

	It("rules out both forms of a route that served a completion, whatever the model", func(ctx SpecContext) {
		w, p := Workspace{Dir: GinkgoT().TempDir()}, withModel
		paying := script{models: {Any: list}, chat: {Any: modelFirst}, chatModel: {Good: completion, Bad: denied}}
		Expect(Onboard(ctx, w, Onboarding{Live: liveFrom(paying, true), Provider: p})).Error().NotTo(HaveOccurred())
		edit(w.ProviderPath("acme"), strings.NewReplacer("model: small", "model: large").Replace)
		refreshed(ctx, w, audittest.PublicModels(), false)
		Expect(Results(w)).To(HaveExactElements(HaveField("Reason", core.ReasonBodyNotChecked)))
	})
})

var _ = Describe("No news", func() {
	It("does not rewrite a policy that the audit accepts", func(ctx SpecContext) {
		terse := script{"*": {Good: list, Bad: answer(403, "Forbidden")}}
		w := onboarded(terse, "acme")
		edit(w.ProviderPath("acme"), strings.NewReplacer("  refusal: 403\n", "").Replace)
		Expect(Audit(ctx, w, Auditing{})).Error().NotTo(HaveOccurred())
		Expect(refreshed(ctx, w, terse, true).Patch).To(BeEmpty())
	})

	It("does not put one outage in the place of another", func(ctx SpecContext) {
		w := onboarded(script{"*": {Any: challenge}}, "acme")
		Expect(refreshed(ctx, w, script{"*": {Any: limited}}, false)).
			To(And(HaveField("Patch", BeEmpty()), HaveField("Unknown", HaveLen(1))))
	})

	It("does not give up a probe for lack of a cassette", func(ctx SpecContext) {
		w := onboarded(audittest.Gated(), "acme")
		Expect(os.Remove(w.CassettePath("acme"))).To(Succeed())
		Expect(Audit(ctx, w, Auditing{Accept: true})).To(HaveField("Failed()", true))
		Expect(policyOf(w)).To(Equal(trustModels))
	})

	It("leaves simulated answers in place when only a good key's is imported", func(ctx SpecContext) {
		w := onboarded(audittest.Gated(), "acme")
		edit(w.CassettePath("acme"), strings.NewReplacer("origin: live", "origin: simulated").Replace)
		saved := filepath.Join(GinkgoT().TempDir(), "saved.txt")
		Expect(os.WriteFile(saved, []byte("HTTP/1.1 200 OK\n\n"+list.Body), 0o600)).To(Succeed())
		Expect(Import(ctx, w, Importing{ID: "acme", Path: saved, Credential: values.Good, Probe: models})).
			To(And(HaveField("ReplacedSimulated", false), HaveField("Taken", HaveLen(1)), HaveField("Failed()", false)))

		By("a live run then keeps that answer, and none of the simulated ones")
		refreshed(ctx, w, audittest.Gated(), false)
		Expect(Results(w)).To(HaveExactElements(
			And(HaveField("Evidence", values.Imported), HaveField("Confidence", values.Confirmed))))
	})
})

var _ = Describe("The pull request", func() {
	It("tells an unsafe change once, in a row and a curl line", func(ctx SpecContext) {
		r := refreshed(ctx, onboarded(audittest.Gated(), "acme"), audittest.PublicModels(), false)
		Expect(r.CommitMessage()).To(HavePrefix("Change the key check of acme (unsafe)\n"))
		curl := "    curl -sS -i -A probeaudit/" + version.Number() +
			` -H "Authorization: Bearer definitely-not-a-real-key"`
		whatChanged, _, _ := strings.Cut(aboveTheFold(r), "### The new checks")
		Expect(whatChanged).To(Equal("| Provider | What changed | Your users' keys | New check |\n" +
			"| --- | --- | --- | --- |\n" +
			"| `acme` | **Unsafe.** `GET /models` answered bad keys with 401, and now answers 200. " +
			"| Until this is merged, they show as not verified. | `POST /chat/completions` |\n\n" +
			"To see what changed:\n\n" + curl + ` "https://acme.example/models"` + "\n\n"))
		Expect(r.PullRequest()).NotTo(Or(ContainSubstring("--accept"), ContainSubstring("Wrote")))
	})

	DescribeTable("shows the new check at work",
		func(ctx SpecContext, hadKey, hasKey bool, aboutGoodKey string) {
			w := Workspace{Dir: GinkgoT().TempDir()}
			Expect(Onboard(ctx, w, Onboarding{Live: liveFrom(audittest.Gated(), hadKey), Provider: acme})).
				Error().NotTo(HaveOccurred())
			Expect(aboveTheFold(refreshed(ctx, w, audittest.PublicModels(), hasKey))).To(MatchRegexp(
				"`acme`: `POST /chat/completions` answered a bad key with `401 key_rejected` on [-0-9]+, " +
					"so such a key shows as invalid.\n\n" +
					`    curl .*definitely-not-a-real-key.* -d .*"https://acme.example/chat/completions"\n\n` +
					aboutGoodKey))
		},
		Entry("with a good key's pass", true, true, "A good key has passed it, with `400 body_rejected` on"),
		Entry("and says if it is not confirmed as the old one was", true, false,
			`\*\*The old probe was confirmed, and the new one is not.*\n\n    probeaudit record acme --key-stdin`),
		Entry("or if neither is", false, false, `No good key has passed it yet.*\n\n    probeaudit record acme`),
	)

	It("shows what each route answered, if none can check a key", func(ctx SpecContext) {
		open := script{models: {Any: list}, chat: {Any: badBody}}
		Expect(aboveTheFold(refreshed(ctx, onboarded(audittest.Gated(), "acme"), open, false))).
			To(MatchRegexp("sends no probe. `GET /models` .*`200 ok`.* `POST /chat/completions` .*`400 body_rejected`"))
	})

	It("does not say that no route checks keys, if its own key kept it from adopting one", func(ctx SpecContext) {
		today := script{models: {Any: list}, chat: {Good: noCredit, Bad: denied}}
		Expect(aboveTheFold(refreshed(ctx, onboarded(audittest.Gated(), "acme"), today, true))).
			To(And(ContainSubstring("adopts no other route"), Not(ContainSubstring("No route checks"))))
	})

	It("names three providers in its title, and counts the rest", func(ctx SpecContext) {
		gone := audittest.Gated().With(models, route{Any: audittest.NotFound})
		Expect(refreshed(ctx, onboarded(audittest.Gated(), "a", "b", "c", "d", "e"), gone, false).CommitMessage()).
			To(HavePrefix("Change the key checks of a, b, c and 2 more\n"))
	})

	It("has a row for a route that starts to serve callers with no key", func(ctx SpecContext) {
		open := audittest.Gated().With(models, route{Keys: denied, Any: list})
		Expect(aboveTheFold(refreshed(ctx, onboarded(audittest.Gated(), "acme"), open, false))).
			To(ContainSubstring("answered callers with no key with 401, and now answers 200."))
	})

	It("shows where a provider has moved to, and the command that takes it", func(ctx SpecContext) {
		location := http.Header{"Location": {"https://me:pw@new.example/v2/models?session=PRIVATE"}}
		moved := script{"*": {Any: reply{Status: http.StatusPermanentRedirect, Header: location}}}
		r := refreshed(ctx, onboarded(audittest.Gated(), "acme"), moved, false)
		Expect(aboveTheFold(r)).To(MatchRegexp("(?s)Needs a person.*`https://new.example/v2/models`.*" +
			"onboard acme --force --base-url https://new.example/v2 "))
		Expect(r.PullRequest()).NotTo(Or(ContainSubstring("PRIVATE"), ContainSubstring("pw")))
	})
})

func rendered(r report.Report, format string) string {
	GinkgoHelper()
	var b strings.Builder
	Expect(r.Write(&b, report.Format(format))).To(Succeed())
	return b.String()
}

var _ = Describe("The reports of a refresh", func() {
	DescribeTable("advise no command that the job has run",
		func(ctx SpecContext, today script) {
			r := refreshed(ctx, onboarded(audittest.Gated(), "acme"), today, false)
			Expect(r.Failed()).To(BeTrue())
			for _, format := range report.Formats() {
				Expect(rendered(r.Report, format)).
					NotTo(MatchRegexp("--accept|calls a bad key valid|The policy says"), format)
			}
		},
		Entry("after an unsafe policy", audittest.PublicModels()),
		Entry("after a route has gone", audittest.Gated().With(models, route{Any: audittest.NotFound})),
	)

	It("show the policy that it saved", func(ctx SpecContext) {
		r := refreshed(ctx, onboarded(audittest.Gated(), "acme"), audittest.PublicModels(), false)
		Expect(rendered(r.Report, "html")).To(And(
			ContainSubstring(`data-result="was unsafe"`),
			ContainSubstring("<td><code>"+trustModels.String()+"</code></td><td><code>"+trustChat.String()),
			ContainSubstring("Policy: <code>"+trustChat.String()),
			ContainSubstring("POST /chat/completions&nbsp;★"), Not(ContainSubstring("GET /models&nbsp;★"))))
		Expect(rendered(r.Report, "junit")).To(ContainSubstring("Policy:    " + trustChat.String()))
	})

	It("show the verdict that a hold has kept, and the command that is still to run", func(ctx SpecContext) {
		locked := script{"*": {Good: troubles["locked"], Bad: denied}}
		r := refreshed(ctx, onboarded(audittest.Gated(), "acme"), locked, true)
		Expect(rendered(r.Report, "html")).To(And(
			ContainSubstring("Derived: <code>"+trustModels.String()), ContainSubstring("--with-keys --accept")))
	})
})

var _ = Describe("Upgrading", func() {
	It("keeps a key's variable with the user's own address, and says so", func(ctx SpecContext) {
		w := onboarded(audittest.Gated(), "groq")
		cassette := read(w.CassettePath("groq"))
		Expect(Upgrade(ctx, w, []string{"groq"})).To(HaveField("Notes", HaveExactElements(HaveField("ID", "groq"))))
		Expect(w.Lookup("groq")).To(And(HaveField("BaseURL", acme.BaseURL), HaveField("Key.Env", BeEmpty()),
			HaveField("Policy", trustModels), HaveField("Name", "Groq")))
		Expect(read(w.CassettePath("groq"))).To(Equal(cassette))
	})

	It("removes no header", func(ctx SpecContext) {
		w := Workspace{Dir: GinkgoT().TempDir()}
		Expect(Init(ctx, w, []string{"groq"})).Error().NotTo(HaveOccurred())
		edit(w.ProviderPath("groq"), func(file string) string { return file + "headers: {X-Project: blue}\n" })
		Expect(Upgrade(ctx, w, []string{"groq"})).To(HaveField("Notes", BeEmpty()))
		Expect(w.Lookup("groq")).To(HaveField("Headers", HaveKeyWithValue("X-Project", "blue")))
	})
})

var _ = DescribeTable(
	"The job calls for a person",
	func(ctx SpecContext, today route, maxAge time.Duration, want string) {
		options := Refreshing{Drifting: Drifting{Live: liveFrom(script{"*": today}, true), MaxAge: maxAge}}
		r, err := Refresh(ctx, onboarded(audittest.Gated(), "acme"), options)
		Expect(err).NotTo(HaveOccurred())
		Expect(r.Attention()).To(MatchRegexp(want))
	},
	Entry("if its key has expired", route{Any: denied}, time.Hour, "^acme: The job's key fails.*Replace the key"),
	Entry("if its key fares worse than it did", route{Good: troubles["locked"], Bad: denied}, time.Hour,
		"key fails.*record acme --with-keys --accept"),
	Entry("if its key has no credit", route{Good: noCredit, Bad: denied}, time.Hour, "key fails"),
	Entry("if the routes are gone", route{Any: audittest.NotFound}, time.Hour, "has moved"),
	Entry("not if only its key meets an outage", route{Good: outage, Bad: denied}, time.Hour, "^$"),
	Entry("not for a redirect to a status page", route{Any: errorPages[1]}, time.Hour, "^$"),
	Entry("not for a maintenance page", route{Any: errorPages[2]}, time.Hour, "^$"),
	Entry("unless that lasts", route{Any: errorPages[2]}, time.Nanosecond, "no clear answer since"),
	Entry("or an outage does", route{Any: outage}, time.Nanosecond, "no clear answer since"),
)
