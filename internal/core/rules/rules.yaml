# What an answer means. docs/rules.md explains each part of this file, and how to add a rule.
# After a change, run `make generate`.
#
# Patterns see an error's own words in lower case, with no quotes or brackets, and with a space for each _ and -.
# A pattern of several lines is joined into one. Addresses, keys and ids are taken out of the words first.
# Codes and field names match whatever their case and punctuation.

# Named word lists. A pattern writes one as {name}.
words:
  # A bare "key" or "token" may be part of a complaint about JSON, so it is not among these.
  key: |
    api ?(?:key|token|secret)|credentials?|auth(?:orization|entication)? header
    |(?:access|secret|subscription|o?auth|bearer|security|server|session|authentication|authorization) (?:key|token)
  bare_key: key|token|jwt
  wrong: invalid|incorrect|wrong|expired|revoked|malformed|disabled|deactivated|inactive
  fault: |
    {wrong}|unknown|unrecogni[sz]ed|deleted|leaked|compromised|rejected|suspended|banned|blocked|badly formatted
    |(?:not|no longer|isnt|wasnt) (?:valid|correct|active|recogni[sz]ed|found)|does(?: not|nt) exist
  # What may stand before a key's name, and between the name and its fault.
  qualifier: |
    or|and|an?|the|missing|invalid|expired|required|valid|user|virtual|proxy|cookie|iam|auth|authentication
    |openai|anthropic|x|goog
  filler: |
    provided|supplied|given|that|you|entered|used|included|in the request|format|status|redacted|either|is|are|was|were
    |has|have|been|now|already|currently|permanently|reported as|marked as|may have|(?:appears|seems)(?: to be)?
  link: '[:,]?(?: {filler}){0,5} '
  account: account|organi[sz]ation|org|project|team|workspace|tenant|user
  closed: suspended|deactivated|disabled|banned|closed|terminated|deleted|revoked|blocked|restricted|denied access
  # A stop that the owner can lift by paying or waiting leaves the key good.
  money: |
    \b(?:billing|balance|credits?|pay|payments?|unpaid|invoices?|overdue|arrears|spend|spending|quota|funds)\b|余额|欠费
  unpaid_stop: (?:disabled|blocked|suspended|expired)[^.]{0,40}{money}
  passing: temporar|try again|retry
  place: countr(?:y|ies)|regions?|territor(?:y|ies)|location|jurisdiction
  refused: not (?:allowed|permitted|authori[sz]ed|(?:allow|white)listed)|blocked|banned|denied|forbidden
  challenge: |
    just a moment|attention required|captcha|security checkpoint|ddos guard|checking your browser|enable javascript
    |(?:are you|you are) (?:a )?(?:human|robot)
  chinese_key: 令牌|[密秘][钥鑰]|凭证|api ?key|token
  field: messages|prompt|crush probe
  field_fault: |
    required|missing|invalid|empty|blank|null|undefined|illegal|malformed|unknown|unexpected|unrecogni[sz]ed
    |unsupported|must|should|expected|needs?|specify|provide|not (?:allowed|permitted|provided|specified|supported|set)
  part: fields?|param(?:eter)?s?|propert(?:y|ies)|arguments?|attributes?|body|payload|schema
  chat_part: |
    contents?|parts|roles?|message|instructions|stream|temperature|top p|max tokens|tools?|response format
    |context length
  body: '{field}|json|\bmodel\b|\b{part}\b|position|\bpars|syntax|token (?:count|limit|id)|(?:page|max) ?token'
  unauthorized: |
    unauthori[sz]ed(?: access| request)?|unauthenticated|not (?:authenticated|authori[sz]ed)
    |auth(?:entication|orization)? (?:failed|failure|error|required)|could not validate credentials
  complaint: |
    {fault}|{closed}|{unauthorized}|\b(?:not|no|error|denied|forbidden|missing|required|unexpected|unavailable)\b|fail
    |无效|無效|错误|失败|过期|不|未

# Where an error keeps its parts. The reader looks at these fields, and a cassette keeps them.
fields:
  codes: [code, error_code, err_code, reason, type, error_type, name, status, status_code]
  messages: [message, msg, error_message, error_msg, err_msg, error_description, status_msg]
  # Each of these holds a message, another error, or a list of either.
  nested: [error, errors, detail, details, inner_error, base_resp, title, description, err, fault, faultstring,
    response]
  # These name the part of the request that is at fault. The reader makes the code param:NAME of them.
  locations: [param, loc]
  # These name the kind of an object, and are not read as words.
  labels: [object]
  # A 200 is an error if one of these holds something.
  errors: [error, errors]
  # It is one too if the status_code in one of these is not 0. The reader makes the code NAME:NUMBER of it.
  envelopes: [base_resp]
  # So it is if one of the flags is false, or one of the kinds has one of the failures as its value.
  flags: [success, ok, status, valid, active, authenticated]
  kinds: [type, object, status, result]
  failures: [error, fail, failed, failure]
  # So it is if one of these holds a number from 400 to 599.
  statuses: [code, status, status_code]
  # Any other 200 with one of these is a success, whatever words come with it.
  payloads: [data, models, result, choices, content, candidates]
  # A 200 with no payload is an error if one of the wrappers holds an error, one of the complaints holds something,
  # or one of the results has a value that is none of the successes.
  wrappers: [data]
  complaints: [detail]
  results: [code, error_code, err_code]
  successes: ["0", "200", ok, success]
  # In a 200 that is neither a success nor an error by these lists, the words in these count as messages too.
  notes: [status, reason]
  # Strings in any other field are read as words too, except in these: ids, times, echoes and the owner's details.
  ignored: [input, ctx, request, headers, path, method, route, instance, domain, service, version, locale, docs, help,
    links, stack, stack_trace, trace, traceback, created, created_at, ts, owner, email, user, account, organization,
    org, team, label, provider, provider_name, model, key, api_key, token, ip, restated_by]
  ignored_endings: [id, time, timestamp, date, url, uri]
  # Codes that name a whole family of errors, and so say nothing. Any code that is listed nowhere is read as words.
  families: [error, err, exception, none, "null", fail, failed, failure, "false", "true", about:blank, api_error,
    client_error, http_error, http_exception, request_error, invalid_request, invalid_request_error, invalid_argument,
    bad_request, bad_request_error, bad_request_exception, unprocessable_entity, unprocessable_entity_error,
    forbidden, forbidden_error, permission_denied, access_denied, one_api_error, new_api_error]
  # The reader makes the code header:NAME of each of these headers, and page:TEXT of each of these texts in a web page.
  headers: [Cf-Mitigated, X-Amzn-Waf-Action, X-Vercel-Mitigated]
  page_marks: [_cf_chl_opt]

