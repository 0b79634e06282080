package core_test

import (
	"encoding/base64"
	"encoding/hex"
	"fmt"
	"regexp"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/probeaudit/probeaudit/internal/core"
	"github.com/probeaudit/probeaudit/providers"
)

func inGroups(text string, size int, between string) string {
	return regexp.MustCompile(fmt.Sprintf(".{%d}", size)).ReplaceAllString(text, "${0}"+between)
}

var _ = DescribeTable("An echo of the key is scrubbed from a message and from a model's id", func(echo string) {
	Expect(core.Scrub("Who is "+echo+" then?", goodKey)).
		To(MatchRegexp(`^Who is .{0,21}\[redacted\].{0,8} then\?$`))
	const model = "Qwen2.5-72B-Instruct-GPTQ-Int4"
	Expect(core.OneLine(core.ScrubModelID(strings.ReplaceAll(echo, "\x00", "\n"), goodKey))).
		To(MatchRegexp(`^.{0,21}\[redacted\].{0,8}$`))
	Expect(core.ScrubModelID(model, goodKey)).To(Equal(model))
},
	Entry("in capitals", strings.ToUpper(goodKey)),
	Entry("in groups of four", inGroups(goodKey, 4, " ")),
	Entry("with dashes", inGroups(goodKey, 3, "-")),
	Entry("with NULs between", inGroups(goodKey, 1, "\x00")),
	Entry("with those written out", inGroups(goodKey, 1, `\u0000`)),
	Entry("as a hex dump", fmt.Sprintf("% X", goodKey)),
	Entry("as a list of hexadecimal bytes", fmt.Sprintf("%# x", goodKey)),
	Entry("as hexadecimal UTF-16", inGroups(hex.EncodeToString([]byte(goodKey)), 2, " 00 ")),
	Entry("as decimal bytes", fmt.Sprintf("%d", []byte(goodKey))),
	Entry("in base64, in lines", inGroups(base64.URLEncoding.EncodeToString([]byte(goodKey)), 6, "\n")),
)

var _ = DescribeTable("The shape that is saved of a key", func(key string, want providers.KeyFacts) {
	Expect(providers.Provider{}.ShapeOf(key)).To(Equal(want))
},
	Entry("is nothing for a passphrase", "mysecret-2026", providers.KeyFacts{}),
	Entry("or for a long one", "my-CorrectHorseBatteryStaple", providers.KeyFacts{}),
	Entry("has no length for a short key", "sk-1234", providers.KeyFacts{Prefixes: []string{"sk-"}}),
	Entry("has no long word", "mysecret-7Qw2Er9Ty4Ui1Op6", providers.KeyFacts{Length: 25}),
	Entry("has a few letters before a random part", "acme_7Qw2Er9Ty4Ui1Op6",
		providers.KeyFacts{Prefixes: []string{"acme_"}, Length: 21}),
)

var _ = DescribeTable("A stored answer holds no address", func(address string) {
	answer := core.Answer{Status: 401, Body: []byte("Invalid API key from " + address + " at 10:30:00")}
	kept := core.Keep(answer, core.Read(answer), nil, false)
	Expect(string(kept.Answer.Body)).To(MatchRegexp(`^Invalid API key from \D*\[address\](\]?:443)? at 10:30:00$`))
},
	Entry(nil, "203.0.113.9"),
	Entry(nil, "ip_203.0.113.9:443"),
	Entry(nil, "2001:db8::8a2e:370:7334"),
	Entry(nil, "[2001:db8:0:1:2:3:4:5]:443"),
	Entry(nil, "::ffff:203.0.113.9"),
)

var _ = DescribeTable("A word that is typed as a name may be a key", func(word string, want bool) {
	Expect(core.MayBeKey(word)).To(Equal(want))
},
	Entry(nil, "3f2b8c1e-7a4d-4e9b-8c55-0d1e2f3a4b5c", true),
	Entry(nil, "AIza-Qw2E_r9Ty-4Ui1O", true),
	Entry(nil, "abcdefghijklmnopqrstuvwxyzabcd", true),
	Entry(nil, "my-azure-openai-eastus2-prod", false),
	Entry(nil, "AZURE_OPENAI_API_KEY_2", false),
)

