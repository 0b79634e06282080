package core_test

import (
	"net/http"
	"strings"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/probeaudit/probeaudit/internal/core"
	"github.com/probeaudit/probeaudit/providers"
)

// The bodies are written for these specs, in the shapes that providers use. Their signals are model-labelled.
var _ = DescribeTable("Reading an answer avoids the mistake of",
	func(status int, body string, want core.Signal, header ...string) {
		answer := core.Answer{Status: status, Body: []byte(body), Header: http.Header{}}
		for _, line := range header {
			name, value, _ := strings.Cut(line, ": ")
			answer.Header.Add(name, value)
		}
		Expect(core.Read(answer).Signal).To(Equal(want))
	},
	// Rejections that the status hides.
	Entry("missing OpenAI's code", 400, `{"error":{"message":"No.","code":"invalid_api_key"}}`, core.KeyRejected),
	Entry("missing Anthropic's type",
		400, `{"type":"error","error":{"type":"authentication_error","message":"No."}}`, core.KeyRejected),
	Entry("missing Google's reason, in a list", 400,
		`[{"error":{"status":"INVALID_ARGUMENT","details":[{"reason":"API_KEY_INVALID"}]}}]`, core.KeyRejected),
	Entry("missing problem+json's type",
		400, `{"type":"https://a.example/problems/invalid-api-key","title":"No"}`, core.KeyRejected),
	Entry("missing FastAPI's absent header",
		422, `{"detail":[{"loc":["header","authorization"],"msg":"Field required"}]}`, core.KeyRejected),
	Entry("missing a list of errors", 400,
		`{"success":false,"errors":[{"code":9,"message":"Could not go on: unable to authenticate"}]}`,
		core.KeyRejected),
	Entry("missing OAuth's code", 400, `{"error":"invalid_token"}`, core.KeyRejected),
	Entry("missing a complaint about the header",
		400, `bad request: Authorization header is badly formatted`, core.KeyRejected),
	Entry("missing a fault after an echo",
		400, `{"message":"Your API key: ****abcd has expired"}`, core.KeyRejected),
	Entry("taking a closed account for a bad body",
		400, `{"error":{"message":"This organization has been disabled."}}`, core.KeyRejected),
	Entry("missing a code sent as the message", 400, `{"message":"invalid_api_key"}`, core.KeyRejected),
	Entry("missing FastAPI's usual words", 400, `{"detail":"Could not validate credentials"}`, core.KeyRejected),
	Entry("trusting a 200 from MiniMax",
		200, `{"base_resp":{"status_code":2049,"status_msg":"?"}}`, core.KeyRejected),
	Entry("trusting a 200 from Z.AI", 200, `{"code":401,"msg":"?","success":false}`, core.KeyRejected),
	Entry("trusting a 200 from one-api", 200, `{"success":false,"message":"无效的令牌"}`, core.KeyRejected),
	Entry("trusting a 200 that is only a complaint",
		200, `{"message":"Invalid API key","request_id":"1"}`, core.KeyRejected),
	Entry("trusting a 200 whose stream is an error",
		200, "event: error\ndata: {\"error\":{\"code\":\"invalid_api_key\"}}\n\n", core.KeyRejected),
	Entry("believing the content type",
		400, "\ufeff"+`{"Message":"密钥已过期"}`, core.KeyRejected, "Content-Type: text/html"),
	// A 400 on the chat probe means valid, so each of these would pass a revoked key.
	Entry("missing a code that no table lists",
		400, `{"error":{"code":"Auth.AccessTokenRevoked"}}`, core.KeyRejected),
	Entry("missing a code in a URN", 400, `{"type":"urn:acme:error:invalid-api-key"}`, core.KeyRejected),
	Entry("missing a fault that is far from the key's name",
		400, `{"error":"The API key or signature of this call is invalid"}`, core.KeyRejected),
	Entry("missing a key that could not be found",
		400, `{"error":"We could not find that API key"}`, core.KeyRejected),
	Entry("missing an upstream's error inside a string",
		400, `{"error":{"message":"{\"error\":{\"code\":\"invalid_api_key\"}}"}}`, core.KeyRejected),
	Entry("missing a gateway's fault", 400, `{"fault":{"faultstring":"Invalid ApiKey"}}`, core.KeyRejected),
	Entry("missing a status that is an envelope",
		400, `{"status":{"message":"Invalid API key"}}`, core.KeyRejected),
	Entry("missing a reason that is a sentence", 400, `{"reason":"the API key isn't valid"}`, core.KeyRejected),
	Entry("missing a complaint under its field", 400, `{"errors":{"api_key":["is invalid"]}}`, core.KeyRejected),
	Entry("missing a bare list of complaints", 400, `["Invalid API key"]`, core.KeyRejected),
	Entry("missing traditional characters", 400, `{"message":"該令牌已過期"}`, core.KeyRejected),
	// Precedence.
	Entry("letting a phrase beat a code",
		401, `{"error":{"code":"insufficient_quota","message":"Invalid API key or no balance"}}`, core.NoCredit),
	Entry("letting credit beat a wrong key",
		401, `{"error":"Wrong API key, or not enough credits"}`, core.KeyRejected),
	Entry("letting a vague type beat a phrase", 401,
		`{"error":{"type":"auth_error","message":"Authentication error: budget has been exceeded"}}`,
		core.NoCredit),
	Entry("reading a 5xx's words", 500, `{"error":{"code":"invalid_api_key"}}`, core.ServerError),
	Entry("not falling back to the status", 403, `{"zzz":[1]}`, core.KeyRejected),
	// Good keys that a 401 or 403 would condemn.
	Entry("blaming the key for an empty account",
		403, `{"error":"This team does not have any credits"}`, core.NoCredit),
	Entry("blaming the key for a spent one-api token",
		401, `{"error":{"message":"该令牌额度已用尽","type":"one_api_error"}}`, core.NoCredit),
	Entry("blaming the key for its scopes",
		401, `{"error":"This API key is missing the scope models.read"}`, core.OutOfScope),
	Entry("blaming the key for a management route",
		403, `{"error":{"code":403,"message":"Only management keys can read credits"}}`, core.OutOfScope),
	Entry("blaming a restricted Google key",
		403, `{"error":{"code":403,"details":[{"reason":"API_KEY_SERVICE_BLOCKED"}]}}`, core.OutOfScope),
	Entry("ignoring a bearer challenge's error",
		403, ``, core.OutOfScope, `WWW-Authenticate: Bearer error="insufficient_scope"`),
	Entry("blaming the key for the model", 401, `{"error":{"type":"ModelError"}}`, core.ModelError),
	Entry("blaming the key for the country",
		403, `{"error":{"type":"forbidden","message":"Request not allowed"}}`, core.Region),
	Entry("blaming the key for the client", 403, `{"error":"This client is not allowed"}`, core.Blocked),
	Entry("blaming the key for a firewall", 403, `error code: 1020`, core.Blocked),
	Entry("blaming the key for a firewall's bare words", 403, "Access Denied\n", core.Blocked),
	Entry("blaming the key for the caller's address", 403, `{"message":"Your IP has been blocked"}`, core.Blocked),
	Entry("blaming the key for its spending cap",
		403, `{"error":{"code":403,"message":"Key limit exceeded"}}`, core.NoCredit),
	Entry("blaming the key for a route it may not use",
		403, `{"error":"This key does not have access to the endpoint"}`, core.OutOfScope),
	Entry("blaming the key for a web page's 403", 403, `<html>Forbidden</html>`, core.Blocked),
	Entry("blaming the key for a password prompt",
		401, `Unauthorized`, core.Blocked, `WWW-Authenticate: Basic realm="staff"`),
	Entry("blaming the key for a quota that only a code names",
		403, `{"error":{"code":"MonthlyQuotaExceeded"}}`, core.NoCredit),
	Entry("blaming the key for an unpaid bill", 403, `{"error":"Your account is overdue"}`, core.NoCredit),
	Entry("blaming the key for what it cannot do",
		403, `{"error":"This token cannot list models"}`, core.OutOfScope),
	Entry("blaming the key for a bot check in plain text",
		403, `Enable JavaScript and cookies to continue`, core.Blocked),
	Entry("blaming the key for a firewall that speaks JSON",
		403, `{"title":"Error 1010: Access denied","status":403}`, core.Blocked),
	Entry("blaming the key for a page with a preamble", 403, "Forbidden\n<html></html>", core.Blocked),
	Entry("blaming the key for a country in other words",
		403, `{"error":"We do not serve your country"}`, core.Region),
	Entry("blaming the key for strangers' rate limit",
		429, `{"error":"Unauthenticated callers are limited to five calls"}`, core.RateLimited),
	Entry("blaming the key for a lockout", 403, `{"error":"Too many invalid API key attempts"}`, core.RateLimited),
	Entry("excusing an API that offers Basic",
		401, `{"error":"no"}`, core.KeyRejected, `WWW-Authenticate: Basic realm="api"`),
	Entry("taking a CDN's script for a bot check",
		401, `<html><title>401</title><script src="/cdn-cgi/challenge-platform/a.js"></script>`, core.KeyRejected),
	// Words that mean something else.
	Entry("taking a JSON key for an API key", 400, `{"error":"Invalid key '__crush_probe__'"}`, core.BodyRejected),
	Entry("taking a JSON token for an API key", 400, `invalid token at position 4`, core.BodyRejected),
	Entry("taking a missing JSON key for a missing API key",
		400, `{"error":"key 'model' not found"}`, core.ModelError),
	Entry("reading the name that an owner gave a key", 200, `{"name":"expired-key","status":"active"}`, core.OK),
	Entry("reading an echoed request", 422,
		`{"detail":[{"loc":["body","messages"],"msg":"Field required","input":{"message":"invalid api key"}}]}`,
		core.BodyRejected),
	Entry("reading a route's name", 404, `Cannot GET /billing/balance`, core.NotFound),
	Entry("reading an address", 429, `{"error":"Slow down, or see https://a.example/billing"}`, core.RateLimited),
	Entry("reading a success payload",
		200, `{"data":[{"id":"guard","message":"invalid api key"}],"error":null}`, core.OK),
	Entry("taking a balance for a lack of one", 200, `{"balance":"0.00","message":"Your balance"}`, core.OK),
	Entry("taking success codes for errors",
		200, `{"code":20000,"status":true,"data":{"id":1},"base_resp":{"status_code":0}}`, core.OK),
	// The rest.
	Entry("missing Z.AI's empty balance", 429, `{"error":{"code":"1113"}}`, core.NoCredit),
	Entry("missing Anthropic's empty balance", 400,
		`{"error":{"type":"invalid_request_error","message":"The credit balance is too low"}}`, core.NoCredit),
	Entry("missing Google's refused country",
		400, `{"error":{"message":"User location is not supported","status":"FAILED_PRECONDITION"}}`, core.Region),
	Entry("missing one-api's unknown model", 400, `{"error":{"message":"当前分组下对于模型 x 无可用渠道"}}`, core.ModelError),
	Entry("taking a quota per minute for an empty account",
		429, `{"error":"Quota exceeded: requests per minute"}`, core.RateLimited),
	Entry("taking a legal block for a lasting change", 451, ``, core.Region),
	Entry("missing a challenge's title after the site's name",
		503, `<title>Acme: Just a moment</title>`, core.Blocked),
	Entry("missing a challenge's header", 503, ``, core.Blocked, "Cf-Mitigated: challenge"),
	Entry("trusting a web server's 400", 400, `<html><title>Plain HTTP on an HTTPS port</title>`, core.Unexpected),
	Entry("trusting a 200 that is a page", 200, `<!doctype html><title>Sign in</title>`, core.Unexpected),
	Entry("trusting a 200 that is empty", 200, ``, core.Unexpected),
	Entry("trusting a 200 that is null", 200, `null`, core.Unexpected),
	Entry("trusting a 200 that is another error", 200, `{"detail":"Not here"}`, core.Unexpected),
	Entry("trusting a 200 that only says no", 200, `{"message":"Not Found"}`, core.Unexpected),
	Entry("trusting a 204", 204, ``, core.Unexpected),
	Entry("refusing a bare list of models", 200, `[{"id":"m","type":"chat"}]`, core.OK),
	Entry("reading a redirect's words", 302, `Unauthorized`, core.Redirected),
)

var _ = DescribeTable("A 400 that no rule explains",
	func(body string, onChat providers.Outcome) {
		r := core.Read(core.Answer{Status: http.StatusBadRequest, Body: []byte(body)})
		Expect(r.Signal).To(Equal(core.BodyRejected))
		Expect(providers.ClassifyOpenAIChatMalformed.Classify(r)).To(Equal(onChat))
		Expect(providers.ClassifyZAIModels.Classify(r)).To(Equal(onChat))
		Expect(providers.ClassifyGoogleModels.Classify(r)).To(Equal(providers.Invalid))
	},
	Entry("proves nothing if it speaks of the key", `{"error":"That API key looks odd to us"}`, providers.Unverified),
	Entry("proves nothing if the account is in trouble", `{"detail":"Account under review"}`, providers.Unverified),
	Entry("proves nothing if it denies access", `{"error":{"code":"AccessDenied"}}`, providers.Unverified),
	Entry("is valid if it names the key and blames a field",
		`{"error":"API key 1234: the field messages is invalid"}`, providers.Valid),
	Entry("proves nothing if it names the sender and no field",
		`{"error":"API key 1234 of account 5 sent an invalid request"}`, providers.Unverified),
)