# The first rule that matches gives the signal, so the order is the precedence.
signals:
  # 1. Answers that the API's gate did not give.
  - id: redirect
    signal: redirected
    statuses: [3xx]
    examples: [302 Unauthorized]
  - id: firewall-mark
    signal: blocked
    codes: [header:cf-mitigated, header:x-amzn-waf-action, header:x-vercel-mitigated, page:_cf_chl_opt]
    examples: ['503 <html><script>window._cf_chl_opt = {}</script></html>']
    counterexamples: [401 <html><script src="/cdn-cgi/challenge-platform/a.js"></script></html>]
  - id: proxy-login
    signal: blocked
    statuses: [407, 511]
    examples: [407 Invalid credentials]
  - id: forbidden-page
    signal: blocked
    statuses: [403]
    bodies: [page]
    examples: [<html><title>Forbidden</title></html>]
    counterexamples: [401 <html><title>Unauthorized</title></html>]
  - id: bot-check-page
    signal: blocked
    bodies: [page]
    pattern: '{challenge}'
    examples: ['503 <title>Acme: Just a moment</title>']
    counterexamples: [503 <title>Service Unavailable</title>]
  - id: bare-access-denied # An API would say what is denied, or use JSON.
    signal: blocked
    statuses: [403]
    bodies: [text]
    pattern: access denied
    only: access denied
    examples: [Access Denied]
    counterexamples: ['{"error":"Access denied"}', Access denied for this key, '""']
  - id: password-prompt # The code login:SCHEME stands for a WWW-Authenticate header that offers no Bearer.
    signal: blocked
    statuses: [401]
    bodies: [page, text, empty, undecodable]
    codes: [login:basic, login:digest, login:ntlm, login:negotiate]
  - id: server-error
    signal: server_error
    # RFC 9110 has a client take a status above 599 for a server error.
    statuses: [5xx, 6xx, 7xx, 8xx, 9xx, 408]
    examples: [500 Invalid API key, 408 Too slow, 610 Invalid API key, 999 Request denied]

  # 2. Successes.
  - id: success
    signal: ok
    statuses: [200]
    bodies: [payload]
    examples: ['{"data":[{"id":"guard","message":"Invalid API key"}]}', '{"name":"expired-key","limit":5}']
    counterexamples: ['{"data":[],"message":"Invalid API key"}', '{"result":"Invalid token"}', '201 {"data":[1]}']
  - id: success-with-a-note
    signal: ok
    statuses: [200]
    bodies: [record]
    unless: '{complaint}'
    examples: ['{"balance":"0.00","message":"Your balance"}']
    counterexamples: ['{"message":"Token expired","retries":0}', '{"status":"revoked","limit":5}']
  - id: good-news
    signal: ok
    statuses: [200]
    bodies: [notice]
    pattern: '\b(?:ok|success|successful|successfully|valid|active|authenticated|authori[sz]ed|healthy|pong)\b|成功'
    unless: '{complaint}'
    examples: ['{"status":"ok","message":"Signed in"}', '{"code":0,"msg":"成功","data":[]}']
    counterexamples: ['{"message":"Not authenticated"}', '{"message":"Ключ отозван","time":1}']

  # 3. A lockout, or an allowance for strangers, speaks of keys but not of this one.
  - id: lockout
    signal: rate_limited
    pattern: 'too many .{0,40}(?:attempts|failures|failed|invalid|incorrect|unauth)|多次.{0,8}无效令牌'
    examples: [Too many invalid API key attempts, 您多次使用无效令牌，请等待]
  - id: limit-for-strangers
    signal: rate_limited
    pattern: '(?:anonymous|unauthenticated)\b.{0,30}\blimit'
    examples: [429 Unauthenticated callers are limited to five calls]

  # 4. Codes that have one meaning, which is not that the key is bad.
  - id: minimax-key-code # MiniMax's numbers mean other things elsewhere, so they keep their envelope's name.
    signal: key_rejected
    grounds: stated
    codes: [base_resp:1004, base_resp:2049]
    examples: ['200 {"base_resp":{"status_code":1004,"status_msg":"login fail: carry the secret key"}}']
    counterexamples: ['200 {"code":1004}']
  - id: credit-code
    signal: no_credit
    codes: [insufficient_quota, insufficient_user_quota, insufficient_balance, insufficient_balance_error,
      insufficient_credits, insufficient_funds, credits_error, billing_error, billing_not_active,
      billing_hard_limit_reached, billing_disabled, exceeded_current_quota_error, budget_exceeded, payment_required,
      arrearage, pre_consume_token_quota_failed, monthly_limit_error, out_of_credits, no_credits, not_enough_balance,
      credit_balance_too_low, "1113", base_resp:1008]
    examples: ['401 {"error":{"code":"insufficient_quota","message":"Invalid API key or no balance"}}']
  - id: scope-code
    signal: out_of_scope
    codes: [insufficient_scope, insufficient_permissions, missing_scope, missing_permissions, service_disabled,
      access_token_scope_insufficient, api_key_service_blocked, api_key_ip_address_blocked,
      api_key_http_referrer_blocked, api_key_android_app_blocked, api_key_ios_app_blocked]
    examples: ['{"error":{"code":403,"details":[{"reason":"API_KEY_SERVICE_BLOCKED"}]}}']
  - id: model-code
    signal: model_error
    codes: [model_error, model_not_found, model_not_available, model_not_supported, invalid_model, unknown_model,
      unsupported_model, missing_model, deployment_not_found]
    examples: ['401 {"error":{"type":"ModelError"}}']
  - id: region-code
    signal: region
    codes: [unsupported_country_region_territory, unsupported_country, unsupported_region, region_not_supported,
      region_error]
    examples: ['{"error":{"code":"unsupported_country"}}']
  - id: client-code
    signal: blocked
    codes: [unauthorized_client_error, ip_not_authorized, ip_not_allowed]
    examples: ['401 {"type":"unauthorized_client_error","message":"Unauthenticated"}']
  - id: rate-code
    signal: rate_limited
    codes: [rate_limit_exceeded, rate_limit_error, rate_limit_reached, rate_limit_reached_error, rate_limited,
      base_resp:1002]
    examples: ['200 {"base_resp":{"status_code":1002}}']

  # 5. Keys are not taken in this way or at this place. These often call the key invalid too, and it may be good.
  - id: token-for-another-audience
    signal: key_rejected
    grounds: no_key
    pattern: 'audience (?:is )?(?:incorrect|invalid|mismatch)|jwt is not in the form'
    examples: ['The bearer token is absent, invalid or its audience is incorrect']
  - id: keys-are-off
    signal: key_rejected
    grounds: no_key
    pattern: |
      (?:key|key based|local|oauth|bearer|token) auth(?:entication)? (?:is |has been )?(?:currently )?
      (?:disabled|not (?:supported|enabled|allowed))|authentication type disabled
      |(?:keys|tokens) are (?:currently )?(?:not (?:supported|accepted|allowed)|disabled)
    examples: [API key authentication is disabled on this host, API keys are not accepted by this service]
    counterexamples: [This API key is disabled]
  - id: wrong-scheme
    signal: key_rejected
    grounds: no_key
    pattern: |
      bearer prefix|(?:start|begin|prefixed)s? with bearer
      |(?:unsupported|invalid|unknown) auth[a-z]{0,10} (?:scheme|type)
      |authorization header requires (?:credential|signature)|missing equal sign
      |(?:format|expected)[a-z :.]{0,20} bearer\b
    examples: [Malformed API key. It needs the Bearer prefix., Unsupported authorization scheme,
      'Invalid Authorization header, expected Bearer KEY']
  - id: wrong-kind-of-credential
    signal: key_rejected
    grounds: no_key
    statuses: [401, 403]
    pattern: |
      must be (?:made|called|authenticated) with an? |(?:multiple|conflicting|both) auth|only one of .{0,30}{key}
    examples: [This call must be made with a session key, Send only one of the API key and the bearer token]
  - id: key-for-another-place
    signal: key_rejected
    grounds: unknown
    pattern: |
      {bare_key}(?: is)? (?:invalid|not valid) (?:for|in|on|from) (?:this|that|the requested|the selected|your) 
    examples: [This API key is not valid for this region]
    counterexamples: [API key not valid. Send a valid one.]

  # 6. The answer states that the key is bad, or that its account is closed.
  - id: missing-or-wrong-key
    signal: key_rejected
    grounds: stated
    pattern: '(?:{key}|\b{bare_key}){link}(?:missing|absent|empty|not provided)(?:,| or|, or) {fault}'
    examples: [API key is missing or invalid, 'The token is absent, expired or revoked']
  - id: wrong-key
    signal: key_rejected
    grounds: stated
    pattern: '\b(?:{wrong}|bad|unknown|unrecogni[sz]ed|no such|not a valid)(?: {qualifier}){0,4} {key}'
    examples: [Invalid x-api-key, 'Wrong API key, or not enough credits', Missing or invalid credentials,
      '400 {"type":"urn:acme:error:invalid-api-key"}']
    counterexamples: [Invalid model for your API key]
  - id: key-is-wrong
    signal: key_rejected
    grounds: stated
    pattern: '{key}{link}{fault}'
    unless: |
      {key}{link}(?:{wrong} (?:request|model|{part})|blocked (?:from|for|by)|{fault} in (?:the )?(?:request|header))
      |{unpaid_stop}
    examples: ['Your API key: ****abcd has expired', The API key appears to be revoked,
      '400 {"error":{"code":"Auth.AccessTokenRevoked"}}', '400 {"errors":{"api_key":["is invalid"]}}']
    counterexamples: [Your plan has expired, API key not found in request, '400 API key ****abcd: invalid request',
      API key disabled for lack of funds]
  - id: bare-key-is-wrong
    signal: key_rejected
    grounds: stated
    pattern: '\b{wrong}(?: {qualifier}){0,4} {bare_key}\b|\b{bare_key}{link}{fault}'
    unless: |
      {body}|\btools?\b|{unpaid_stop}
      |{bare_key}{link}(?:blocked (?:from|for|by)|not found in (?:the )?(?:request|header))
    examples: [Invalid token, The key has been deleted, '400 The header is fine, but the token seems invalid']
    counterexamples: [400 Invalid key '__crush_probe__', 400 invalid token at position 4]
  - id: bare-key-is-wrong-in-a-401 # At this status a "token" is no part of the body, whatever words come after it.
    signal: key_rejected
    grounds: stated
    statuses: [401]
    pattern: '\b{wrong}(?: {qualifier}){0,4} {bare_key}(?:[.,;:!]|$)|\b{bare_key}{link}{wrong}(?:[.,;:!]|$)'
    unless: '{unpaid_stop}'
    examples: ['Invalid token. Sign in to use this model.', 'The token has expired, so no model is available']
    counterexamples: ['400 Invalid token, in the field model', Invalid token limit for this model]
  - id: bare-key-is-wrong-for-a-model # The key may be good for other models, so a check compares this with other answers.
    signal: key_rejected
    grounds: unknown
    statuses: [401]
    pattern: '\b{wrong}(?: {qualifier}){0,4} {bare_key}\b'
    unless: 'token (?:count|limit|id)|{unpaid_stop}'
    examples: ['Invalid token for the model acme, or it does not exist']
    counterexamples: [Invalid token limit for this model]
  - id: named-key-is-dead
    signal: key_rejected
    grounds: stated
    pattern: |
      {key}:? ?[a-z0-9]{1,20}(?: [a-z0-9]{1,20})? (?:is|was|has|has been) (?:expired|revoked|disabled|suspended)
    unless: '{key} (?:access|auth|creation|usage|feature|support|plan|trial|subscription|{money})|{unpaid_stop}'
    examples: [Access token "laptop" has expired]
    counterexamples: [API key creation is disabled]
  - id: key-has-no-owner
    signal: key_rejected
    grounds: stated
    statuses: [401, 403]
    pattern: 'no such (?:user|account)|^(?:user|account) not found|\bno (?:user|account) (?:was )?found for'
    examples: [User not found., No account found for these details]
    counterexamples: [404 User not found.]
  - id: wrong-key-in-chinese
    signal: key_rejected
    grounds: stated
    pattern: |
      (?:无效|無效|错误|非法)的? ?(?:api ?)?{chinese_key}
      |{chinese_key} ?已?被?(?:无效|無效|错误|錯誤|不正确|过期|過期|失效|不存在|非法|验证失败|验证不正确|状态不可用|禁用|停用|删除)
    examples: [无效的令牌, 該令牌已過期]
    counterexamples: [该令牌额度已用尽]
  - id: account-closed
    signal: key_rejected
    grounds: stated
    pattern: |
      \b{account}(?: {filler}| #?[0-9]{1,12}| associated with this {key}| [a-z]{1,12} and){0,5}
       (?:{closed}|inactive|not active|archived)(?:[.,;:!]|$| (?:due|because|for viol|by an?|and))
      |\b(?:deactivated|suspended|banned|closed|deleted|disabled) {account}\b
      |access (?:was|has been) (?:terminated|revoked)|(?:账号|账户|用户)已?被?(?:封禁|禁用|停用|注销)
    unless: '{money}|{passing}|\b(?:ip|{place})\b'
    examples: [400 This organization has been disabled., Your project has been denied access., 用户已被封禁,
      This key belongs to a deactivated account, Your account has been suspended.]
    counterexamples: [Account suspended for unpaid invoices, This account is restricted to embeddings,
      'Account blocked, try again in an hour']
  - id: terms-violated
    signal: key_rejected
    grounds: stated
    pattern: '{closed}.{0,40}violat.{0,20}(?:terms|polic)'
    unless: '{passing}|\b(?:request|prompt|content|ip|{place})\b'
    examples: [Service was disabled on this account for violating our terms]
    counterexamples: [The request was blocked for violating our content policy]

  # 7. The answer says only that no key came.
  - id: key-missing
    signal: key_rejected
    grounds: no_key
    pattern: |
      \b(?:missing|no)(?: {qualifier}){0,3} {key}|{key}{link}(?:missing|required|empty|not (?:provided|present|found))
      |(?:未提供|缺少|未携带|未收到) ?(?:{chinese_key}|authorization)
    unless: 'scope|permission|\b(?:admin|management|provisioning)\b|\bvalid {key}'
    examples: [Missing Authorization header, No API key found in request, 未提供令牌,
      '401 {"code":"invalid_api_key","message":"An API token is required, and none came"}']
    counterexamples: [This API key is missing the scope models.read, A valid API key is required]
  - id: key-not-sent
    signal: key_rejected
    grounds: no_key
    pattern: |
      n(?:o)?t (?:provide|pass|send|supply|include)(?: an?| any| your)? {key}|unregistered callers
      |\b(?:missing|no) (?:bearer|auth(?:entication|orization)?)\b|^(?:missing|no) {bare_key}\.?$
      |\bno {bare_key} (?:was )?(?:provided|sent|supplied)|^(?:virtual )?{bare_key} (?:is )?(?:missing|required)(?:\.|$)
      |\bauth(?:entication|orization) (?:parameter )?(?:was |is )?(?:missing|not (?:received|provided|sent))
    examples: [You didn't send an API key, Missing bearer authentication, Token is missing.]
    counterexamples: [400 Missing key messages]
  - id: key-missing-code
    signal: key_rejected
    grounds: no_key
    codes: [missing_api_key, api_key_missing, api_key_required, credentials_missing]
    examples: ['{"code":"CREDENTIALS_MISSING"}']
  - id: key-header-missing
    signal: key_rejected
    grounds: no_key
    codes: [param:authorization, param:x-api-key]
    pattern: 'required|missing'
    examples: ['422 {"detail":[{"loc":["header","authorization"],"msg":"Field required"}]}']
  - id: other-header-missing
    signal: key_rejected
    grounds: no_key
    statuses: [401, 403]
    pattern: |
      \bcors\b|\b(?:must (?:set|send|include)|missing|requires?) .{0,50}\bheader|\bheader (?:is )?(?:required|missing)
    examples: [Browser calls must set the allow-browser header, The x-team header is required]
    counterexamples: [400 The api-version header is required]

  # 8. Words that name another cause.
  - id: place-refused
    signal: region
    pattern: |
      {place}\b.{0,30}(?:not (?:supported|allowed|permitted|served|available)|unsupported|restricted|blocked|denied)
      |unsupported {place}|geo ?(?:block|restrict)|^request not allowed
    examples: [400 User location is not supported, Request not allowed]
  - id: not-offered-here
    signal: region
    pattern: |
      (?:available|offered|supported|allowed|permitted|blocked|restricted|denied) (?:in|from|for) (?:your
      |this) (?:area|{place})
      |(?:not|nt) (?:serve|support|operate in) your {place}
      |(?:地区|区域|国家).{0,8}(?:不支持|不可用|无法)|不支持.{0,8}(?:地区|区域|国家)
    examples: [We do not serve your country, This service is not available in your region, 您所在的地区不支持此服务]
  - id: firewall-named
    signal: blocked
    pattern: |
      ^error(?: code:)? 1[0-9]{3}\b|firewall|\bwaf\b|cloudfront|incapsula|\breference #|rbac: access denied
      |requested url was rejected|(?:security|administrative) (?:policy|rules?)|(?:forbidden|denied) by (?:the )?proxy
    examples: ['error code: 1020', Denied by administrative rules]
  - id: bot-check
    signal: blocked
    pattern: '{challenge}|(?:bot|automated traffic) detect'
    examples: [Enable JavaScript and cookies to continue]
  - id: request-blocked
    signal: blocked
    pattern: |
      (?:request|access|you) (?:was |has been |have been |is |are )?blocked|blocked by|check your network settings
    examples: [You have been blocked]
  - id: address-refused
    signal: blocked
    pattern: |
      \b(?:ips?|ip address|host|traffic)(?: [^ ]{1,40})? (?:is |are |was |has been )?{refused}|ip ?不在
      |not (?:in|on) (?:the )?(?:ip )?(?:allow|white) ?list|public access is disabled|private endpoint|virtual network
    examples: [Your IP has been blocked, Caller is not on the IP allowlist, Use the private endpoint]
  - id: client-refused
    signal: blocked
    pattern: |
      \b(?:client|user agent)(?: [^ ]{1,40})? (?:is |was |has been )?{refused}|(?:unauthori[sz]ed|unsupported) client
      |origin (?:is )?not allowed|only (?:available|authori[sz]ed) for (?:coding agents|use with)
      |only (?:be used|accepts requests|usable|available) (?:from|within|inside|through|via)\b
    examples: [This client is not allowed, This plan is only available for coding agents,
      The free tier can only be used from our app]
  - id: too-fast
    signal: rate_limited
    pattern: |
      rate ?limit(?:ed| exceeded| reached| of)|exceeded .{0,30}rate ?limit|too many requests|high demand
      |(?:requests|tokens) per (?:second|min)|过于频繁|速率限制|频率过高
    examples: ['429 Quota exceeded: requests per minute', 请求过于频繁]
  - id: unpaid
    signal: no_credit
    pattern: |
      \b(?:balance|billing|arrears|overdue|funds|unpaid)\b|payment (?:required|method|failed|instrument)|credit card
      |top up|recharge|余额|欠费|充值
    examples: [Your account is overdue, 账户余额不足]
    counterexamples: [404 Cannot GET /billing/balance, '429 Slow down, or see https://a.example/billing']
  - id: credits-spent
    signal: no_credit
    pattern: |
      \b(?:no|any|out of|insufficient|enough|more|purchase|buy|add|included) credits?\b
      |credits? (?:limit|(?:are |is |have |has |been ){0,2}(?:exhausted|depleted|used up|run out))
    examples: [This team does not have any credits, Your credits have run out]
  - id: quota-spent
    signal: no_credit
    pattern: |
      (?:quota|budget) (?:is |has been |has )?(?:exceeded|exhausted|reached|used up|not enough|run out)
      |(?:exceeded|exhausted|reached|out of) .{0,20}(?:quota|budget)|(?:no|insufficient) quota
      |spend(?:ing)? (?:limit|cap)|usage limit|key limit exceeded|(?:额度|配额).{0,4}(?:用尽|用完|不足|耗尽|失败)
    examples: ['{"error":{"code":"MonthlyQuotaExceeded"}}', Key limit exceeded, 该令牌额度已用尽]
  - id: plan-ended
    signal: no_credit
    pattern: '(?:subscription|plan|trial|free tier)\b.{0,25}\b(?:expired|ended|exhausted)|active subscription'
    examples: [Your trial has ended]
  - id: model-refused
    signal: model_error
    pattern: |
      \b(?:invalid|unknown|unsupported|missing|no such|not supported|not a valid|provide a|specify a|unable to access
      |unexpected) model\b
      |^model: |supported (?:api )?model names|access to (?:the |this )?model\b
      |missing (?:required )?(?:field|parameter):? model\b|未指定模型|无可用渠道
    examples: [400 You must provide a model, Access to the model is denied, 400 当前分组下无可用渠道]
  - id: model-is-unknown
    signal: model_error
    pattern: |
      \bmodels?\b.{0,80}(?:not (?:found|exist|supported|available|specified)|unavailable|is (?:a )?required|is invalid
      |is missing)
      |模型.{0,40}(?:不存在|不支持)
    examples: [404 The model acme-9 does not exist, 400 key 'model' not found]
  - id: permission-lacking
    signal: out_of_scope
    pattern: |
      \bscopes?\b|(?:insufficient|missing|lacks?|required|not have|nt have|no) (?:[a-z]{1,12} ){0,2}(?:permission
      |privilege)
      |permissions? (?:is |are )?required|lacks the required|not authori[sz]ed to perform: |not accessible by
      |has not been used in project|无权|没有权限|权限不足
    examples: [401 This API key is missing the scope models.read, You do not have sufficient permissions]
  - id: route-for-admins
    signal: out_of_scope
    pattern: '\bonly (?:[a-z]{1,12} )?admins?\b|\b(?:admin|management|provisioning) (?:api )?keys?\b'
    examples: [Only management keys can read credits]
  - id: key-restricted
    signal: out_of_scope
    pattern: |
      \b{bare_key} (?:is )?(?:not (?:allowed|permitted|enabled|authori[sz]ed) (?:to|for)|restricted|read only)
      |\b{bare_key} (?:(?:cannot|cant|may not) (?:access|call|use|list|read)\b
      |(?:does not have|doesnt have|has no) access)
      |not (?:allowed|permitted) for this (?:api )?key|restricted (?:api )?key|requests from referr?er
    examples: [This token cannot list models, This key does not have access to the endpoint]

  # 9. Codes for a bad key. Gateways put them on other errors too, so the words above outrank them.
  - id: wrong-key-code
    signal: key_rejected
    grounds: stated
    codes: [invalid_api_key, wrong_api_key, incorrect_api_key, incorrect_api_key_error, invalid_key, api_key_invalid,
      api_key_expired, api_key_not_found, api_key_revoked, api_key_disabled, expired_api_key, key_expired, expired_key,
      invalid_token, token_expired, expired_token, invalid_credentials, invalid_authentication, token_not_found_in_db,
      unrecognized_client_exception, account_deactivated, access_terminated, consumer_suspended]
    examples: ['400 {"error":{"message":"No.","code":"invalid_api_key"}}']
    counterexamples: ['401 {"error":{"message":"Insufficient balance","code":"invalid_api_key"}}']

  - id: asks-for-a-valid-key # No key gets these words too, so only a rule can tell that they are not a firewall's.
    signal: key_rejected
    grounds: stated
    statuses: [401, 403]
    pattern: '\b(?:an?|no|the) valid (?:[a-z]{1,20} ){0,2}(?:{key}|{bare_key})\b'
    examples: ['Sign-in failed. Make sure to send a valid Acme token.', A valid API key is required]
    counterexamples: [400 Send a valid token count, Send a valid tenant header]
  - id: asks-to-carry-the-key # MiniMax says this to a wrong key, as it does to none.
    signal: key_rejected
    grounds: plain
    statuses: [401]
    pattern: 'login fail\b.{0,20}\bcarry the {key}'
    examples: ['Login fail: carry the API secret key in a header']
    counterexamples: ['Login fail: the tenant is unknown']

  # 10. Authentication failed, and the answer does not say why. A check compares these with other answers.
  - id: only-unauthorized
    signal: key_rejected
    grounds: plain
    pattern: '{unauthorized}'
    only: '(?:(?:{unauthorized}|forbidden|error|http|40[013])[ .,:;!]{0,3}){1,4}'
    examples: [401 401 Unauthorized, '400 {"detail":"Could not validate credentials"}']
    counterexamples: [401 Unauthorized. Ask your administrator for a seat.]
  - id: authentication-failed
    signal: key_rejected
    grounds: unknown
    pattern: |
      \bauth(?:entication|orization)? (?:fail|error|required|is required|unsuccessful)|invalid (?:bearer|auth)
      |(?:failed|unable) to authenticate|(?:not |un)authenticated|unauthori[sz]ed|(?:login|certification) fail
      |(?:身份验证|认证|鉴权)失败|无法进行身份验证|未授权|已被封禁
    unless: 'unauthori[sz]ed {part}'
    examples: [400 We were unable to authenticate you, '200 {"code":7,"msg":"鉴权失败"}']
    counterexamples: [400 Unauthorized field in the body]
  - id: check-your-key
    signal: key_rejected
    grounds: unknown
    pattern: '(?:check|verify|validate|provide|pass) (?:the |your )?{key}|\b(?:a|no) valid {key}'
    examples: [400 Please check your API key]
  - id: vague-credit-code
    signal: no_credit
    codes: ["402"]
    examples: ['200 {"code":402}']
  - id: vague-scope-code
    signal: out_of_scope
    codes: [permission_error]
    examples: ['{"error":{"type":"permission_error"}}']
  - id: vague-model-code
    signal: model_error
    codes: [param:model]
    examples: ['422 {"detail":[{"loc":["body","model"],"msg":"Field required"}]}']
  - id: no-reason-given
    signal: key_rejected
    grounds: plain
    statuses: [401, 403]
    bodies: [json, text, empty]
    only: '(?:(?:forbidden|(?:access|permission) denied|error|http|40[13])[ .,:;!]{0,3}){1,3}'
    examples: ['{"error":"Forbidden"}', '{"error":{"type":"authentication_error"}}', '{}']
    counterexamples: ['{"error":"Forbidden on Sundays"}', '{"note":"Seats are pending"}', '{"code":7001}']
  - id: unauthorized-page
    signal: key_rejected
    grounds: plain
    statuses: [401]
    bodies: [page]
    examples: [<html><title>Invalid API key</title></html>]
  - id: vague-key-code
    signal: key_rejected
    grounds: unknown
    codes: ["401", "403", unauthorized, unauthenticated, auth_error, auth_failure, authentication_failed,
      authentication_error, invalid_authentication_error, param:api_key]
    examples: ['400 {"error":{"type":"authentication_error","message":"No."}}', '200 {"code":401,"success":false}']
  - id: loose-rejection # The status says that the key got through, so looser words count than at other statuses.
    signal: key_rejected
    grounds: unknown
    statuses: [400, 422, 200]
    pattern: |
      {key}[^.;]{0,60}\b(?:{fault}|error)|\b(?:{wrong} format (?:of|for)|find|recogni[sz]e) (?:the |your |that 
      |this )?{key}
      |\b{bare_key} (?:validation|verification) fail|signature (?:has )?expired
    unless: '{body}|(?:bad|invalid|malformed) (?:request|input)'
    examples: [The API key or signature of this call is invalid, We could not find that API key]
    counterexamples: ['API key 1234: the field messages is invalid']

  # 11. No rule knows the words, so the status decides.
  - id: status-401-403
    signal: key_rejected
    grounds: unknown
    statuses: [401, 403]
    examples: [Seat assignment is pending]
  - id: status-402
    signal: no_credit
    statuses: [402]
    examples: [Pay first]
  - id: status-451
    signal: region
    statuses: [451]
    examples: [By order of the court]
  - id: status-429
    signal: rate_limited
    statuses: [429]
    examples: [Slow down]
  - id: status-404
    signal: not_found
    statuses: [404, 405, 410]
    examples: [No such page]
  - id: status-400-422
    signal: body_rejected
    statuses: [400, 422]
    bodies: [json, text, empty]
    examples: [Something is amiss]
    counterexamples: [<html><title>Plain HTTP on an HTTPS port</title></html>]
  - id: web-page
    signal: unexpected
    bodies: [page]
    examples: [200 <!doctype html><title>Sign in</title>]
  - id: anything-else
    signal: unexpected
    examples: ['200 {"detail":"Not here"}', 418 Short and stout]

# A rejection that one of these matches is somebody else's, passed on by a gateway. Its grounds are unknown.
second_hand:
  - id: upstream-named
    codes: [upstream_error, provider_error]
    examples: ['401 {"error":{"type":"upstream_error","message":"Invalid API key"}}']
  - id: passed-on
    pattern: |
      upstream|error from provider|provider (?:returned|responded|error|api key)|for provider|byok|上游
      |litellm\.[a-z]{1,30}error: .{0,40}exception|[a-z]{2}exception error code
    examples: ['401 Upstream said: invalid API key', '401 litellm.AuthenticationError: AcmeException - Wrong API key']
    counterexamples: [401 Invalid API key provided]
  - id: error-inside-a-message # The code inner:error stands for a message that holds another server's JSON error.
    codes: [inner:error]
    examples: ['401 {"error":{"message":"Pool 3 failed: {\"error\":{\"message\":\"Invalid API key\"}}"}}']

# An answer that a classifier might call valid is doubtful if one of these matches, whatever else it says.
against_the_caller:
  - id: words-of-a-dead-key
    pattern: |
      \b(?:revoked|expired|suspended|banned|frozen|terminated|deactivated|cancell?ed|lapsed|locked|blacklisted)\b
      |\b(?:withdrawn|rotated)\b
      |\b{wrong} {key}|\bauth(?:entication|orization)? fail|封禁|冻结|注销|过期|отозван|заблокирован
    examples: ['Subscription cancelled: no model is left', '429 Your balance is frozen', 'messages 已冻结']
    counterexamples: [429 Insufficient balance]
  - id: account-in-trouble
    statuses: [400, 422]
    pattern: |
      \b(?:{account}|subscription|plan|licen[sc]e)\b.{0,40}\b(?:{closed}|inactive|review|verif|on hold|paused
      |not found|ended)
      |\b(?:{closed}|inactive|unverified) {account}\b|\b{bare_key}{link}(?:{closed}|inactive|no longer)
    examples: ['Your account is under review, so messages cannot be sent']
    counterexamples: ['messages: the first one must come from the user']
  - id: refusal-in-a-400
    statuses: [400, 422]
    pattern: |
      \bauthenticat|\bauthori[sz]|\bauth\b|unauth|denied|^forbidden|^40[13]$|\b(?:log|sign) ?in\b
      |认证|鉴权|授权|権限|認証|인증|авториз|аутентиф|autentic|autoriz|authentifi
    examples: ['{"error":{"code":"AccessDenied","message":"messages is required"}}', Sign in to send messages]
    counterexamples: ['{"detail":[{"type":"extra_forbidden","loc":["body","__crush_probe__"]}]}']
  - id: speaks-of-the-caller
    statuses: [400, 422]
    pattern: |
      {key}|\b(?:your|this|bad|parameter:?) {bare_key}\b|your access|entitle|upgrade
      |\b(?:account|organi[sz]ation|tenant|workspace|customer|subscription|plan|trial|membership|licen[sc]e)\b
      |令牌|[密秘][钥鑰]|账[户号]|帳[戶號]|套餐|api ?キー|アカウント|api ?키|계정|ключ|аккаунт|подписк
      |\bcl[eé] |schlüssel|\b(?:clave|chave|chiave|cuenta|conta|compte|konto)\b
    unless: '{part} {field} (?:is|are) {field_fault}|(?:for|with|to) your {key}|(?:available|list of) models'
    examples: [That API key looks odd to us, Your plan does not cover this model, 'Ключ не годится для messages']
    counterexamples: ['API key 1234: the field messages is invalid', 'Invalid model. List the models for your API key.']

# A 400 or 422 that nothing above explains is doubtful unless one of these shows that its body was looked at.
about_the_body:
  - id: body-code
    codes: [param:messages, param:prompt, param:input, param:body, param:__crush_probe__, missing_required_parameter,
      missing_parameter, missing_field, unknown_parameter, unsupported_parameter, invalid_parameter,
      invalid_parameter_error, invalid_json, json_invalid, invalid_type, invalid_value, empty_array, extra_forbidden,
      context_length_exceeded, bad_response_status_code]
    examples: ['{"error":{"message":"Обязательно","param":"messages[0].content"}}']
  - id: names-a-field
    pattern: '\b{field}\b'
    examples: ["'messages' is a required property", Поле messages обязательно, messages不能为空]
    counterexamples: ['Refused {"__crush_probe__":true}', "Oops\n    at send (app/messages.js:10)"]
  - id: faults-model-or-input # These two are everyday words, so it takes more than a mention.
    pattern: |
      \b(?:model|input)\b.{0,40}\b{field_fault}|\b{field_fault}.{0,40}\b(?:model|input)\b
      |[^ -~] ?(?:model|input)\b|\b(?:model|input) ?[^ -~]|\bno (?:models?|input) (?:was )?(?:provided|specified|given)
      |\b(?:campo|champ|feld|pole) (?:model|input)\b
    examples: [Input must be a list, Поле model обязательно]
    counterexamples: [The model server is asleep]
  - id: faults-a-parameter
    pattern: |
      \b{part}\b.{0,60}\b(?:{field_fault}|incorrect|error|valid)
      |\b(?:{field_fault}|bad|extra|additional).{0,60}\b{part}\b
      |参数|字段|请求体|パラメータ
    unless: '\b(?:header|query|api version)\b'
    examples: [The request body is empty, Unknown parameter, 参数有误]
    counterexamples: [Missing query parameter api-version, upstream connect error]
  - id: faults-the-json
    pattern: |
      \bjson\b|deseriali[sz]|unmarshal|syntax error|token at position|beginning of value
      |^validation(?: error)?: |validation errors? for|input validation
    examples: [Could not parse the JSON, invalid token at position 4]
  - id: faults-a-known-part
    pattern: |
      \b{chat_part}\b.{0,60}\b{field_fault}|\b(?:{field_fault}|valid|at least one).{0,30}\b{chat_part}\b
      |maximum context|\btool (?:use|result|call)|消息
    examples: [contents must not be empty, Send at least one message]
    counterexamples: [No message from the backend]
  - id: only-bad-request
    only: |
      (?:(?:(?:bad|invalid|malformed|improperly formed) request(?: data| format| error)?
      |(?:request )?validation (?:failed|error|exception)
      |unprocessable (?:entity|content)|provider returned error|error|http|400|422)[ .,:;!]{0,3}){1,3}
    examples: [400 400 Bad Request, '422 {"message":"Validation failed"}', '{}']
    counterexamples: ['Bad request: no route to the backend', '{"code":40117}', 'https://a.example/why',
      '{"message":"Bad Request","hint":"Ask support"}']

# A stated rejection that one of these matches is one that only a real key can get. Any other may be what every made-up
# key gets, so a check compares it with a look-alike's. These see the message and the specific code, and no family name.
real_key_only:
  - id: key-was-real
    pattern: '\b(?:expired|leaked|compromised|inactive|archived|no longer|not active|{closed})\b|过期|過期|禁用|停用|封禁|注销'
    unless: |
      \b(?:invalid|incorrect|wrong|bad|unknown|unrecogni[sz]ed|malformed|missing|absent|no such)\b
      |(?:not|nt) (?:a )?(?:valid|correct|recogni[sz]ed|found|exist)|无效|無效|错误|錯誤|不正确|不存在|非法
    examples: [This API key has expired, Your account has been suspended., '{"code":"api_key_revoked"}', 該令牌已過期,
      '{"type":"invalid_request_error","message":"This workspace has been disabled."}']
    counterexamples: [Invalid or expired API key, Incorrect API key, 'The API key does not exist, or has expired',
      '{"message":"API key expired","code":"invalid_api_key"}']
