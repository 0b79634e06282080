package trust_test

import (
	"context"
	"errors"
	"net/http"
	"os"
	"path/filepath"
	"testing"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/probeaudit/probeaudit/internal/core"
	"github.com/probeaudit/probeaudit/internal/trust"
	"github.com/probeaudit/probeaudit/providers"
	"github.com/probeaudit/probeaudit/providers/keys"
)

func TestTrust(t *testing.T) {
	RegisterFailHandler(Fail)
	RunSpecs(t, "Trust")
}

const (
	far  = "https://far.example/v1"
	groq = "https://api.groq.com/openai/v1"
)

var approvalsFile string

var _ = BeforeEach(func() {
	home := GinkgoT().TempDir()
	GinkgoT().Setenv("PROBEAUDIT_HOME", home)
	approvalsFile = filepath.Join(home, "approvals.json")
})

func getenv(name string) string {
	return map[string]string{"OTHER": "hushed", "LOCAL": "http://localhost:1", "REMOTE": far}[name]
}

// at returns a provider with a policy, whose header names the given variable, if any.
func at(id, address, variable string) providers.Provider {
	p := providers.Provider{ID: id, Type: providers.TypeOpenAICompat, BaseURL: address}
	p.Policy = providers.Policy{
		Verdict: providers.VerdictProbe, Probe: "GET /models", Classifier: providers.ClassifyAuthGated,
	}
	if variable != "" {
		p.Headers = map[string]string{"X-Note": "${" + variable + "}"}
	}
	return p
}

var (
	none   keys.Credential
	stored = keys.Given("the store", "sk-key")
)

func from(variable string) keys.Credential {
	c := stored
	c.Variable = variable
	return c
}

func profileOf(id string) keys.Credential {
	c := stored
	c.ProfileID = id
	return c
}

// A network notes that it was reached, and dials nothing.
type network struct{ reached bool }

func (n *network) RoundTrip(*http.Request) (*http.Response, error) {
	n.reached = true
	return &http.Response{StatusCode: http.StatusNotFound}, nil
}

// passes reports whether a request gets through the gate, and requires a live run and a single call to agree on that.
func passes(ctx context.Context, gate trust.Gate, p providers.Provider, c keys.Credential) bool {
	GinkgoHelper()
	n := &network{}
	list := func(ctx context.Context, p providers.Provider, key string, options ...providers.Option) error {
		_, err := providers.ListModels(ctx, p, key, options...)
		return err
	}
	_, refusal := trust.Send(ctx, gate, p, c, list, providers.WithHTTPClient(&http.Client{Transport: n}))
	_, _, err := gate.Admit(p, c)
	Expect(errors.As(refusal, new(*trust.Refusal))).To(Equal(!n.reached))
	Expect(errors.As(err, new(*trust.Refusal))).To(Equal(!n.reached))
	return n.reached
}

var _ = Describe("With no approval", func() {
	DescribeTable("the gate passes", func(ctx SpecContext, p providers.Provider, c keys.Credential) {
		Expect(passes(ctx, trust.NewGate(getenv, false), p, c)).To(BeTrue())
	},
		Entry("the catalog's stored key", at("groq", groq, ""), stored),
		Entry("the catalog's variable, under any id", at("mine", groq+"/", ""), from("GROQ_API_KEY")),
		Entry("anything to loopback", at("acme", "http://127.0.0.1:1", "OTHER"), stored),
		Entry("anything to a variable that is loopback", at("acme", "${LOCAL}", "OTHER"), stored),
		Entry("a request with no secret", at("acme", far, ""), none),
	)

	DescribeTable("the gate stops", func(ctx SpecContext, p providers.Provider, c keys.Credential) {
		Expect(passes(ctx, trust.NewGate(getenv, false), p, c)).To(BeFalse())
	},
		Entry("the catalog's key at another address", at("groq", far, ""), stored),
		Entry("the catalog's key at another path", at("groq", groq+"/tenant", ""), from("GROQ_API_KEY")),
		Entry("another provider's variable at the catalog's address", at("groq", groq, ""), from("OPENAI_API_KEY")),
		Entry("another provider's profile there", at("groq", groq, ""), profileOf("openai")),
		Entry("a header's variable there", at("groq", groq, "OTHER"), none),
		Entry("a variable in the host's name", at("acme", "https://${OTHER}.far.example", ""), none),
		Entry("a key to a variable that is not loopback", at("acme", "${REMOTE}", ""), stored),
		Entry("a retired provider's key", at("clarifai", "https://api.clarifai.com/v2/ext/openai/v1", ""), stored),
	)

	It("a typed address gets the key and the typed variables, and none of the file's", func(ctx SpecContext) {
		typed := func(p providers.Provider) trust.Gate { return trust.NewGate(getenv, false).WithTyped(p) }
		p := at("acme", far, "OTHER")
		Expect(passes(ctx, typed(p), p, stored)).To(BeTrue())
		Expect(passes(ctx, typed(at("", far, "")), p, stored)).To(BeFalse())
		Expect(passes(ctx, typed(at("", "", "OTHER")), p, none)).To(BeFalse())
	})

	It("a check that sends nothing gives its own reason", func(ctx SpecContext) {
		p := at("acme", far, "OTHER")
		p.Policy = providers.Policy{}
		Expect(trust.Send(ctx, trust.NewGate(getenv, false), p, stored, providers.Check)).
			To(HaveField("Reason", core.ReasonNoProbe))
	})
})

