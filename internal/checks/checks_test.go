package checks_test

import (
	"net/http"
	"slices"
	"strconv"
	"testing"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/probeaudit/probeaudit/audit/audittest"
	"github.com/probeaudit/probeaudit/internal/checks"
	"github.com/probeaudit/probeaudit/internal/trust"
	"github.com/probeaudit/probeaudit/providers"
	"github.com/probeaudit/probeaudit/providers/keys"
)

func TestChecks(t *testing.T) {
	RegisterFailHandler(Fail)
	RunSpecs(t, "Checks")
}

var checker = checks.Checker{Gate: trust.NewGate(func(string) string { return "" }, false)}

// at returns a provider that follows a script, with a key from the variable SHARED.
func at(id string, script audittest.Script, key string) checks.Subject {
	server := audittest.Start(audittest.Config{Base: "/v1", Script: script})
	DeferCleanup(server.Close)
	credential := keys.Given("variable SHARED", key)
	credential.Variable = "SHARED"
	policy := providers.Policy{
		Verdict:    providers.VerdictProbe,
		Probe:      "GET /models",
		Classifier: providers.ClassifyAuthGated,
	}
	return checks.Subject{
		Provider: providers.Provider{
			ID:      id,
			Type:    providers.TypeOpenAI,
			BaseURL: server.URL,
			Policy:  policy,
		},
		Credential: credential,
	}
}

var _ = DescribeTable(
	"The advice at an endpoint",
	func(ctx SpecContext, script audittest.Script, key, want string) {
		s := at("acme", script, key)
		s.Provider.BaseURL += "/chat/completions"
		s.Provider.Siblings, s.Provider.Note = []string{"acme-china"}, "Plan keys fail."
		Expect(checker.AtEndpoint(ctx, s)).To(HaveField("Next", MatchRegexp(want)))
	},
	Entry(
		"is to save the address that worked",
		audittest.Gated(),
		audittest.GoodKey,
		`/v1, so put that one into your app\.$`,
	),
	Entry("is no such thing where no API answered", audittest.Script{}, audittest.GoodKey, `was tried is \S+/v1\.$`),
	Entry(
		"names the provider whose prefix a key has",
		audittest.Gated(),
		"sk-ant-api03-Zx9Cv8Bn7Mq6Wr5Ty4Ui3",
		"keys of anthropic",
	),
	Entry(
		"gives the siblings and the note for a key that is refused and not invalid",
		audittest.Script{
			"*": {Good: audittest.Reply{Status: 403}, Bad: audittest.Unauthorized},
		},
		audittest.GoodKey,
		`acme-china\. Note: Plan keys fail`,
	),
)

var _ = DescribeTable(
	"A key that two providers share",
	func(ctx SpecContext, west audittest.Script, want ...string) {
		rejectsAll := audittest.Script{"*": {Any: audittest.Unauthorized}}
		results, err := checker.All(
			ctx,
			[]checks.Subject{at("east", rejectsAll, audittest.GoodKey), at("west", west, audittest.GoodKey)},
		)
		Expect(err).NotTo(HaveOccurred())
		var got []string
		for _, r := range results {
			got = append(got, r.Provider+" "+string(r.Outcome))
		}
		Expect(got).To(Equal(want))
	},
	Entry("is valid if one accepts it", audittest.Gated(), "west valid"),
	Entry("is not invalid while one is down", audittest.Script{"*": {Any: audittest.BadGateway}}, "west unverified"),
	Entry(
		"is invalid if both reject it",
		audittest.Script{"*": {Any: audittest.Unauthorized}},
		"east invalid",
		"west invalid",
	),
)

var _ = It("The finder names the keys that it passed over", func() {
	file, shell := map[string]string{"A": "one", "B": "two", "C": " one "}, map[string]string{"A": "three", "B": "two"}
	finder := checks.Finder{
		Resolver: keys.Resolver{Getenv: func(name string) string { return file[name] }},
		Shell:    func(name string) string { return shell[name] },
	}
	p := providers.Provider{Key: providers.KeyFacts{Env: "A", OtherEnvs: []string{"B", "C"}}}
	Expect(finder.Subject(p)).To(HaveField("PassedOver", []string{"the shell's A", "B"}))
})

var _ = It("A silent host is not asked about each of its providers", func(ctx SpecContext) {
	hanging := audittest.Script{"*": {Any: audittest.Reply{Fault: audittest.Hang}}}
	server := audittest.Start(audittest.Config{Script: hanging})
	DeferCleanup(server.Close)
	subjects := slices.Repeat([]checks.Subject{at("acme", nil, audittest.GoodKey)}, 24)
	for i := range subjects {
		subjects[i].Provider.BaseURL = server.URL + "/" + strconv.Itoa(i)
	}
	hasty := checker
	hasty.Options = []providers.Option{providers.WithTimeout(100 * time.Millisecond)}
	Expect(hasty.Each(ctx, subjects)).To(HaveEach(HaveField("Failure", BeEquivalentTo("timeout"))))
	Expect(len(server.Requests())).To(BeNumerically("<=", 8))
})

var _ = It("A key is not sent back to the provider on whose host it was rejected", func(ctx SpecContext) {
	rejecting := audittest.Config{Script: audittest.Script{"*": {Any: audittest.Unauthorized}}}
	offline := checker
	offline.Options = []providers.Option{providers.WithHTTPClient(&http.Client{Transport: rejecting})}
	adviceAt := func(address string) string {
		s := checks.Subject{Provider: providers.Provider{BaseURL: address}, Credential: keys.Given("", "gsk_typo")}
		offline.Gate = checker.Gate.WithTyped(s.Provider)
		checked, err := offline.AtEndpoint(ctx, s)
		Expect(err).NotTo(HaveOccurred())
		return checked.Next
	}
	Expect(adviceAt("https://acme.example/v1")).To(ContainSubstring("keys of groq"))
	Expect(adviceAt("https://api.groq.com/other/v1")).NotTo(ContainSubstring("keys of groq"))
})

var _ = It("A model that does not exist is blamed for that", func(ctx SpecContext) {
	gone := audittest.Reply{Status: 404, Body: `{"error":{"type":"not_found_error","message":"no such thing: acme-9"}}`}
	s := at("acme", audittest.Script{"*": {Any: gone}}, audittest.GoodKey)
	s.Provider.Model = "acme-9"
	Expect(checker.ByPrompt(ctx, s)).To(HaveField("Result.Reason", BeEquivalentTo("model_error")))
})

var _ = It("A key that only the model list refuses is told so", func(ctx SpecContext) {
	shut := audittest.Gated().With("GET /models", audittest.Route{Any: audittest.Unauthorized})
	Expect(checker.ByPolicy(ctx, at("acme", shut, audittest.GoodKey))).
		To(HaveField("Next", ContainSubstring("fail to list models")))
})
