package providers_test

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
	key, again, lookAlike, decoy, none, anyone reply

	asked []string
}

func (g *gate) RoundTrip(r *http.Request) (*http.Response, error) {
	key := strings.TrimPrefix(r.Header.Get("Authorization"), "Bearer ")
	who, replies := "decoy", []reply{g.decoy, g.anyone}
	switch {
	case key == ownKey && len(g.asked) > 0:
		who, replies = "key", []reply{g.again, g.key, g.anyone}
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
	list, denied, badBody := audittest.Models, audittest.Unauthorized, audittest.BadRequest
	plain401, plain403 := says(401, "Unauthorized"), says(403, "Forbidden")
	noKey, strange := says(401, "Missing API key"), says(401, "Avain {KEY} ei kelpaa")
	refusing := gatedPolicy
	refusing.Refusal = http.StatusForbidden

	DescribeTable("avoids the mistake of", func(g gate, policy providers.Policy, want, asked string) {
		Expect(summary(g.check(policy))).To(Equal(want))
		Expect(strings.Join(g.asked, " ")).To(Equal(asked))
	},
		Entry("trusting one stray 200",
			gate{key: list, again: denied, anyone: denied}, gatedPolicy, "unverified unsteady", "key key"),
		Entry("calling an outage unsteady",
			gate{key: list, anyone: denied, again: down}, gatedPolicy, "unverified server_error", "key key"),
		Entry("taking the control's outage for a rejection",
			gate{key: list, anyone: down}, gatedPolicy, "unverified control_failed", "key key look-alike"),
		Entry("taking the control's 404 for a rejection",
			gate{
				key:    list,
				anyone: audittest.NotFound,
			},
			gatedPolicy,
			"unverified control_failed",
			"key key look-alike",
		),
		Entry("asking again about a stated rejection",
			gate{anyone: denied}, gatedPolicy, "invalid key_rejected", "key"),

		Entry("blaming the key when no key is ever read",
			gate{anyone: noKey}, gatedPolicy, "unverified key_not_read", "key decoy"),
		Entry("blaming the key when a decoy is let in",
			gate{key: noKey, anyone: list}, gatedPolicy, "unverified key_not_read", "key decoy"),
		Entry("excusing a key too misshapen to count",
			gate{decoy: denied, anyone: noKey}, gatedPolicy, "invalid key_rejected", "key decoy look-alike"),
		Entry("blaming a key whose account takes no keys",
			gate{key: noKey, anyone: denied}, gatedPolicy, "unverified refused", "key decoy look-alike"),
		Entry("comparing with the decoy's outage",
			gate{key: noKey, anyone: down}, gatedPolicy, "unverified server_error", "key decoy"),
		Entry("comparing a misshapen key with an outage",
			gate{
				key:    noKey,
				decoy:  denied,
				anyone: down,
			},
			gatedPolicy,
			"unverified server_error",
			"key decoy look-alike",
		),

		Entry("blaming a key that the provider knows",
			gate{key: plain403, anyone: plain401}, gatedPolicy, "unverified refused", "key look-alike"),
		Entry("blaming a key for its gateway's bad one",
			gate{key: says(401, "Incorrect API key: sk-up***tre4"), anyone: denied}, gatedPolicy,
			"unverified refused", "key look-alike"),
		Entry("excusing a plain 401",
			gate{anyone: plain401}, gatedPolicy, "invalid key_rejected", "key look-alike"),
		Entry("excusing a rejection in unknown words",
			gate{none: plain401, anyone: strange}, gatedPolicy, "invalid key_rejected", "key look-alike none"),
		Entry("blaming the key for a firewall's 403",
			gate{anyone: plain403}, gatedPolicy, "unverified blocked", "key look-alike none"),
		Entry("excusing the 403 that the policy knows",
			gate{anyone: plain403}, refusing, "invalid key_rejected", "key look-alike"),
		Entry("letting the policy's refusal stand for a comparison",
			gate{key: says(403, "No seat"), anyone: plain403}, refusing, "unverified refused", "key look-alike"),
		Entry("comparing with the look-alike's outage",
			gate{key: plain401, anyone: down}, gatedPolicy, "unverified server_error", "key look-alike"),
		Entry("taking an outage for a different answer to no key",
			gate{none: down, anyone: plain403}, gatedPolicy, "unverified server_error", "key look-alike none"),

		Entry("passing a 400 that nothing explains",
			gate{key: says(400, "No backend"), anyone: denied}, chatPolicy, "unverified body_rejected", "key"),
		Entry("passing a complaint about the model at any status",
			gate{key: says(404, "Unknown model"), anyone: denied}, chatPolicy, "unverified model_error", "key"),
		Entry("doubting a complaint about the model",
			gate{
				key:    says(400, "Unknown model"),
				anyone: denied,
			},
			chatPolicy,
			"valid model_error",
			"key key look-alike",
		),
		Entry("passing a 401 under the last resort",
			gate{key: says(401, "See billing"), anyone: denied}, zaiPolicy, "unverified no_credit", "key"),
		Entry("doubting a complaint about the body",
			gate{key: badBody, anyone: denied}, chatPolicy, "valid body_rejected", "key key look-alike"),
	)

	It("takes the classifier's word without the control", func() {
		g := gate{anyone: plain403}
		Expect(summary(g.check(gatedPolicy, providers.WithoutControl()))).To(Equal("invalid key_rejected"))
		Expect(g.asked).To(HaveLen(1))
	})

	It("gives the provider's words, the grounds and the rule", func() {
		g := gate{key: says(403, "Your seat is pending"), anyone: denied}
		Expect(g.check(gatedPolicy)).To(Equal(providers.Result{
			Outcome: providers.Unverified, Reason: providers.ReasonRefused, Status: 403,
			Message: "Your seat is pending", Grounds: providers.GroundsUnknown, Rule: "status-401-403",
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

var _ = Describe("For any wording at all", func() {
	It("a key that is answered just as its look-alike is never valid", holds(func(t *rapid.T, g Gomega) {
		both := anyReply.Draw(t, "key and look-alike")
		server := gate{key: both, lookAlike: both, anyone: anyReply.Draw(t, "others")}
		g.Expect(server.check(anyPolicy.Draw(t, "policy")).Outcome).NotTo(Equal(providers.Valid))
	}))

	It("a key whose refusal differs from its look-alike's is invalid only on stated grounds",
		holds(func(t *rapid.T, g Gomega) {
			server := gate{key: anyReply.Draw(t, "key"), anyone: anyReply.Draw(t, "others")}
			server.lookAlike = anyReply.Draw(t, "look-alike")
			if server.lookAlike.Status == server.key.Status {
				server.lookAlike = says(server.key.Status, "qzx "+anyWording.Draw(t, "other words"))
			}
			if result := server.check(anyPolicy.Draw(t, "policy")); result.Outcome == providers.Invalid {
				g.Expect(result.Grounds).To(Equal(providers.GroundsStated))
			}
		}))
})
