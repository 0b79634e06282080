package checklist_test

import (
	"context"
	"encoding/base64"
	"encoding/json"
	"flag"
	"fmt"
	"html"
	"net/http"
	"net/http/httptest"
	"net/url"
	"slices"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"
	"pgregory.net/rapid"

	"github.com/probeaudit/probeaudit/audit/audittest"
	"github.com/probeaudit/probeaudit/audit/internal/checklist"
	"github.com/probeaudit/probeaudit/cassettes"
	"github.com/probeaudit/probeaudit/internal/core"
	"github.com/probeaudit/probeaudit/internal/values"
	"github.com/probeaudit/probeaudit/providers"
)

var (
	anyReply = rapid.OneOf(
		rapid.SampledFrom(
			[]reply{
				list,
				list,
				denied,
				denied,
				badBody,
				keyAs400,
				modelFirst,
				noCredit,
				challenge,
				limited,
				outage,
				audittest.NotFound,
			},
		),
		rapid.Custom(func(t *rapid.T) reply {
			message := rapid.OneOf(rapid.String(), rapid.SampledFrom([]string{
				"invalid api key {KEY}",
				"no balance",
				"unknown model",
				"missing scope",
				"region not supported",
				"error code: 1010",
				"{KEY}",
				"account under review",
				strings.Repeat("filler ", 900) + "access denied",
				strings.Repeat("filler ", 900) + "api key expired",
			})).Draw(t, "message")
			shape := rapid.SampledFrom(
				[]string{
					`%s`,
					`{"error":{"message":%s}}`,
					`{"detail":[{"msg":%s}]}`,
					`{"data":[{"id":%s}]}`,
					`{"code":7,"msg":%s}`,
					`<title>%s</title>`,
					"data: {\"error\":%s}",
				},
			)
			status := rapid.SampledFrom([]int{200, 200, 204, 302, 400, 401, 402, 403, 404, 408, 418, 422, 429, 500})
			quoted, _ := json.Marshal(message)
			return answer(status.Draw(t, "status"), fmt.Sprintf(shape.Draw(t, "shape"), quoted))
		}),
	)
	steadyReply = rapid.SampledFrom([]reply{list, denied, badBody, keyAs400, modelFirst, audittest.NotFound})

	withModel = providers.Provider{ID: acme.ID, Type: acme.Type, BaseURL: acme.BaseURL, Model: "small"}
	probes    = []providers.Probe{models, chat, chatModel}
)

func anyScript(t *rapid.T, replies *rapid.Generator[reply]) script {
	s := script{}
	for _, probe := range probes {
		r := route{Good: replies.Draw(t, "good"), None: replies.Draw(t, "none"), Junk: replies.Draw(t, "junk")}
		if r.Decoy = r.Junk; rapid.IntRange(0, 4).Draw(t, "odd") == 0 {
			r.Decoy = replies.Draw(t, "decoy")
		}
		s[probe] = r
	}
	return s
}

func reloaded(g Gomega, c *cassettes.Cassette) *cassettes.Cassette {
	loaded, err := cassettes.Parse("acme.yaml", c.Marshal())
	g.Expect(err).NotTo(HaveOccurred())
	return loaded.For(withModel)
}

// holds checks a property. The seed is fixed unless -rapid.seed gives another.
func holds(property func(*rapid.T, Gomega)) func() {
	return func() {
		if flag.Lookup("rapid.seed").Value.String() == "0" {
			Expect(flag.Set("rapid.seed", "1")).To(Succeed())
		}
		Expect(flag.Set("rapid.nofailfile", "true")).To(Succeed())
		rapid.Check(GinkgoT(), func(t *rapid.T) { property(t, NewWithT(t)) })
	}
}

type roundTripper func(*http.Request) (*http.Response, error)

func (f roundTripper) RoundTrip(r *http.Request) (*http.Response, error) { return f(r) }

// echoes are the ways in which a server may repeat a key.
var echoes = []func(string) string{
	func(key string) string { return key },
	strings.ToUpper,
	url.QueryEscape,
	html.EscapeString,
	func(key string) string { return url.QueryEscape(url.QueryEscape(key)) },
	func(key string) string { return key[:10] + "****" + key[len(key)-6:] },
	func(key string) string { return key[:7] + "..." + key[len(key)-4:] },
	func(key string) string { return key[5 : len(key)-3] },
	func(key string) string { return base64.StdEncoding.EncodeToString([]byte("Bearer " + key)) },
	func(key string) string { return strings.Join(eachByte(key, `\u%04x`), "") },
	func(key string) string { return strings.Join(eachByte(key, `%%%02X`), "") },
}

func eachByte(key, format string) (parts []string) {
	for _, c := range []byte(key) {
		parts = append(parts, fmt.Sprintf(format, c))
	}
	return parts
}

