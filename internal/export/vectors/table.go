package vectors

import (
	"fmt"
	"net/http"
	"strings"

	"github.com/probeaudit/probeaudit/internal/core"
	"github.com/probeaudit/probeaudit/providers"
)

func says(status int, message string) Answer {
	return Answer{Status: status, Body: fmt.Sprintf(`{"error":{"message":%q}}`, message)}
}

var (
	list       = Answer{Status: http.StatusOK, Body: `{"data":[{"id":"acme-small"}]}`}
	denied     = says(401, "Incorrect API key: {KEY}")
	noKey      = says(401, "Missing API key")
	plain401   = says(401, "Unauthorized")
	plain403   = says(403, "Forbidden")
	strange    = says(401, "Avain {KEY} ei kelpaa")
	noScope    = says(403, "Insufficient permissions")
	basicLogin = Answer{Status: 401, Headers: map[string]string{"WWW-Authenticate": `Basic realm="api"`}}
	completion = Answer{Status: http.StatusOK, Body: `{"id":"r"}`}
	// down asks for a wait so long that it is not retried, and blip for none.
	down = Answer{Status: http.StatusBadGateway, Headers: map[string]string{"Retry-After": "60"}}
	blip = Answer{Status: http.StatusBadGateway, Headers: map[string]string{"Retry-After": "0"}}
)

// row returns a case whose result is written out here, and not taken from the library.
func row(mistake, provider string, answers Script, result, requests string) Case {
	outcome, reason, _ := strings.Cut(result, " ")
	c := Case{
		Name: "the mistake of " + mistake, Provider: provider, Key: Key, Answers: answers,
		Outcome: providers.Outcome(outcome), Reason: core.Reason(reason), Requests: []Caller{},
	}
	for _, caller := range strings.Fields(requests) {
		c.Requests = append(c.Requests, Caller(caller))
	}
	return c
}

func (c Case) pasted(key string) Case {
	c.Key = key
	return c
}

