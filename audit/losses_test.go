package audit

import (
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"sync"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/probeaudit/probeaudit/audit/audittest"
	"github.com/probeaudit/probeaudit/providers"
)

// pulling returns a run with no key, during which a file is replaced.
func pulling(path, content string) Live {
	live := liveFrom(nil, false)
	pull := sync.OnceValue(func() error { return os.WriteFile(path, []byte(content), 0o600) })
	live.Transport = roundTripper(func(r *http.Request) (*http.Response, error) {
		if err := pull(); err != nil {
			return nil, err
		}
		return audittest.Config{Script: audittest.Gated()}.RoundTrip(r)
	})
	return live
}

var _ = Describe("A cassette that is pulled during a run", func() {
	var w Workspace
	var pulled string
	BeforeEach(func(ctx SpecContext) {
		w = onboarded(audittest.Gated(), "acme")
		pulled = read(w.CassettePath("acme"))
		Expect(Record(ctx, w, Recording{Live: liveFrom(audittest.Gated(), false), Force: true})).
			Error().NotTo(HaveOccurred())
		Expect(read(w.CassettePath("acme"))).NotTo(ContainSubstring("credential: good"))
	})
	commands := map[string]func(SpecContext, Live) error{
		"record": func(ctx SpecContext, live Live) error {
			_, err := Record(ctx, w, Recording{Live: live, Refresh: true})
			return err
		},
		"record --force": func(ctx SpecContext, live Live) error {
			_, err := Record(ctx, w, Recording{Live: live, Refresh: true, Force: true})
			return err
		},
		"refresh": func(ctx SpecContext, live Live) error {
			_, err := Refresh(ctx, w, Refreshing{Drifting: Drifting{Live: live}})
			return err
		},
		"onboard": func(ctx SpecContext, live Live) error {
			_, err := Onboard(ctx, w, Onboarding{Live: live, Provider: acme, Force: true})
			return err
		},
	}
	for name, command := range commands {
		It("keeps its answers through "+name, func(ctx SpecContext) {
			Expect(command(ctx, pulling(w.CassettePath("acme"), pulled))).To(Succeed())
			Expect(read(w.CassettePath("acme"))).To(ContainSubstring("credential: good"))
			Expect(read(w.DocumentPath())).To(ContainSubstring("| confirmed |"))
		})

		It("is left alone by "+name+" if it cannot be merged", func(ctx SpecContext) {
			moved := strings.ReplaceAll(pulled, "acme.example", "new.example")
			for _, content := range []string{moved, "<<<<<<< ours\n"} {
				Expect(
					command(ctx, pulling(w.CassettePath("acme"), content)),
				).To(MatchError(ContainSubstring("acme.yaml")))
				Expect(read(w.CassettePath("acme"))).To(Equal(content))
			}
		})
	}
})

var _ = DescribeTable("What a good key has shown against a probe outlives an edit of the address",
	func(ctx SpecContext, kind providers.Type, s script) {
		w, p := Workspace{Dir: GinkgoT().TempDir()}, acme
		p.Type, p.BaseURL = kind, "https://acme.example/v1"
		live := func(withKey bool) Live {
			l := liveFrom(nil, withKey)
			l.Transport, l.Getenv = audittest.Config{Type: kind, Script: s}, func(string) string { return p.BaseURL }
			return l
		}
		verdict := func() providers.Verdict {
			saved, err := w.Lookup("acme")
			Expect(err).NotTo(HaveOccurred())
			return saved.Policy.Effective().Verdict
		}
		Expect(Onboard(ctx, w, Onboarding{Live: live(true), Provider: p})).Error().NotTo(HaveOccurred())

		respelled := providers.Provider{ID: "acme", BaseURL: "${ACME_URL}"}
		Expect(Onboard(ctx, w, Onboarding{Live: live(false), Provider: respelled, Force: true})).
			Error().NotTo(HaveOccurred())
		Expect(verdict()).To(Equal(providers.VerdictUnsupported))

		edit(w.ProviderPath("acme"), strings.NewReplacer("${ACME_URL}", p.BaseURL).Replace)
		Expect(Record(ctx, w, Recording{Live: live(false), Accept: true})).Error().NotTo(HaveOccurred())
		Expect(verdict()).To(Equal(providers.VerdictUnsupported))

		Expect(Record(ctx, w, Recording{Live: live(false), Accept: true, Force: true})).Error().NotTo(HaveOccurred())
		Expect(verdict()).To(Equal(providers.VerdictProbe), "only record --force forgets")
	},
	Entry("a completion", providers.TypeOpenAICompat,
		script{"GET /v1/models": {Any: list}, "POST /v1/chat/completions": {Good: list, Bad: denied}}),
	Entry("a completion, where the edit renames the probe", providers.TypeAnthropic,
		script{"GET /v1/models": {Any: list}, "POST /v1/messages": {Good: list, Bad: denied}}),
	Entry("a rejection", providers.TypeOpenAICompat,
		script{"GET /v1/models": {Any: denied}, "POST /v1/chat/completions": {Any: badBody}}),
)

var _ = DescribeTable("The settings may not name a file", func(ctx SpecContext, path string) {
	w := onboarded(audittest.Gated(), "acme")
	Expect(os.Mkdir(filepath.Join(w.Dir, ".git"), 0o700)).To(Succeed())
	Expect(os.Symlink(GinkgoT().TempDir(), filepath.Join(w.Dir, "link"))).To(Succeed())
	Expect(os.Symlink(".git", filepath.Join(w.Dir, "git"))).To(Succeed())
	for _, setting := range []string{"document: " + path, "exports: {python: " + path + "}"} {
		Expect(os.WriteFile(filepath.Join(w.Dir, ".probeaudit.yaml"), []byte(setting), 0o600)).To(Succeed())
		Expect(
			Audit(ctx, w, Auditing{}),
		).Error().
			To(MatchError(ContainSubstring(".probeaudit.yaml:1: names a file outside")))
		Expect(filepath.Join(w.Dir, path)).NotTo(BeAnExistingFile())
	}
},
	Entry("above the repository", "../outside.py"),
	Entry("behind a link that leads out", "link/new/outside.py"),
	Entry("in .git", ".git/hooks/pre-commit"),
	Entry("behind a link into .git", "git/hooks/pre-commit"),
)

var _ = It("An upgrade only adds to a provider's lists", func(ctx SpecContext) {
	w := Workspace{Dir: GinkgoT().TempDir()}
	file := "id: groq\ntype: openai-compat\nbase_url: https://api.groq.com/openai/v1\n" +
		"key: {prefixes: [own_], other_kinds: [eyJ]}\nprobes: [GET /me]\nsiblings: [ours]\n"
	Expect(os.MkdirAll(w.CatalogDir(), 0o700)).To(Succeed())
	Expect(os.WriteFile(w.ProviderPath("groq"), []byte(file), 0o600)).To(Succeed())
	Expect(Upgrade(ctx, w, []string{"groq"})).Error().NotTo(HaveOccurred())
	Expect(w.Lookup("groq")).To(And(
		HaveField("Key.Prefixes", HaveExactElements("own_", "gsk_")), HaveField("Key.OtherKinds", ConsistOf("eyJ")),
		HaveField("Probes", ConsistOf(providers.Probe("GET /me"))), HaveField("Siblings", ConsistOf("ours"))))
	Expect(CompareWithCatalog(w)).To(HaveField("IsDue()", false))
})
