package audit

import (
	"context"
	"net/http"
	"strings"
	"sync"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/probeaudit/probeaudit/audit/audittest"
	"github.com/probeaudit/probeaudit/internal/values"
	"github.com/probeaudit/probeaudit/providers"
	"github.com/probeaudit/probeaudit/report"
)

// underV1 returns a script's routes with /v1 before their paths.
func underV1(s script) script {
	moved := script{}
	for probe, r := range s {
		moved[providers.Probe(strings.Replace(string(probe), " /", " /v1/", 1))] = r
	}
	return moved
}

func onboardedAs(p providers.Provider, s script) Workspace {
	GinkgoHelper()
	w := Workspace{Dir: GinkgoT().TempDir()}
	Expect(Onboard(context.Background(), w, Onboarding{Live: liveFrom(s, true), Provider: p})).
		Error().NotTo(HaveOccurred())
	return w
}

// drifted runs drift with a good key, and returns the one result, and each request as "probe credential".
func drifted(ctx SpecContext, w Workspace, s script) (result report.Provider, sent []string) {
	GinkgoHelper()
	var mutex sync.Mutex
	live := liveFrom(s, true)
	live.Transport = roundTripper(func(r *http.Request) (*http.Response, error) {
		mutex.Lock()
		defer mutex.Unlock()
		request := audittest.Config{}.Identify(r)
		sent = append(sent, string(request.Probe)+" "+string(request.Credential))
		found, _ := s.Reply(request.Probe, request.Credential)
		return audittest.Config{Script: script{"*": {Any: found}}}.RoundTrip(r)
	})
	r, err := Drift(ctx, w, Drifting{Live: live})
	Expect(err).NotTo(HaveOccurred())
	return r.Providers[0], sent
}