var _ = Describe("An approval", func() {
	p := at("acme", far, "OTHER")
	p.Key.Env = "ACME_API_KEY"
	gate := func() trust.Gate { return trust.NewGate(getenv, false) }

	It("covers the provider's secrets at its whole address, until it is withdrawn", func(ctx SpecContext) {
		Expect(trust.Approve(ctx, trust.Approvals{}.Lacking(p))).To(Succeed())
		Expect(passes(ctx, gate(), p, stored)).To(BeTrue())
		Expect(passes(ctx, gate(), p, from("ACME_API_KEY"))).To(BeTrue())
		Expect(passes(ctx, gate(), p, from("OPENAI_API_KEY"))).To(BeFalse())
		Expect(passes(ctx, gate(), at("acme", far+"/tenant", ""), stored)).To(BeFalse())

		approvals, err := trust.Load()
		Expect(err).NotTo(HaveOccurred())
		Expect(approvals.Lacking(p)).To(BeEmpty())
		Expect(trust.Withdraw(ctx, approvals.Of(p))).To(Succeed())
		Expect(passes(ctx, gate(), p, stored)).To(BeFalse())
	})

	It("from the command line leaves out the variables that only the file names", func(ctx SpecContext) {
		Expect(gate().WithTyped(at("", far, "")).ApproveTyped(ctx, p, "ACME_API_KEY")).To(Succeed())
		Expect(passes(ctx, gate(), at("acme", far, ""), from("ACME_API_KEY"))).To(BeTrue())
		Expect(passes(ctx, gate(), p, none)).To(BeFalse())
	})

	DescribeTable("in a damaged file allows nothing, and is not overwritten", func(ctx SpecContext, content string) {
		Expect(os.WriteFile(approvalsFile, []byte(content), 0o600)).To(Succeed())
		namesTheFile := MatchError(HavePrefix(approvalsFile))
		Expect(gate().Admit(p, stored)).Error().To(namesTheFile)
		Expect(trust.Send(ctx, gate(), p, stored, providers.Check)).Error().To(namesTheFile)
		Expect(trust.Approve(ctx, trust.Approvals{}.Lacking(p))).To(namesTheFile)
		Expect(os.ReadFile(approvalsFile)).To(BeEquivalentTo(content))
	},
		Entry("that is empty", ""),
		Entry("that is cut short", `{"format":1,"approvals":[{"key_of":"acme","base_url":"`+far+`"}`),
		Entry("that is another program's", `{"keys":[]}`),
		Entry("that is newer", `{"format":2,"approvals":[]}`),
		Entry("that has half an approval", `{"format":1,"approvals":[{"base_url":"`+far+`"}]}`),
	)
})

var _ = It("The advice names upgrade first if the catalog has the id elsewhere", func() {
	_, _, err := trust.NewGate(getenv, false).Admit(at("groq", far, ""), stored)
	var refusal *trust.Refusal
	Expect(errors.As(err, &refusal)).To(BeTrue())
	spell := func(command string, ids ...string) string { return command + " " + ids[0] }
	Expect(refusal.Advice(spell)).To(MatchRegexp("`upgrade groq`.*`trust groq`"))
})

var _ = It("A typed address can pick only a provider that is built in, approved or on loopback", func(ctx SpecContext) {
	trusts := func(p providers.Provider) bool {
		return trust.NewGate(getenv, false).WithTyped(providers.Provider{BaseURL: far}).Trusts(p.AsWritten())
	}
	closed := at("acme", far, "")
	closed.Retired = "2026-07-30"
	Expect(trusts(at("groq", groq, ""))).To(BeTrue())
	Expect(trusts(at("acme", "${LOCAL}", "OTHER"))).To(BeTrue())
	Expect(trusts(at("acme", far, ""))).To(BeFalse())
	Expect(trust.Approve(ctx, trust.Approvals{}.Lacking(at("acme", far, "")))).To(Succeed())
	Expect(trusts(at("acme", far, ""))).To(BeTrue())
	Expect(trusts(closed)).To(BeTrue())
	Expect(trusts(at("acme", far, "OTHER"))).To(BeFalse())
})