// tableCases cover each row of the table in docs/checking-keys.md, and each reason for sending nothing.
func tableCases() []Case {
	return []Case{
		row("calling a good key anything but valid", "gated",
			Script{Own: {list}, Anyone: {denied}}, "valid ok", "key key look-alike"),
		row("trusting one stray 200", "gated",
			Script{Own: {list, denied}, Anyone: {denied}}, "unverified unsteady", "key key"),
		row("calling an outage unsteady", "gated",
			Script{Own: {list, down}, Anyone: {denied}}, "unverified server_error", "key key"),
		row("trusting a public route", "gated",
			Script{Anyone: {list}}, "unverified control_failed", "key key look-alike"),
		row("taking the control's outage for a rejection", "gated",
			Script{Own: {list}, Anyone: {down}}, "unverified control_failed", "key key look-alike"),
		row("taking the control's 404 for a rejection", "gated",
			Script{Own: {list}, Anyone: {says(404, "No such route")}},
			"unverified control_failed", "key key look-alike"),
		row("spending more than three requests on a typo", "gated",
			Script{Anyone: {denied}}, "invalid key_rejected", "key key look-alike"),
		row("asking again about a key that has expired", "gated",
			Script{Own: {says(401, "API key has expired")}}, "invalid key_rejected", "key"),
		row("believing the words that a gateway passes on", "gated",
			Script{Own: {denied}, Anyone: {plain401}}, "unverified refused", "key key look-alike"),
		row("believing that a made-up key lacks a scope", "gated",
			Script{Own: {list}, Anyone: {noScope}}, "valid ok", "key key look-alike key look-alike"),
		row("excusing a typo that is told about scope", "gated",
			Script{Nobody: {noKey}, Anyone: {noScope}}, "invalid key_rejected", "key key look-alike none"),
		row("blaming a key that really lacks a scope", "gated",
			Script{Own: {noScope}, Anyone: {denied}}, "unverified out_of_scope", "key key look-alike"),
		row("taking the API's own Basic challenge for a proxy's", "basic",
			Script{Own: {list}, Anyone: {basicLogin}}, "valid ok", "key key look-alike"),
		row("taking a proxy's Basic challenge for the API's", "gated",
			Script{Anyone: {basicLogin}}, "unverified blocked", "key"),

		row("taking a throttle for a gate", "gated",
			Script{Own: {list, list, plain403}, Anyone: {plain403}}, "unverified unsteady", "key key look-alike key"),
		row("taking a stray 403 for a gate", "gated",
			Script{Own: {list}, Anyone: {plain403, list}}, "unverified control_failed",
			"key key look-alike key look-alike"),
		row("doubting a gate that says only 403", "gated",
			Script{Own: {list}, Anyone: {plain403}}, "valid ok", "key key look-alike key look-alike"),

		// Once the GET has rejected the key, the chat route comes next. The look-alike goes to the GET last, if at all.
		row("blaming a key that runs models", "gated",
			Script{Own: {denied, badBody}, Anyone: {denied}}, "valid body_rejected", "key key key look-alike"),
		row("blaming a key that the chat route knows", "gated",
			Script{Own: {denied, says(402, "No credit")}, Anyone: {denied}}, "unverified no_credit",
			"key key look-alike"),
		row("blaming a key that the chat route refuses in other words", "gated",
			Script{Own: {denied, says(403, "No seat")}, Anyone: {denied}}, "unverified refused", "key key look-alike"),
		row("blaming a key that alone reaches an outage", "gated",
			Script{Own: {denied, down}, Anyone: {denied}}, "unverified server_error", "key key look-alike"),
		row("blaming a key that passes where its look-alike gets a 404", "gated",
			Script{Own: {denied, badBody}, Anyone: {{Status: 404}}}, "unverified body_checked_first",
			"key key key look-alike"),
		row("going on after the chat route ran a completion", "gated",
			Script{Own: {denied, completion}, Anyone: {denied}}, "unverified body_not_checked", "key key"),
		row("going on after the chat route says expired", "gated",
			Script{Own: {denied, says(401, "API key has expired")}}, "invalid key_rejected", "key key"),
		row("excusing a key for a complaint that everybody gets", "gated",
			Script{Own: {denied, badBody}, Anyone: {badBody, denied}}, "invalid key_rejected",
			"key key key look-alike look-alike"),
		row("excusing a key for a chat route that refuses everybody", "gated",
			Script{Own: {denied, plain403}, Anyone: {plain403, denied}}, "invalid key_rejected",
			"key key look-alike look-alike"),
		row("excusing a key where there is no chat route", "gated",
			Script{Anyone: {denied, {Status: 404}}}, "invalid key_rejected", "key key look-alike"),
		row("excusing a key for the chat route's outage", "gated",
			Script{Own: {denied, down}, Anyone: {down, denied}}, "invalid key_rejected",
			"key key look-alike look-alike"),
		row("going on after the probe ran a completion", "chat",
			Script{Anyone: {completion}}, "unverified body_not_checked", "key"),

		row("giving up at the first failure", "gated",
			Script{Own: {blip, list}, Anyone: {denied}}, "valid ok", "key key key look-alike"),
		row("retrying more than once", "gated",
			Script{Anyone: {blip}}, "unverified server_error", "key key"),
		row("retrying against a long retry-after-ms", "gated",
			Script{Anyone: {{Status: 429, Headers: map[string]string{"Retry-After-Ms": "9000"}}}},
			"unverified rate_limited", "key"),
		row("blaming the key for a 403 that asks to wait", "gated",
			Script{Anyone: {{Status: 403, Headers: down.Headers}}}, "unverified rate_limited", "key"),
		row("following a redirect", "gated",
			Script{Anyone: {{Status: 307, Headers: map[string]string{"Location": "/elsewhere"}}}},
			"unverified redirected", "key"),

		row("blaming the key when no key is ever read", "chat",
			Script{Anyone: {noKey}}, "unverified key_not_read", "key decoy"),
		row("blaming the key when a decoy is let in", "chat",
			Script{Own: {noKey}, Anyone: {list}}, "unverified key_not_read", "key decoy"),
		row("excusing a key too misshapen to count", "gated",
			Script{Decoy: {denied}, Anyone: {noKey}}, "invalid key_rejected", "key key look-alike decoy"),
		row("blaming a key whose account takes no keys", "chat",
			Script{Own: {noKey}, Anyone: {denied}}, "unverified refused", "key decoy look-alike"),
		row("comparing with the decoy's outage", "chat",
			Script{Own: {noKey}, Anyone: {down}}, "unverified server_error", "key decoy"),
		row("comparing a misshapen key with an outage", "chat",
			Script{Own: {noKey}, Decoy: {denied}, Anyone: {down}},
			"unverified server_error", "key decoy look-alike"),

		row("blaming a key that the provider knows", "gated",
			Script{Own: {plain403}, Anyone: {plain401}}, "unverified refused", "key key look-alike"),
		row("blaming a key for its gateway's bad one", "gated",
			Script{Own: {says(401, "Incorrect API key: sk-up***tre4")}, Anyone: {denied}},
			"unverified refused", "key key look-alike"),
		row("excusing a plain 401", "gated",
			Script{Anyone: {plain401}}, "invalid key_rejected", "key key look-alike"),
		row("excusing a rejection in unknown words", "gated",
			Script{Nobody: {plain401}, Anyone: {strange}}, "invalid key_rejected", "key key look-alike none"),
		row("blaming the key for a firewall's 403", "gated",
			Script{Anyone: {plain403}}, "unverified blocked", "key key look-alike none"),
		row("excusing the 403 that the policy knows", "refusing",
			Script{Anyone: {plain403}}, "invalid key_rejected", "key key look-alike"),
		row("letting the policy's refusal stand for a comparison", "refusing",
			Script{Own: {says(403, "No seat")}, Anyone: {plain403}}, "unverified refused", "key key look-alike"),
		row("comparing with the look-alike's outage", "gated",
			Script{Own: {plain401}, Anyone: {down}}, "unverified server_error", "key key look-alike"),
		row("taking an outage for a different answer to no key", "gated",
			Script{Nobody: {down}, Anyone: {plain403}}, "unverified server_error", "key key look-alike none"),
		row(
			"excusing a bare 400 that only keys get",
			"google",
			Script{
				Nobody: {plain403},
				Anyone: {{Status: 400}},
			},
			"invalid body_rejected",
			"key key key look-alike look-alike none",
		),
		row("blaming a credential of another kind", "tokens",
			Script{Anyone: {denied}}, "unverified other_credential", "key key look-alike"),

		row("passing a 400 that nothing explains", "chat",
			Script{Own: {says(400, "No backend")}, Anyone: {denied}}, "unverified body_rejected", "key"),
		row("passing a 400 that cannot be decoded", "chat",
			Script{Own: {{Status: 400, Bytes: []byte("\xa0\xa1")}}, Anyone: {denied}},
			"unverified unexpected", "key"),
		row("passing a complaint about the model at any status", "chat",
			Script{Own: {says(404, "Unknown model")}, Anyone: {denied}}, "unverified model_error", "key"),
		row("doubting a complaint about the model", "chat",
			Script{Own: {says(400, "Unknown model")}, Anyone: {denied}}, "valid model_error", "key key look-alike"),
		row("doubting a complaint about the body", "chat",
			Script{Own: {says(400, "'messages' is required")}, Anyone: {denied}},
			"valid body_rejected", "key key look-alike"),
		row("passing a 401 under the last resort", "lenient",
			Script{Own: {says(401, "See billing")}, Anyone: {denied}}, "unverified no_credit", "key key look-alike"),

		row("sending what pasting added", "gated",
			Script{Own: {list}, Anyone: {denied}}, "valid ok", "key key look-alike").
			pasted("\ufeff “Bearer " + Key + "”\r\n"),
		row("sending an empty key", "gated", nil, "unverified missing_credential", "").pasted("Bearer "),
		row("sending a key that holds a space", "gated", nil, "invalid invalid_format", "").pasted("two words"),
		row("sending a key in another script", "gated", nil, "invalid invalid_format", "").pasted("sk-ключ"),
		row("trusting a prefix", "prefix", nil, "unverified format_only", "").pasted("vck_1"),
		row("excusing a wrong prefix", "prefix", nil, "invalid wrong_prefix", ""),
		row("judging a key that is not needed", "keyless", nil, "unverified no_key_needed", ""),
		row("guessing at a probe", "unsupported", nil, "unverified no_probe", ""),
		row("guessing at a provider", "constructor", nil, "unverified unknown_provider", ""),
	}
}