var _ = Describe("A provider whose routes have moved", func() {
	const root, v1 = "https://acme.example", "https://acme.example/v1"
	gated, public := audittest.Gated(), audittest.PublicModels()
	onlyList := script{"GET /v1/models": gated[models], chat: gated[chat]}
	at := func(base string) providers.Provider {
		p := withModel
		p.BaseURL = base
		return p
	}

	DescribeTable("is told where they answer, first, and loses nothing",
		func(ctx SpecContext, from string, before, now script, to string) {
			w := onboardedAs(at(from), before)
			files, lead, command := filesOf(w), "The API answers at "+to+" now", "acme --force --base-url "+to+" "
			leads := HaveExactElements(
				And(HaveField("Text", HavePrefix(lead)), HaveField("Fix", ContainSubstring(command))))

			result, _ := drifted(ctx, w, now)
			Expect(result).To(And(HaveField("Drift", values.DriftChanged), HaveField("Findings", leads)))
			Expect(Record(ctx, w, Recording{Live: liveFrom(now, true), Accept: true})).
				To(HaveField("Providers", HaveExactElements(HaveField("Findings", leads))))
			job := refreshed(ctx, w, now, true)
			Expect(job.Attention()).To(And(HavePrefix("acme: "+lead), ContainSubstring(command)))
			Expect(strings.Count(aboveTheFold(job), command)).To(Equal(1))
			for _, format := range report.Formats() {
				Expect(rendered(job.Report, format)).To(ContainSubstring(command), format)
			}
			Expect(rendered(job.Report, "table")).To(MatchRegexp(`\nacme: [a-z ]+\n  ` + lead))
			Expect(filesOf(w)).To(Equal(files))

			Expect(Onboard(ctx, w, Onboarding{Live: liveFrom(now, true), Provider: at(to), Force: true})).
				Error().NotTo(HaveOccurred())
			result, _ = drifted(ctx, w, now)
			Expect(result).To(And(HaveField("Drift", values.DriftNone), HaveField("Verdict", providers.VerdictProbe)))
		},
		Entry("under /v1", root, gated, underV1(gated), v1),
		Entry("out from under /v1", v1, underV1(gated), gated, root),
		Entry("even if only the model list has", root, gated, onlyList, v1),
		Entry("with a check on the chat route", root, public, underV1(public), v1),
		Entry("and left a web page behind", root, gated, underV1(gated).With("*", route{Any: errorPages[2]}), v1),
	)

	It("is asked there once, with the junk key", func(ctx SpecContext) {
		_, sent := drifted(ctx, onboarded(gated, "acme"), underV1(gated))
		var there []string
		Expect(sent).To(ContainElement(ContainSubstring("/v1"), &there))
		Expect(there).To(HaveExactElements("GET /v1/models junk"))
	})

	It("is only warned of while its check has not moved", func(ctx SpecContext) {
		now := script{"GET /v1/models": public[models], chat: public[chat]}
		job := refreshed(ctx, onboarded(public, "acme"), now, true)
		Expect(job.Failed()).To(BeFalse())
		Expect(job.Attention()).To(HavePrefix("acme: Part of the API answers at " + v1))
		Expect(strings.Count(aboveTheFold(job), "--base-url "+v1)).To(Equal(1))
	})

	It("still loses a policy that lets bad keys in", func(ctx SpecContext) {
		w := onboarded(gated, "acme")
		job := refreshed(ctx, w, script{models: {Any: list}, "POST /v1/chat/completions": gated[chat]}, true)
		Expect(policyOf(w)).To(Equal(unsupported))
		Expect(job.Attention()).To(ContainSubstring("--base-url " + v1))
	})

	It("is shown with its variable, and not with the value", func(ctx SpecContext) {
		GinkgoT().Setenv("ACME_HOST", "private.example")
		w := Workspace{Dir: GinkgoT().TempDir()}
		Expect(Onboard(ctx, w, Onboarding{Live: liveFrom(gated, false), Provider: at("https://${ACME_HOST}")})).
			Error().NotTo(HaveOccurred())
		Expect(refreshed(ctx, w, underV1(gated), false).Attention()).
			To(And(ContainSubstring("--base-url 'https://${ACME_HOST}/v1'"), Not(ContainSubstring("private"))))
	})

	It("is not sent to a shorter address to which its type adds /v1 again", func(ctx SpecContext) {
		p := at(v1)
		p.Type = providers.TypeAnthropic
		serve := func(probe providers.Probe) Live {
			live := liveFrom(nil, false)
			live.Transport = audittest.Config{Type: p.Type, Script: script{probe: gated[models]}}
			return live
		}
		w := Workspace{Dir: GinkgoT().TempDir()}
		Expect(Onboard(ctx, w, Onboarding{Live: serve("GET /v1/models"), Provider: p})).Error().NotTo(HaveOccurred())
		Expect(Drift(ctx, w, Drifting{Live: serve(models)})).To(HaveField("Providers",
			HaveExactElements(And(HaveField("Drift", values.DriftChanged), HaveField("Move", BeNil())))))
	})
})

var _ = It("A 404 on record with no +model answer is no drift, and record finds the check", func(ctx SpecContext) {
	s := script{models: {Any: list}, chat: {Any: audittest.NotFound}, chatModel: {Good: badBody, Bad: denied}}
	w := onboarded(s, "acme")
	edit(w.ProviderPath("acme"), func(file string) string { return file + "model: small\n" })
	Expect(Audit(ctx, w, Auditing{Accept: true})).To(HaveField("Failed()", BeFalse()))

	result, sent := drifted(ctx, w, s)
	Expect(result.Drift).To(Equal(values.DriftNone))
	Expect(sent).NotTo(ContainElement(ContainSubstring("+model")))
	Expect(refreshed(ctx, w, s, true).Patch).To(BeEmpty())

	Expect(Record(ctx, w, Recording{Live: liveFrom(s, true), Accept: true})).To(HaveField("Failed()", BeFalse()))
	Expect(policyOf(w).Probe).To(Equal(chatModel))
})
