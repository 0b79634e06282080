package vectors

import "maps"

// named returns the case as the check of a provider with that address.
func (c EndpointCase) named(provider string) EndpointCase {
	c.Provider = provider
	return c
}

// whereIs returns the case with a provider whose own address is at the test server.
func (c EndpointCase) whereIs(provider, home string) EndpointCase {
	c.Homes = maps.Clone(c.Homes)
	if c.Homes == nil {
		c.Homes = map[string]string{}
	}
	c.Homes[provider] = home
	return c
}

func (c EndpointCase) withKey(key string) EndpointCase {
	c.Key = key
	return c
}

// AddressCases cover an id that comes with an address, an address that is a provider's own, and a check with no key.
func AddressCases() []EndpointCase {
	return append(append(ownAddressCases(), otherAddressCases()...), noKeyCases()...)
}

func ownAddressCases() []EndpointCase {
	gated := Routes{listRoute: gatedList, chatRoute: gatedPost}
	return []EndpointCase{
		endpointRow("leaving a policy behind at its own address", versioned+"/models",
			Routes{"*": {Anyone: {plain403}}},
			"invalid key_rejected", versioned, keyOn(listRoute), on(chatRoute, "key look-alike")).
			named("refusing").whereIs("refusing", versioned),
		endpointRow("needing an id at a provider's own address", origin+"/", gated,
			"valid ok", versioned, on(listRoute, confirmed)).whereIs("tokens", versioned).readingKeysIn("X-Token"),
		endpointRow("believing the id over the address", versioned, gated,
			"valid body_rejected", versioned, on(chatRoute, confirmed)).named("gated").whereIs("chat", versioned),
		endpointRow("adding /v1 to the address that Anthropic's SDKs take", origin, gated,
			"valid ok", origin, on(listRoute, confirmed)).
			named("messages").whereIs("messages", versioned).readingKeysIn("X-Api-Key"),
		endpointRow("taking another path on its host for a provider's", versioned, gated,
			"valid ok", versioned, on(listRoute, confirmed)).whereIs("tokens", origin+"/native/v1"),
		endpointRow("exploring where a provider is unsupported", versioned, gated,
			"unverified no_probe", versioned).whereIs("pinned", versioned),
		endpointRow("not exploring a provider that has no policy", versioned, gated,
			"valid ok", versioned, on(listRoute, confirmed)).named("unsupported").whereIs("unsupported", versioned),
		endpointRow("sending a key to a retired provider's host", versioned, gated,
			"unverified retired", "").named("gated").whereIs("retired", origin+"/old"),
		endpointRow("closing a provider for its retired neighbour", versioned, gated,
			"valid ok", versioned, on(listRoute, confirmed)).
			whereIs("retired", origin+"/old").whereIs("gated", versioned),
	}
}

func otherAddressCases() []EndpointCase {
	row := func(mistake, provider string, routes Routes, result string, requests ...[]string) EndpointCase {
		return endpointRow(mistake, versioned, routes, result, versioned, requests...).named(provider)
	}
	gated := Routes{listRoute: gatedList, chatRoute: gatedPost}
	unread := Script{Nobody: {noKey}, Anyone: {denied}}
	expired := Script{Own: {says(401, "API key has expired")}}
	return []EndpointCase{
		row("spending more than three requests on a typo at a gateway", "gated", Routes{"*": deniesAll},
			"invalid key_rejected", keyOn(listRoute), on(chatRoute, "key look-alike")),
		row("stopping at a probe that is public there", "gated", Routes{listRoute: publicList, chatRoute: gatedPost},
			"valid body_rejected", on(listRoute, confirmed), on(chatRoute, confirmed)),
		row("stopping at a probe that is missing there", "account", gated,
			"valid ok", keyOn("GET /v1/me"), on(listRoute, confirmed)),
		row("blaming a key that the address alone finds valid", "chat", Routes{listRoute: gatedList, "*": deniesAll},
			"valid ok", keyOn(chatRoute), on(listRoute, confirmed)),
		row("believing a provider's own route that says expired", "account", Routes{listRoute: gatedList, "*": expired},
			"valid ok", keyOn("GET /v1/me"), on(listRoute, confirmed)),
		row("going on after the model list says expired", "gated", Routes{"*": expired},
			"invalid key_rejected", keyOn(listRoute)),
		row("blaming a key that a gateway does not read", "messages", gated,
			"valid ok", on(listRoute, "none "+confirmed)),
		row("excusing a typo where one place is not read", "messages", Routes{"*": unread},
			"invalid key_rejected",
			on(listRoute, "none key"), on(messagesRoute, "none"), on(chatRoute, "key look-alike")),
		row("missing the provider's own chat route", "messages", Routes{messagesRoute: gatedPost, "*": deniesAll},
			"valid body_rejected", on(listRoute, "key none"), on(messagesRoute, confirmed)).readingKeysIn("X-Api-Key"),
		row("excusing a typo for the chat route's outage there", "gated",
			Routes{listRoute: deniesAll, chatRoute: {Anyone: {down}}},
			"invalid key_rejected", keyOn(listRoute), on(chatRoute, "key look-alike"), on(listRoute, "look-alike")),
		row("taking a policy's refusal along", "refusing", Routes{"*": {Anyone: {plain403}}},
			"unverified blocked", keyOn(listRoute), on(chatRoute, "key look-alike"), on(listRoute, "none")),
		row("taking a prefix along", "prefix", gated, "valid ok", on(listRoute, confirmed)),
		row("taking a pin along", "pinned", gated, "valid ok", on(listRoute, confirmed)),
		row("keeping a retired provider's id from a gateway", "retired", gated, "valid ok", on(listRoute, confirmed)),
		row("needing an id that is known", "my-gateway", gated, "valid ok", on(listRoute, confirmed)),
		row("missing a chat route that wants a model", "with-model",
			Routes{listRoute: deniesAll, chatRoute: {Own: {{Status: 404}, badBody}, Anyone: {denied}}},
			"valid body_rejected", keyOn(listRoute), on(chatRoute, "key "+confirmed)),
		endpointRow("leaving the key's place behind when /v1 is added", origin, gated, "valid ok", versioned,
			on(bareListRoute, "key none"), on(bareChatRoute, "key none"), on("POST /responses", "none"),
			on("POST /embeddings", "none"), on("POST /messages", "none"), on(listRoute, confirmed)).
			named("tokens").readingKeysIn("X-Token"),
	}
}

func noKeyCases() []EndpointCase {
	row := func(mistake string, routes Routes, reason string, asked ...string) EndpointCase {
		var requests []string
		for _, route := range asked {
			requests = append(requests, on(route, "none")...)
		}
		return endpointRow(mistake, versioned, routes, "unverified "+reason, versioned, requests).withKey("")
	}
	open := Routes{listRoute: publicList, chatRoute: {Anyone: {badBody}}}
	return []EndpointCase{
		row("asking for a key that a server does not want", open, "no_key_needed", listRoute, chatRoute),
		row("trusting a public list to mean no key", Routes{listRoute: publicList, chatRoute: deniesAll},
			"missing_credential", listRoute, chatRoute),
		row("going on once a key is wanted", Routes{"*": deniesAll}, "missing_credential", listRoute),
		row("calling a server that is down keyless", Routes{listRoute: publicList, chatRoute: {Anyone: {down}}},
			"server_error", listRoute, chatRoute).named("keyless"),
		row("not testing a keyless provider at its own address", open, "no_key_needed", listRoute, chatRoute).
			whereIs("keyless", versioned),
		row("asking a provider that takes keys with none", open, "missing_credential").whereIs("gated", versioned),
	}
}
