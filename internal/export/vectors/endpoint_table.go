package vectors

import (
	"strings"

	"github.com/probeaudit/probeaudit/internal/core"
	"github.com/probeaudit/probeaudit/providers"
)

const (
	listRoute      = "GET /v1/models"
	chatRoute      = "POST /v1/chat/completions"
	responsesRoute = "POST /v1/responses"
	embedRoute     = "POST /v1/embeddings"
	messagesRoute  = "POST /v1/messages"
	bareListRoute  = "GET /models"
	bareChatRoute  = "POST /chat/completions"

	origin    = "http://" + Host
	versioned = origin + "/v1"
)

var (
	badBody    = says(400, "messages is required")
	gatedList  = Script{Own: {list}, Anyone: {denied}}
	gatedPost  = Script{Own: {badBody}, Anyone: {denied}}
	publicList = Script{Anyone: {list}}
	deniesAll  = Script{Anyone: {denied}}
	webSite    = Script{Anyone: {{Status: 200, Body: "<html><title>Acme</title></html>"}}}
)

// endpointRow returns a case whose result is written out here, and not taken from the library.
func endpointRow(mistake, typed string, routes Routes, result, baseURL string, requests ...[]string) EndpointCase {
	outcome, reason, _ := strings.Cut(result, " ")
	c := EndpointCase{
		Name: "the mistake of " + mistake, Typed: typed, Key: Key, Routes: routes, Requests: []string{},
		Outcome: providers.Outcome(outcome), Reason: core.Reason(reason), BaseURL: baseURL,
	}
	for _, some := range requests {
		c.Requests = append(c.Requests, some...)
	}
	return c
}

// on lists the requests of some callers on one route.
func on(route, callers string) (requests []string) {
	for _, caller := range strings.Fields(callers) {
		requests = append(requests, route+" "+caller)
	}
	return requests
}

// keyOn lists one request with the key on each route.
func keyOn(routes ...string) (requests []string) {
	for _, route := range routes {
		requests = append(requests, on(route, "key")...)
	}
	return requests
}

func (c EndpointCase) readingKeysIn(header string) EndpointCase {
	c.KeyHeader = header
	return c
}

// EndpointCases cover each way of typing an address, each guess, and each bound of the check at an endpoint.
func EndpointCases() []EndpointCase {
	return append(addressCases(), routeCases()...)
}

const confirmed = "key key look-alike"

func addressCases() []EndpointCase {
	gated := Routes{listRoute: gatedList}
	unversioned := keyOn(bareListRoute, bareChatRoute, "POST /responses", "POST /embeddings", "POST /messages")
	everyRoute := keyOn(listRoute, chatRoute, responsesRoute, embedRoute, messagesRoute)
	return []EndpointCase{
		endpointRow("needing a scheme", Host+"/v1", gated, "valid ok", versioned, on(listRoute, confirmed)),
		endpointRow("keeping a pasted route", " "+versioned+"/chat/completions/", gated,
			"valid ok", versioned, on(listRoute, confirmed)),
		endpointRow("missing the type in a Messages route", versioned+"/messages", gated,
			"valid ok", versioned, on(listRoute, confirmed)).readingKeysIn("X-Api-Key"),
		endpointRow("missing the type in an Azure deployment",
			origin+"/openai/deployments/small/chat/completions?api-version=1",
			Routes{"*": gatedList}, "valid ok", origin+"/openai/deployments/small",
			on("GET /openai/v1/models", confirmed)).readingKeysIn("Api-Key"),
		endpointRow("missing the type in Google's path", origin+"/v1beta/models", Routes{"*": deniesAll},
			"invalid key_rejected", origin+"/v1beta", on("GET /v1beta/models", "none none")),
		endpointRow("needing /v1", origin, gated, "valid ok", versioned, unversioned, on(listRoute, confirmed)),
		endpointRow("stopping at a web site", origin, Routes{listRoute: gatedList, "*": webSite},
			"valid ok", versioned, unversioned, on(listRoute, confirmed)),
		endpointRow("keeping a /v1 too many", versioned, Routes{bareListRoute: gatedList},
			"valid ok", origin, everyRoute, on(bareListRoute, confirmed)),
		endpointRow("blaming the key for a gate above the address", versioned,
			Routes{bareListRoute: deniesAll, bareChatRoute: deniesAll},
			"unverified key_rejected", origin, everyRoute, keyOn(bareListRoute, bareChatRoute)),
		endpointRow("blaming the key for a login at a guessed address", origin,
			Routes{listRoute: {Anyone: {plain401}}, chatRoute: {Anyone: {plain401}}},
			"unverified key_rejected", versioned, unversioned, keyOn(listRoute, chatRoute)),
		endpointRow("adding /v1 to an address for Anthropic's SDKs", origin,
			Routes{messagesRoute: gatedPost}, "valid body_rejected", origin,
			unversioned, keyOn(listRoute, chatRoute, responsesRoute, embedRoute), on(messagesRoute, confirmed)),
		endpointRow("letting a port wrap around", "http://127.0.0.1:65536/v1", gated, "unverified bad_provider", ""),
		endpointRow("naming a guess at which nothing answered", origin, Routes{},
			"unverified not_found", origin, unversioned, everyRoute),
	}
}