var _ = Describe("For any server", func() {
	It("that answers all keys alike, no key is valid and no probe is confirmed", holds(func(t *rapid.T, g Gomega) {
		s := script{}
		for _, probe := range probes {
			s[probe] = route{None: anyReply.Draw(t, "none"), Any: anyReply.Draw(t, "keys")}
		}
		fresh := observe(withModel, s, true)
		g.Expect(checklist.Derive(withModel, fresh).Confidence).NotTo(Equal(values.Confirmed))

		p, client := withModel, providers.WithHTTPClient(&http.Client{Transport: audittest.Config{Script: s}})
		g.Expect(providers.CheckEndpoint(context.Background(), p, audittest.GoodKey, client)).
			NotTo(HaveField("Outcome", providers.Valid))
		for _, classifier := range []providers.Classifier{
			providers.ClassifyAuthGated, providers.ClassifyGoogleModels, providers.ClassifyZAIModels,
			providers.ClassifyOpenAIChatMalformed,
		} {
			if p.Policy = trustModels; classifier == trustChat.Classifier {
				p.Policy = trustChat
			}
			p.Policy.Classifier = classifier
			g.Expect(providers.Check(context.Background(), p, audittest.GoodKey, client).Outcome).
				NotTo(Equal(providers.Valid))
		}
	}))

	It("the order of a cassette's exchanges does not matter", holds(func(t *rapid.T, g Gomega) {
		c := observe(withModel, anyScript(t, anyReply), true)
		const start = "- request:\n"
		parts := strings.Split(string(c.Marshal()), start)
		shuffled, err := cassettes.Parse("acme.yaml",
			[]byte(parts[0]+start+strings.Join(rapid.Permutation(parts[1:]).Draw(t, "order"), start)))
		g.Expect(err).NotTo(HaveOccurred())
		g.Expect(checklist.Assess(withModel, shuffled.For(withModel))).To(Equal(checklist.Assess(withModel, c)))
	}))

	It("replay derives what the live run derived, from the signals of the raw answers",
		holds(func(t *rapid.T, g Gomega) {
			s := anyScript(t, anyReply)
			live := observe(withModel, s, rapid.Bool().Draw(t, "key"))
			replayed := reloaded(g, live)
			g.Expect(checklist.Derive(withModel, replayed)).To(Equal(checklist.Derive(withModel, live)))
			for _, e := range replayed.Exchanges() {
				raw, _ := s.Reply(e.Probe, e.Credential)
				key := map[bool]string{true: audittest.GoodKey}[e.Credential != values.None]
				want := core.Read(
					core.Answer{Status: raw.Status, Body: []byte(strings.ReplaceAll(raw.Body, "{KEY}", key))},
				)
				if e.Credential != values.Good {
					want = want.ToMadeUpKey()
				}
				g.Expect(e.Reading).To(And(HaveField("Signal", want.Signal), HaveField("Doubtful", want.Doubtful)),
					"%.200s", raw.Body)
				g.Expect(checklist.AnswerOf(e).Reading()).To(Equal(e.Reading))
			}
		}),
	)

	It("one flaky answer never changes what record keeps", holds(func(t *rapid.T, g Gomega) {
		s, withKey := anyScript(t, steadyReply), rapid.Bool().Draw(t, "key")
		kept := checklist.Merge(play(withModel, s, withKey, checklist.Run{})).Merged
		again := checklist.Run{OnRecord: kept}
		victim := rapid.SampledFrom(play(withModel, s, withKey, again).Answers).Draw(t, "victim")
		flake := rapid.SampledFrom([]reply{limited, outage, challenge}).Draw(t, "flake")
		r := s[victim.Probe]
		cells := map[values.Credential]*reply{
			values.Good: &r.Good, values.None: &r.None, values.Junk: &r.Junk, values.Decoy: &r.Decoy,
		}
		*cells[victim.Credential] = flake
		merged := checklist.Merge(play(withModel, s.With(victim.Probe, r), withKey, again)).Merged
		g.Expect(readings(merged.Exchanges())).To(Equal(readings(kept.Exchanges())))
	}))

	It("no key survives redaction, wherever it is echoed", holds(func(t *rapid.T, g Gomega) {
		// No word of a cassette's own is made of these characters, so any five in a row came from the key.
		key := rapid.StringMatching(`(sk-|gsk_|)[QXZJ789][QXZJqzj789+/=&<_-]{19,60}`).Draw(t, "key")
		echo := rapid.SampledFrom(echoes).Draw(t, "echo")(key)
		shape := rapid.SampledFrom([]string{
			`{"error":{"message":"Bad key %s."}}`,
			`{"error":{"code":"%s"}}`,
			`{"%s":1}`,
			`{"data":[{"id":"%s"}]}`,
			`no such key: %s`,
			`<title>%s</title>`,
			`{"cut":"%s`,
		}).Draw(t, "shape")
		status := rapid.SampledFrom([]int{200, 302, 400, 401, 429}).Draw(t, "status")
		recorder := cassettes.NewRecorder(
			cassettes.Network{Transport: roundTripper(func(*http.Request) (*http.Response, error) {
				response := httptest.NewRecorder()
				reply{
					Status: status,
					Body:   fmt.Sprintf(shape, echo),
					Header: http.Header{"Retry-After": {"0"}, "Content-Type": {echo}, "Www-Authenticate": {echo}},
				}.Write(response,
					"")
				return response.Result(), nil
			})},
		)
		p := acme
		p.Type = rapid.SampledFrom([]providers.Type{providers.TypeOpenAI, providers.TypeGoogle}).Draw(t, "type")
		c := runPlan(recorder, p, key, checklist.Run{}, checklist.Run.Sweep).Fresh()
		printed, _ := json.Marshal(checklist.Assess(p, c))
		everything := string(slices.Concat(c.Marshal(), printed))
		secret := key[len(p.PublicPrefix(key)):]
		for i := 0; i+5 <= len(secret); i++ {
			g.Expect(everything).NotTo(ContainSubstring(secret[i : i+5]))
		}
		g.Expect(everything).NotTo(ContainSubstring(strings.ReplaceAll(echo, `\`, `\\`)))
	}))
})
