package porttest

import (
	"fmt"
	"strings"

	"github.com/probeaudit/probeaudit/internal/export/vectors"
	"github.com/probeaudit/probeaudit/providers"
)

func errorAnswer(status int, message string) []vectors.Answer {
	return []vectors.Answer{{Status: status, Body: `{"error":{"message":` + quote(message) + `}}`}}
}

// commonAnswer is mostly one of those that steer a search, since few made-up answers would take it past its first
// route.
func (g generator) commonAnswer() []vectors.Answer {
	return pick(g,
		[]vectors.Answer{{Status: 200, Body: `{"data":[{"id":"small"}]}`}},
		[]vectors.Answer{{Status: pick(g, 200, 403), Body: "<html><title>Acme</title></html>"}},
		[]vectors.Answer{{Status: pick(g, 302, 404, 405), Headers: map[string]string{"Location": "/0/elsewhere"}}},
		errorAnswer(400, pick(g, "messages is required", "Unknown model", "Bad request")),
		errorAnswer(401, "Incorrect API key: {KEY}"),
		errorAnswer(401, pick(g, "Missing API key", "API key has expired", "Avain ei kelpaa")),
		errorAnswer(pick(g, 401, 403), pick(g, "Unauthorized", "Forbidden")),
		g.answer(),
	)
}

func (g generator) script() vectors.Script {
	own, denied := g.commonAnswer(), errorAnswer(401, "Incorrect API key: {KEY}")
	return vectors.Script{
		vectors.Own:       append(own, pick(g, nil, nil, nil, g.commonAnswer())...),
		vectors.LookAlike: pick(g, own, denied, denied, g.commonAnswer()),
		vectors.Anyone:    pick(g, own, denied, g.commonAnswer()),
	}
}

// GeneratedEndpoints returns made-up endpoints, without results. The same seed gives the same cases.
func GeneratedEndpoints() (cases []vectors.EndpointCase) {
	g := newGenerator(*seed)
	for i := range caseCount() / 4 { // Each takes several requests.
		c := vectors.EndpointCase{
			Name: fmt.Sprintf("seed %d, endpoint %d", *seed, i),
			Typed: pick(g, "http://", "http://", "", " '") + vectors.Host + pick(g, "", "/v1", "/v1", "/v1/v1") +
				pick(g, "", "", "", "/", "/models", "/chat/completions", "/messages", "/openai/deployments/x/y?v=1"),
			Type:   pick(g, "", "", "", "", providers.TypeAnthropic, providers.TypeGoogle, providers.TypeOpenRouter),
			Key:    vectors.Key,
			Routes: vectors.Routes{},
		}
		c.KeyHeader = pick(g, "", "", "", "X-Api-Key")
		c.Provider = pick(g, "", "", "gated", "chat", "messages", "tokens", "account", "with-model", "google", "prefix")
		if c.Provider != "" {
			c.Type = "" // In the library, that would take the place of the provider's.
		}
		if g.IntN(6) == 0 {
			owner := pick(g, "gated", "chat", "keyless", "unsupported")
			c.Homes = map[string]string{owner: "http://" + vectors.Host + "/v1"}
		}
		if g.IntN(8) == 0 {
			c.Key = ""
		}
		below, shared := pick(g, " /v1/", " /v1/", " /"), g.script()
		for _, route := range strings.Split("GET models,POST chat/completions,POST responses,POST messages", ",") {
			if g.IntN(5) < 3 {
				c.Routes[strings.Replace(route, " ", below, 1)] = pick(g, shared, g.script())
			}
		}
		if g.IntN(4) == 0 {
			c.Routes["*"] = shared
		}
		cases = append(cases, c)
	}
	return cases
}