func routeCases() []EndpointCase {
	row := func(mistake string, routes Routes, result string, requests ...[]string) EndpointCase {
		return endpointRow(mistake, versioned, routes, result, versioned, requests...)
	}
	passedOn := Script{Own: {says(401, "Invalid API key")}, Anyone: {plain401}}
	return []EndpointCase{
		row("spending more than three refusals on a typo", Routes{"*": deniesAll},
			"invalid key_rejected", keyOn(listRoute), on(chatRoute, "key look-alike")),
		row("trusting a public list", Routes{listRoute: publicList, chatRoute: deniesAll},
			"invalid key_rejected", on(listRoute, confirmed), on(chatRoute, "key look-alike")),
		row("blaming the key for a list that is for admins", Routes{listRoute: deniesAll, chatRoute: gatedPost},
			"valid body_rejected", keyOn(listRoute), on(chatRoute, confirmed)),
		row("blaming a key that the list tells from a made-up one",
			Routes{listRoute: {Own: {list}, Anyone: {{Status: 404}}}, chatRoute: deniesAll},
			"unverified control_failed", on(listRoute, confirmed), keyOn(chatRoute)),
		row("going on with a key that has expired", Routes{"*": {Own: {says(401, "API key has expired")}}},
			"invalid key_rejected", keyOn(listRoute)),
		row("believing an upstream's rejection", Routes{"*": passedOn},
			"unverified refused", keyOn(listRoute), on(chatRoute, "key look-alike")),
		row("missing a server with only a Responses route", Routes{responsesRoute: gatedPost},
			"valid body_rejected", keyOn(listRoute, chatRoute), on(responsesRoute, confirmed)),
		row("going on after a guess was served", Routes{responsesRoute: {Anyone: {completion}}},
			"unverified body_not_checked", keyOn(listRoute, chatRoute, responsesRoute)),
		row("missing the other place for the key",
			Routes{messagesRoute: {Own: {badBody}, Nobody: {noKey}, Anyone: {denied}}},
			"valid body_rejected", on(listRoute, "none"), on(chatRoute, "none"), on(responsesRoute, "none"),
			on(embedRoute, "none"), on(messagesRoute, "none "+confirmed)).readingKeysIn("X-Api-Key"),
		row("causing a sixth refusal", Routes{chatRoute: {Anyone: {{Status: 404}}}, "*": deniesAll},
			"unverified too_many_refusals", keyOn(listRoute, chatRoute, responsesRoute, embedRoute, messagesRoute),
			on(messagesRoute, "none")),
	}
}
