package porttest

import (
	"encoding/base64"
	"fmt"
	"math/rand/v2"
	"net/http"
	"net/http/httptest"
	"net/url"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/probeaudit/probeaudit/audit/audittest"
	"github.com/probeaudit/probeaudit/internal/core"
)

func eachByte(format string) func(string) string {
	return func(key string) (spelled string) {
		for _, b := range []byte(key) {
			spelled += fmt.Sprintf(format, b)
		}
		return spelled
	}
}

// echoes are the ways in which a server may spell a key that it quotes.
var echoes = []struct {
	name  string
	spell func(key string) string
}{
	{"as it is", func(key string) string { return key }},
	{"in capitals", strings.ToUpper},
	{"masked", func(key string) string { return key[:len(key)/3] + "****" }},
	{"in base64", func(key string) string { return base64.StdEncoding.EncodeToString([]byte("Bearer " + key)) }},
	{"spaced out", eachByte("%c ")},
	{"in hexadecimal", eachByte("%02x")},
	{"in 0x hexadecimal", eachByte("0x%02x, ")},
	{"in \\x escapes", eachByte(`\x%02x`)},
	{"in \\u escapes", eachByte(`\u%04x`)},
	{"in percent escapes, twice over", func(key string) string { return url.QueryEscape(eachByte("%%%02X")(key)) }},
	{"in HTML entities", eachByte("&#%d;")},
	{"in hexadecimal HTML entities", eachByte("&#x%x;")},
	{"as decimal bytes", eachByte("%d, ")},
	{"in UTF-16", eachByte("%c\x00")},
	{"in a dump of UTF-16", eachByte("%02x 00 ")},
}

// scrubbingSpecs hold each port's message to the library's, so that none keeps what the library would remove.
func scrubbingSpecs(port *Port) {
	expectScrubbed := func(key, words string) string {
		GinkgoHelper()
		answer := core.Answer{Status: http.StatusPaymentRequired, Body: []byte(`{"message":` + quote(words) + `}`)}
		server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
			audittest.Reply{Status: answer.Status, Body: string(answer.Body)}.Write(w, "")
		}))
		defer server.Close()
		message := (*port)(Call{Provider: "gated", Key: key, BaseURL: server.URL}).Message
		Expect(message).To(Equal(core.Read(answer, key).Message), "for the key %q in %q", key, words)
		return message
	}

	for _, echo := range echoes {
		It("shows no echo of the key "+echo.name, func() {
			message := expectScrubbed(audittest.GoodKey, "Pay for "+echo.spell(audittest.GoodKey))
			Expect(message).To(MatchRegexp(`^Pay for .{0,24}\[redacted\].{0,12}$`))
		})
	}

	It("shows neither end of a masked key", func() {
		const key = "Zq7Wv4Kp9Rm2Tn6YbQ3"
		for i, mask := range []string{"*", "****", "•••", "●●●●", "…", "...", "####", "xxxxxx"} {
			for tail := range 6 {
				echo := key[:(i+tail)%7] + mask + key[len(key)-tail:]
				Expect(expectScrubbed(key, "Pay for "+echo)).To(MatchRegexp(`^Pay for (\[redacted\]|[^\w ]|x)+$`), echo)
			}
		}
	})

	It("shows no echo of the key in a check of an endpoint", func() {
		server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
			http.Error(w, `{"error":"Pay for `+audittest.GoodKey+`"}`, http.StatusPaymentRequired)
		}))
		defer server.Close()
		for _, call := range []Call{{IsEndpoint: true}, {Provider: "no-policy", Explore: true}} {
			call.Key, call.BaseURL = audittest.GoodKey, server.URL
			result := (*port)(call)
			Expect(result.Message).To(Equal("Pay for [redacted]"))
			Expect(fmt.Sprint(result)).NotTo(ContainSubstring(audittest.GoodKey[len(audittest.GoodKey)-4:]))
		}
	})

	It("scrubs as the library does, whatever the key and the piece of it", func() {
		random := rand.New(rand.NewPCG(*seed, 1))
		keys := []string{
			audittest.GoodKey, "correct-horse-battery-staple", "abc", "p@ss/w0rd+with%marks&more",
			"0f8fad5b-d9cb-469f-a165-70867728950e", "AIzaSyD4iE7xn1qPzKqW3vB9cT2mL8oRfUh6JkY",
		}
		for range caseCount() / 10 {
			key := keys[random.IntN(len(keys))]
			start := random.IntN(len(key))
			piece := key[start : start+1+random.IntN(len(key)-start)]
			expectScrubbed(key, "Pay for "+echoes[random.IntN(len(echoes))].spell(piece)+" today")
		}
	})
}
