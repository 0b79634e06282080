package porttest

import (
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"strings"
	"unicode/utf8"

	"github.com/probeaudit/probeaudit/internal/core"
	"github.com/probeaudit/probeaudit/internal/core/rules"
	"github.com/probeaudit/probeaudit/internal/export/vectors"
)

// A generator makes up answers from the rules' own words and fields, and from what languages treat differently.
type generator struct {
	*rand.Rand
	phrases, names []string
}

var awkwardPhrases = []string{
	"{KEY}", "key {KEY}.", "sk-up***tre4", "acme_4Vn…5Yd", "acme_...t5Yd", "sk-Zx9Cv8Bn7Mq6Wr5Ty4Ui3", "xxxxxx", "####",
	"req_abcdef", "request id: 7f3a9c", "https://acme.example/keys", "/v1/models", "\n  at gate (auth.js:1)",
	`{"__crush_probe__": true}`, `{'error': 'x'}`, "İNVALİD", "ΚΛΕΙΔΙΟΣ", "模型", "😀😀", "é", "\u00a0", "\u2028", "\ufffd",
	"\r\n", "\t", "&amp;", "&#33;", "“", "’", "`", `\`, "[redacted]", "AccessTokenRevoked", "urn:x/invalid_api_key",
	"401", "0", "1e3", "nan", "ok", "false", "error", "is invalid", "messages", "model", ".", ":", "constructor", "",
	strings.Repeat("frame ", 400), strings.Repeat("密", 700),
}

func newGenerator(seed uint64) generator {
	g := generator{Rand: rand.New(rand.NewPCG(seed, 0))}
	book := core.AsData()
	for _, example := range rules.Examples() {
		if body := string(example.Answer.Body); utf8.ValidString(body) && !strings.HasPrefix(body, "{") {
			g.phrases = append(g.phrases, body)
		}
	}
	for _, rule := range book.Signals {
		g.phrases = append(g.phrases, rule.Codes...)
	}
	f := book.Fields
	for _, names := range [][]string{f.Codes, f.Messages, f.Nested, f.Locations, f.Flags, f.Kinds, f.Payloads} {
		g.names = append(g.names, names...)
	}
	g.names = append(g.names, "error", "error", "error", "message", "message", "message", "code", "Message",
		"error_code", "ErrorCode", "why", "api_key", "request_id", "input", "原因", "理由", "__proto__", "base_resp")
	return g
}

func pick[T any](g generator, choices ...T) T { return choices[g.IntN(len(choices))] }

func (g generator) wording() string {
	var words []string
	for range pick(g, 1, 1, 1, 2, 2, 3, 5) {
		words = append(words, pick(g, pick(g, g.phrases, awkwardPhrases)...))
	}
	return strings.Join(words, pick(g, " ", " ", ". ", ""))
}

func quote(text string) string {
	quoted, _ := json.Marshal(text) // A string always encodes.
	return string(quoted)
}

func (g generator) value(depth int) string {
	switch kind := g.IntN(12); {
	case kind < 6 || depth == 0:
		return quote(g.wording())
	case kind < 8:
		return pick(g, "0", "-0", "200", "401", "401.0", "4.01e2", "1004", "1.5", "12345678901234567890",
			"true", "false", "null", "{}", "[]", `""`)
	case kind == 8:
		return "[" + g.value(depth-1) + "," + g.value(depth-1) + "]"
	case kind == 9:
		return quote(g.object(depth - 1))
	}
	return g.object(depth - 1)
}

func (g generator) object(depth int) string {
	var fields []string
	for range pick(g, 1, 1, 2, 3, 4) {
		fields = append(fields, quote(pick(g, g.names...))+pick(g, ":", " : ")+g.value(depth))
	}
	return "{" + strings.Join(fields, ",") + "}"
}

func (g generator) body() string {
	switch g.IntN(16) {
	case 0, 1:
		return g.wording()
	case 2:
		return "<html><title>" + g.wording() + "</title>" + pick(g, "", "_cf_chl_opt")
	case 3:
		return pick(g, "", "event: error\n") + "data: " + g.object(2) + "\n\n"
	case 4:
		return pick(g, "\ufeff", " \n", "\x1b[0m", "\x01", "\xff") + g.value(2)
	case 5:
		whole := g.object(2)
		return whole[:g.IntN(len(whole))]
	case 6:
		return pick(g, "["+g.value(2)+"]", `{"message":"`+"\xe9 "+`Invalid API key"}`, `{"code":NaN}`)
	case 7, 8:
		return `{"error":{"message":` + quote(g.wording()) + `}}`
	}
	return g.object(3)
}

func (g generator) answer() []vectors.Answer {
	a := vectors.Answer{
		Status:  pick(g, 200, 200, 200, 201, 302, 400, 400, 400, 401, 401, 401, 403, 403, 402, 404, 407, 422, 429, 503),
		Bytes:   []byte(g.body()),
		Headers: map[string]string{},
	}
	switch g.IntN(16) {
	case 0:
		a.Headers["WWW-Authenticate"] = pick(g, `Basic realm="x"`, `Basic, Bearer`, `Bearer error="insufficient_scope"`)
	case 1:
		a.Headers["Retry-After"] = pick(g, "0", "60", "-1", "soon", "Fri, 01 Jan 2100 00:00:00 GMT")
	case 2:
		a.Headers["Cf-Mitigated"] = "challenge"
	default:
		if a.Status != 401 && a.Status != 403 {
			a.Headers["Retry-After-Ms"] = "0"
		}
	}
	return []vectors.Answer{a}
}

// generated returns made-up cases, with the library's results. The same seed gives the same cases.
func generated(seed uint64, count int) (cases []vectors.Case) {
	g := newGenerator(seed)
	rejection := []vectors.Answer{{Status: 401, Body: "Invalid API key"}}
	for i := range count {
		own := g.answer()
		cases = append(cases, vectors.Case{
			Name:     fmt.Sprintf("seed %d, case %d: %d %.400q", seed, i, own[0].Status, own[0].Bytes),
			Provider: pick(g, "gated", "chat", "chat", "lenient", "lenient", "refusing", "google"),
			Key:      vectors.Key,
			Answers: vectors.Script{
				vectors.Own:       own,
				vectors.LookAlike: pick(g, own, own, rejection, rejection, g.answer()),
				vectors.Anyone:    pick(g, own, rejection, g.answer()),
			},
		})
	}
	return vectors.Solve(cases)
}
