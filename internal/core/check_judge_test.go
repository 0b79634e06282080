package core_test

import (
	"cmp"
	"context"
	"encoding/json"
	"flag"
	"fmt"
	"net/http"
	"net/http/httptest"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"
	"pgregory.net/rapid"

	"github.com/probeaudit/probeaudit/audit/audittest"
	"github.com/probeaudit/probeaudit/internal/core"
	"github.com/probeaudit/probeaudit/providers"
)

type reply = audittest.Reply

func says(status int, message string) reply {
	quoted, _ := json.Marshal(message)
	return reply{Status: status, Body: fmt.Sprintf(`{"error":{"message":%s}}`, quoted)}
}

// ownKey is not of the default shape, so that a gate can tell its look-alike from a decoy.
const ownKey = "acme_7Qw2Er9Ty4Ui1Op6As3Df8Gh"

// A gate answers by who is asking. The answers are made up. A caller with no reply of its own gets anyone's.
type gate struct {
	key, lookAlike, decoy, none, anyone reply

	asked []string
}

func (g *gate) RoundTrip(r *http.Request) (*http.Response, error) {
	key := strings.TrimPrefix(r.Header.Get("Authorization"), "Bearer ")
	who, replies := "decoy", []reply{g.decoy, g.anyone}
	switch {
	case key == ownKey:
		who, replies = "key", []reply{g.key, g.anyone}
	case key == "":
		who, replies = "none", []reply{g.none, g.anyone}
	case len(key) == len(ownKey):
		who, replies = "look-alike", []reply{g.lookAlike, g.anyone}
	}
	g.asked = append(g.asked, who)
	for replies[0].Status == 0 {
		replies = replies[1:]
	}
	response := httptest.NewRecorder()
	replies[0].Write(response, key)
	return response.Result(), nil
}

func (g *gate) check(policy providers.Policy, options ...providers.Option) providers.Result {
	p := providers.Provider{Type: providers.TypeOpenAICompat, BaseURL: "https://acme.example", Policy: policy}
	options = append(options, providers.WithHTTPClient(&http.Client{Transport: g}))
	return providers.Check(context.Background(), p, ownKey, options...)
}

func summary(r providers.Result) string { return fmt.Sprintf("%s %s", r.Outcome, r.Reason) }

var (
	gatedPolicy = policy(providers.ClassifyAuthGated)
	chatPolicy  = policy(providers.ClassifyOpenAIChatMalformed)
	zaiPolicy   = policy(providers.ClassifyZAIModels)

	// down asks for a long wait, so that it is not retried.
	down = reply{Status: http.StatusBadGateway, Header: http.Header{"Retry-After": {"60"}}}
)

var _ = Describe("Comparing answers", func() {
	denied, plain403 := audittest.Unauthorized, says(403, "Forbidden")

	// The rows of the check's table are in internal/export/vectors, and run against the library and every export.
	It("takes the classifier's word without the control", func() {
		g := gate{anyone: plain403}
		Expect(summary(g.check(gatedPolicy, providers.WithoutControl()))).To(Equal("invalid key_rejected"))
		Expect(g.asked).To(HaveLen(1))
	})

	It("gives the provider's words, the grounds and the rule", func() {
		g := gate{key: says(403, "Your seat is pending"), anyone: denied}
		Expect(g.check(gatedPolicy)).To(Equal(providers.Result{
			Outcome: providers.Unverified, Reason: core.ReasonRefused, Status: 403,
			Message: "Your seat is pending", Grounds: core.GroundsUnknown, Rule: "status-401-403",
		}))
	})
})

var (
	anyPhrase = rapid.SampledFrom([]string{
		"invalid", "API key", "missing", "Unauthorized", "Forbidden", "messages", "is required", "model", "not found",
		"expired", "balance", "account", "Bad Request", "token", "{KEY}", "ok", "无效的令牌", "scope", "upstream", ".", ":",
	})
	anyWording = rapid.Map(rapid.SliceOfN(rapid.OneOf(anyPhrase, anyPhrase, rapid.String()), 0, 5),
		func(words []string) string { return strings.Join(words, " ") })
	anyShape = rapid.SampledFrom([]string{
		`%s`,
		`{"error":{"message":%s}}`,
		`{"message":%s}`,
		`{"code":%s}`,
		`{"why":%s}`,
		`{"data":[%s]}`,
		`<title>%s</title>`,
	})
	anyStatus = rapid.SampledFrom([]int{200, 400, 400, 401, 401, 403, 403, 402, 404, 422})
	anyReply  = rapid.Custom(func(t *rapid.T) reply {
		quoted, _ := json.Marshal(anyWording.Draw(t, "wording"))
		return reply{Status: anyStatus.Draw(t, "status"), Body: fmt.Sprintf(anyShape.Draw(t, "shape"), quoted)}
	})
	anyPolicy = rapid.Custom(func(t *rapid.T) providers.Policy {
		p := rapid.SampledFrom([]providers.Policy{
			gatedPolicy, chatPolicy, zaiPolicy, policy(providers.ClassifyGoogleModels),
		}).Draw(t, "policy")
		p.Refusal = rapid.SampledFrom([]int{0, 401, 403}).Draw(t, "refusal")
		return p
	})
)

// holds checks a property on 3,000 cases. The seed is fixed unless -rapid.seed gives another.
func holds(property func(*rapid.T, Gomega)) func() {
	return func() {
		seed := strings.TrimPrefix(flag.Lookup("rapid.seed").Value.String(), "0")
		Expect(flag.Set("rapid.seed", cmp.Or(seed, "1"))).To(Succeed())
		Expect(flag.Set("rapid.checks", "3000")).To(Succeed())
		Expect(flag.Set("rapid.nofailfile", "true")).To(Succeed())
		rapid.Check(GinkgoT(), func(t *rapid.T) { property(t, NewWithT(t)) })
	}
}

var _ = Describe("For any wording at all", Label("no-catalog"), func() {
	It("a key that is answered just as its look-alike is never valid", holds(func(t *rapid.T, g Gomega) {
		both := anyReply.Draw(t, "key and look-alike")
		server := gate{key: both, lookAlike: both, anyone: anyReply.Draw(t, "others")}
		g.Expect(server.check(anyPolicy.Draw(t, "policy")).Outcome).NotTo(Equal(providers.Valid))
	}))

	It("a key whose rejection differs from its look-alike's is invalid only on stated grounds",
		holds(func(t *rapid.T, g Gomega) {
			server := gate{key: anyReply.Draw(t, "key"), anyone: anyReply.Draw(t, "others")}
			server.lookAlike = anyReply.Draw(t, "look-alike")
			if server.lookAlike.Status == server.key.Status {
				server.lookAlike = says(server.key.Status, "qzx "+anyWording.Draw(t, "other words"))
			}
			if result := server.check(anyPolicy.Draw(t, "policy")); result.Outcome == providers.Invalid {
				g.Expect(result.Grounds).To(Equal(core.GroundsStated))
			}
		}))
})