var _ = It("A masked echo keeps nothing of the key, whatever its head, mask and tail", func() {
	masks := []string{
		"*", "***", "************", "•••", "●●●●", "····", "…", "...", "####", "xxxx", "XXXXXXXX",
	}
	for _, key := range []string{goodKey, "0f8fad5b-d9cb-469f-a165-70867728950e", "Zq7Wv4Kp9Rm2Tn6YbQ3"} {
		for head := range 14 {
			for tail := range 9 {
				for _, mask := range masks {
					echo := key[:head] + mask + key[len(key)-tail:]
					answer := core.Answer{Status: 401, Body: []byte(`{"message":"Bad key: ` + echo + ` here"}`)}
					reading := core.Read(answer, key)
					kept := core.Keep(answer, reading, []string{key}, false)
					// Only the public prefix may stay.
					Expect([]string{reading.Message, core.Read(kept.Answer).Message}).To(HaveEach(
						MatchRegexp(`^Bad key: (s|sk|sk-)?(\[redacted\]|[^\w ]|[xX])+ here$`)), echo)
				}
			}
		}
	}
})

var _ = DescribeTable("A key's last four characters are scrubbed behind any mask", func(echo string) {
	tail := goodKey[len(goodKey)-4:]
	Expect(core.Scrub(echo+tail+".", goodKey)).To(HaveSuffix("[redacted]."))
},
	EntryDescription("%q"),
	Entry(nil, "the key ending in "),
	Entry(nil, "sk-<hidden>"),
	Entry(nil, "sk-****-****-"),
	Entry(nil, "sk-%E2%80%A6"),
)

var _ = DescribeTable("A header is shown", func(name, value, want string) {
	shown, _ := providers.Provider{ID: "acme", Headers: map[string]string{name: value}}.WithoutLiteralSecrets()
	Expect(shown.Headers[name]).To(Equal(want))
},
	Entry(nil, "X-Gateway-Key", "correct-horse", "${ACME_X_GATEWAY_KEY}"),
	Entry(nil, "cf_auth", "correct horse", "${ACME_CF_AUTH}"),
	Entry(nil, "Proxy-Authorization", "Basic YTpi", "Basic ${ACME_PROXY_AUTHORIZATION}"),
	Entry(nil, "X-Token", "correct-horse-${REST}", "${ACME_X_TOKEN}"),
	Entry(nil, "X-Token", "Pass ${USER}:${PASSWORD}", "Pass ${USER}:${PASSWORD}"),
	Entry(nil, "x-portkey-provider", "openai", "openai"),
)

var _ = DescribeTable("A good key's answer is kept without its words", func(status int, body, want string) {
	answer := core.Answer{Status: status, Body: []byte(body)}
	Expect(core.Keep(answer, core.Read(answer), nil, true).Answer.Body).To(BeEquivalentTo(want))
},
	Entry(nil, 400, `{"error":{"message":"Initech sent no messages","code":400}}`, `{"error":{"code":400}}`),
	Entry(nil, 401, `{"error":{"code":"invalid_api_key","type":"initech"}}`, `{"error":{"code":"invalid_api_key"}}`),
	Entry(nil, 403, `{"errors":["Initech"],"Initech":{"code":403}}`, `{}`),
	Entry(nil, 403, "Initech must accept the terms", ""),
	Entry(nil, 503, "<html><title>Initech is down</title></html>", ""),
)

var _ = It("A made-up key spells no word or mask, which scrubbing would take out of the answer", func() {
	const answer = "Incorrect API key provided"
	Expect(core.Scrub(answer, "sk-7Hq2orrec9Zp4")).To(Equal("Inc[redacted]t API key provided"), "the reason")

	api := core.API{KeyLength: 1000}
	Expect(api.Decoy()).NotTo(MatchRegexp(`(?i)[aeiouyx]`))
	Expect(api.LookAlike("sk-" + strings.Repeat("Az", 500))).NotTo(MatchRegexp(`(?i)[aeiouyx]`))
})
