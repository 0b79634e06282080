// Code generated from ../rules/rules.yaml by make generate. DO NOT EDIT.

//go:build go1.21

package core

var rules = Rulebook{
	Words: map[string]string{
		"account":  `account|organi[sz]ation|org|project|team|workspace|tenant|user`,
		"bare_key": `key|token|jwt`,
		"body":     `{field}|json|\bmodel\b|\b{part}\b|position|\bpars|syntax|token (?:count|limit|id)|(?:page|max) ?token`,
		"challenge": `just a moment|attention required|captcha|security checkpoint|ddos guard|checking your browser|enable javascript` +
			`|(?:are you|you are) (?:a )?(?:human|robot)`,
		"chat_part": `contents?|parts|roles?|message|instructions|stream|temperature|top p|max tokens|tools?|response format` +
			`|context length`,
		"chinese_key": `令牌|[密秘][钥鑰]|凭证|api ?key|token`,
		"closed":      `suspended|deactivated|disabled|banned|closed|terminated|deleted|revoked|blocked|restricted|denied access`,
		"complaint": `{fault}|{closed}|{unauthorized}|\b(?:not|no|error|denied|forbidden|missing|required|unexpected|unavailable)\b|fail` +
			`|无效|無效|错误|失败|过期|不|未`,
		"fault": `{wrong}|unknown|unrecogni[sz]ed|deleted|leaked|compromised|rejected|suspended|banned|blocked|badly formatted` +
			`|(?:not|no longer|isnt|wasnt) (?:valid|correct|active|recogni[sz]ed|found)|does(?: not|nt) exist`,
		"field": `messages|prompt|crush probe`,
		"field_fault": `required|missing|invalid|empty|blank|null|undefined|illegal|malformed|unknown|unexpected|unrecogni[sz]ed` +
			`|unsupported|must|should|expected|needs?|specify|provide|not (?:allowed|permitted|provided|specified|supported|set)`,
		"filler": `provided|supplied|given|that|you|entered|used|included|in the request|format|status|redacted|either|is|are|was|were` +
			`|has|have|been|now|already|currently|permanently|reported as|marked as|may have|(?:appears|seems)(?: to be)?`,
		"key": `api ?(?:key|token|secret)|credentials?|auth(?:orization|entication)? header` +
			`|(?:access|secret|subscription|o?auth|bearer|security|server|session|authentication|authorization) (?:key|token)`,
		"link":    `[:,]?(?: {filler}){0,5} `,
		"money":   `\b(?:billing|balance|credits?|pay|payments?|unpaid|invoices?|overdue|arrears|spend|spending|quota|funds)\b|余额|欠费`,
		"part":    `fields?|param(?:eter)?s?|propert(?:y|ies)|arguments?|attributes?|body|payload|schema`,
		"passing": `temporar|try again|retry`,
		"place":   `countr(?:y|ies)|regions?|territor(?:y|ies)|location|jurisdiction`,
		"qualifier": `or|and|an?|the|missing|invalid|expired|required|valid|user|virtual|proxy|cookie|iam|auth|authentication` +
			`|openai|anthropic|x|goog`,
		"refused": `not (?:allowed|permitted|authori[sz]ed|(?:allow|white)listed)|blocked|banned|denied|forbidden`,
		"unauthorized": `unauthori[sz]ed(?: access| request)?|unauthenticated|not (?:authenticated|authori[sz]ed)` +
			`|auth(?:entication|orization)? (?:failed|failure|error|required)|could not validate credentials`,
		"unpaid_stop": `(?:disabled|blocked|suspended|expired)[^.]{0,40}{money}`,
		"wrong":       `invalid|incorrect|wrong|expired|revoked|malformed|disabled|deactivated|inactive`,
	},
	Fields: Fields{
		Codes: []string{
			"code", "errorcode", "errcode", "reason", "type", "errortype", "name", "status",
			"statuscode",
		},
		Complaints: []string{"detail"},
		Envelopes:  []string{"baseresp"},
		Errors:     []string{"error", "errors"},
		Failures:   []string{"error", "fail", "failed", "failure"},
		Families: []string{
			"error", "err", "exception", "none", "null", "fail", "failed", "failure", "false", "true",
			"aboutblank", "apierror", "clienterror", "httperror", "httpexception", "requesterror",
			"invalidrequest", "invalidrequesterror", "invalidargument", "badrequest", "badrequesterror",
			"badrequestexception", "unprocessableentity", "unprocessableentityerror", "forbidden",
			"forbiddenerror", "permissiondenied", "accessdenied", "oneapierror", "newapierror",
		},
		Flags:   []string{"success", "ok", "status", "valid", "active", "authenticated"},
		Headers: []string{"Cf-Mitigated", "X-Amzn-Waf-Action", "X-Vercel-Mitigated"},
		Ignored: []string{
			"input", "ctx", "request", "headers", "path", "method", "route", "instance", "domain",
			"service", "version", "locale", "docs", "help", "links", "stack", "stacktrace", "trace",
			"traceback", "created", "createdat", "ts", "owner", "email", "user", "account",
			"organization", "org", "team", "label", "provider", "providername", "model", "key", "apikey",
			"token", "ip", "restatedby",
		},
		IgnoredEndings: []string{"id", "time", "timestamp", "date", "url", "uri"},
		Kinds:          []string{"type", "object", "status", "result"},
		Labels:         []string{"object"},
		Locations:      []string{"param", "loc"},
		Messages:       []string{"message", "msg", "errormessage", "errormsg", "errmsg", "errordescription", "statusmsg"},
		Nested: []string{
			"error", "errors", "detail", "details", "innererror", "baseresp", "title", "description",
			"err", "fault", "faultstring", "response",
		},
		Notes:     []string{"status", "reason"},
		PageMarks: []string{"_cf_chl_opt"},
		Payloads:  []string{"data", "models", "result", "choices", "content", "candidates"},
		Results:   []string{"code", "errorcode", "errcode"},
		Statuses:  []string{"code", "status", "statuscode"},
		Successes: []string{"0", "200", "ok", "success"},
		Wrappers:  []string{"data"},
	},
	Signals: []Rule{{
		ID: "redirect", Signal: "redirected",
		Statuses: []string{"3xx"},
	}, {
		ID: "firewall-mark", Signal: "blocked",
		Codes: []string{"headercfmitigated", "headerxamznwafaction", "headerxvercelmitigated", "pagecfchlopt"},
	}, {
		ID: "proxy-login", Signal: "blocked",
		Statuses: []string{"407", "511"},
	}, {
		ID: "forbidden-page", Signal: "blocked",
		Statuses: []string{"403"},
		Bodies:   []BodyKind{"page"},
	}, {
		ID: "bot-check-page", Signal: "blocked",
		Bodies:  []BodyKind{"page"},
		Pattern: `{challenge}`,
	}, {
		ID: "bare-access-denied", Signal: "blocked",
		Statuses: []string{"403"},
		Bodies:   []BodyKind{"text"},
		Pattern:  `access denied`,
		Only:     `access denied`,
	}, {
		ID: "password-prompt", Signal: "blocked",
		Statuses: []string{"401"},
		Bodies:   []BodyKind{"page", "text", "empty", "undecodable"},
		Codes:    []string{"loginbasic", "logindigest", "loginntlm", "loginnegotiate"},
	}, {
		ID: "server-error", Signal: "server_error",
		Statuses: []string{"5xx", "6xx", "7xx", "8xx", "9xx", "408"},
	}, {
		ID: "success", Signal: "ok",
		Statuses: []string{"200"},
		Bodies:   []BodyKind{"payload"},
	}, {
		ID: "success-with-a-note", Signal: "ok",
		Statuses: []string{"200"},
		Bodies:   []BodyKind{"record"},
		Unless:   `{complaint}`,
	}, {
		ID: "good-news", Signal: "ok",
		Statuses: []string{"200"},
		Bodies:   []BodyKind{"notice"},
		Pattern:  `\b(?:ok|success|successful|successfully|valid|active|authenticated|authori[sz]ed|healthy|pong)\b|成功`,
		Unless:   `{complaint}`,
	}, {
		ID: "lockout", Signal: "rate_limited",
		Pattern: `too many .{0,40}(?:attempts|failures|failed|invalid|incorrect|unauth)|多次.{0,8}无效令牌`,
	}, {
		ID: "limit-for-strangers", Signal: "rate_limited",
		Pattern: `(?:anonymous|unauthenticated)\b.{0,30}\blimit`,
	}, {
		ID: "minimax-key-code", Signal: "key_rejected", Grounds: "stated",
		Codes: []string{"baseresp1004", "baseresp2049"},
	}, {
		ID: "credit-code", Signal: "no_credit",
		Codes: []string{
			"insufficientquota", "insufficientuserquota", "insufficientbalance",
			"insufficientbalanceerror", "insufficientcredits", "insufficientfunds", "creditserror",
			"billingerror", "billingnotactive", "billinghardlimitreached", "billingdisabled",
			"exceededcurrentquotaerror", "budgetexceeded", "paymentrequired", "arrearage",
			"preconsumetokenquotafailed", "monthlylimiterror", "outofcredits", "nocredits",
			"notenoughbalance", "creditbalancetoolow", "1113", "baseresp1008",
		},
	}, {
		ID: "scope-code", Signal: "out_of_scope",
		Codes: []string{
			"insufficientscope", "insufficientpermissions", "missingscope", "missingpermissions",
			"servicedisabled", "accesstokenscopeinsufficient", "apikeyserviceblocked",
			"apikeyipaddressblocked", "apikeyhttpreferrerblocked", "apikeyandroidappblocked",
			"apikeyiosappblocked",
		},
	}, {
		ID: "model-code", Signal: "model_error",
		Codes: []string{
			"modelerror", "modelnotfound", "modelnotavailable", "modelnotsupported", "invalidmodel",
			"unknownmodel", "unsupportedmodel", "missingmodel", "deploymentnotfound",
		},
	}, {
		ID: "region-code", Signal: "region",
		Codes: []string{
			"unsupportedcountryregionterritory", "unsupportedcountry", "unsupportedregion",
			"regionnotsupported", "regionerror",
		},
	}, {
		ID: "client-code", Signal: "blocked",
		Codes: []string{"unauthorizedclienterror", "ipnotauthorized", "ipnotallowed"},
	}, {
		ID: "rate-code", Signal: "rate_limited",
		Codes: []string{
			"ratelimitexceeded", "ratelimiterror", "ratelimitreached", "ratelimitreachederror",
			"ratelimited", "baseresp1002",
		},
	}, {
		ID: "token-for-another-audience", Signal: "key_rejected", Grounds: "no_key",
		Pattern: `audience (?:is )?(?:incorrect|invalid|mismatch)|jwt is not in the form`,
	}, {
		ID: "keys-are-off", Signal: "key_rejected", Grounds: "no_key",
		Pattern: `(?:key|key based|local|oauth|bearer|token) auth(?:entication)? (?:is |has been )?(?:currently )?` +
			`(?:disabled|not (?:supported|enabled|allowed))|authentication type disabled` +
			`|(?:keys|tokens) are (?:currently )?(?:not (?:supported|accepted|allowed)|disabled)`,
	}, {
		ID: "wrong-scheme", Signal: "key_rejected", Grounds: "no_key",
		Pattern: `bearer prefix|(?:start|begin|prefixed)s? with bearer` +
			`|(?:unsupported|invalid|unknown) auth[a-z]{0,10} (?:scheme|type)` +
			`|authorization header requires (?:credential|signature)|missing equal sign` +
			`|(?:format|expected)[a-z :.]{0,20} bearer\b`,
	}, {
		ID: "wrong-kind-of-credential", Signal: "key_rejected", Grounds: "no_key",
		Statuses: []string{"401", "403"},
		Pattern:  `must be (?:made|called|authenticated) with an? |(?:multiple|conflicting|both) auth|only one of .{0,30}{key}`,
	}, {
		ID: "key-for-another-place", Signal: "key_rejected", Grounds: "unknown",
		Pattern: `{bare_key}(?: is)? (?:invalid|not valid) (?:for|in|on|from) (?:this|that|the requested|the selected|your) `,
	}, {
		ID: "missing-or-wrong-key", Signal: "key_rejected", Grounds: "stated",
		Pattern: `(?:{key}|\b{bare_key}){link}(?:missing|absent|empty|not provided)(?:,| or|, or) {fault}`,
	}, {
		ID: "wrong-key", Signal: "key_rejected", Grounds: "stated",
		Pattern: `\b(?:{wrong}|bad|unknown|unrecogni[sz]ed|no such|not a valid)(?: {qualifier}){0,4} {key}`,
	}, {
		ID: "key-is-wrong", Signal: "key_rejected", Grounds: "stated",
		Pattern: `{key}{link}{fault}`,
		Unless: `{key}{link}(?:{wrong} (?:request|model|{part})|blocked (?:from|for|by)|{fault} in (?:the )?(?:request|header))` +
			`|{unpaid_stop}`,
	}, {
		ID: "bare-key-is-wrong", Signal: "key_rejected", Grounds: "stated",
		Pattern: `\b{wrong}(?: {qualifier}){0,4} {bare_key}\b|\b{bare_key}{link}{fault}`,
		Unless: `{body}|\btools?\b|{unpaid_stop}` +
			`|{bare_key}{link}(?:blocked (?:from|for|by)|not found in (?:the )?(?:request|header))`,
	}, {
		ID: "bare-key-is-wrong-in-a-401", Signal: "key_rejected", Grounds: "stated",
		Statuses: []string{"401"},
		Pattern:  `\b{wrong}(?: {qualifier}){0,4} {bare_key}(?:[.,;:!]|$)|\b{bare_key}{link}{wrong}(?:[.,;:!]|$)`,
		Unless:   `{unpaid_stop}`,
	}, {
		ID: "bare-key-is-wrong-for-a-model", Signal: "key_rejected", Grounds: "unknown",
		Statuses: []string{"401"},
		Pattern:  `\b{wrong}(?: {qualifier}){0,4} {bare_key}\b`,
		Unless:   `token (?:count|limit|id)|{unpaid_stop}`,
	}, {
		ID: "named-key-is-dead", Signal: "key_rejected", Grounds: "stated",
		Pattern: `{key}:? ?[a-z0-9]{1,20}(?: [a-z0-9]{1,20})? (?:is|was|has|has been) (?:expired|revoked|disabled|suspended)`,
		Unless:  `{key} (?:access|auth|creation|usage|feature|support|plan|trial|subscription|{money})|{unpaid_stop}`,
	}, {
		ID: "key-has-no-owner", Signal: "key_rejected", Grounds: "stated",
		Statuses: []string{"401", "403"},
		Pattern:  `no such (?:user|account)|^(?:user|account) not found|\bno (?:user|account) (?:was )?found for`,
	}, {
		ID: "wrong-key-in-chinese", Signal: "key_rejected", Grounds: "stated",
		Pattern: `(?:无效|無效|错误|非法)的? ?(?:api ?)?{chinese_key}` +
			`|{chinese_key} ?已?被?(?:无效|無效|错误|錯誤|不正确|过期|過期|失效|不存在|非法|验证失败|验证不正确|状态不可用|禁用|停用|删除)`,
	}, {
		ID: "account-closed", Signal: "key_rejected", Grounds: "stated",
		Pattern: `\b{account}(?: {filler}| #?[0-9]{1,12}| associated with this {key}| [a-z]{1,12} and){0,5}` +
			` (?:{closed}|inactive|not active|archived)(?:[.,;:!]|$| (?:due|because|for viol|by an?|and))` +
			`|\b(?:deactivated|suspended|banned|closed|deleted|disabled) {account}\b` +
			`|access (?:was|has been) (?:terminated|revoked)|(?:账号|账户|用户)已?被?(?:封禁|禁用|停用|注销)`,
		Unless: `{money}|{passing}|\b(?:ip|{place})\b`,
	}, {
		ID: "terms-violated", Signal: "key_rejected", Grounds: "stated",
		Pattern: `{closed}.{0,40}violat.{0,20}(?:terms|polic)`,
		Unless:  `{passing}|\b(?:request|prompt|content|ip|{place})\b`,
	}, {
		ID: "key-missing", Signal: "key_rejected", Grounds: "no_key",
		Pattern: `\b(?:missing|no)(?: {qualifier}){0,3} {key}|{key}{link}(?:missing|required|empty|not (?:provided|present|found))` +
			`|(?:未提供|缺少|未携带|未收到) ?(?:{chinese_key}|authorization)`,
		Unless: `scope|permission|\b(?:admin|management|provisioning)\b|\bvalid {key}`,
	}, {
		ID: "key-not-sent", Signal: "key_rejected", Grounds: "no_key",
		Pattern: `n(?:o)?t (?:provide|pass|send|supply|include)(?: an?| any| your)? {key}|unregistered callers` +
			`|\b(?:missing|no) (?:bearer|auth(?:entication|orization)?)\b|^(?:missing|no) {bare_key}\.?$` +
			`|\bno {bare_key} (?:was )?(?:provided|sent|supplied)|^(?:virtual )?{bare_key} (?:is )?(?:missing|required)(?:\.|$)` +
			`|\bauth(?:entication|orization) (?:parameter )?(?:was |is )?(?:missing|not (?:received|provided|sent))`,
	}, {
		ID: "key-missing-code", Signal: "key_rejected", Grounds: "no_key",
		Codes: []string{"missingapikey", "apikeymissing", "apikeyrequired", "credentialsmissing"},
	}, {
		ID: "key-header-missing", Signal: "key_rejected", Grounds: "no_key",
		Codes:   []string{"paramauthorization", "paramxapikey"},
		Pattern: `required|missing`,
	}, {
		ID: "other-header-missing", Signal: "key_rejected", Grounds: "no_key",
		Statuses: []string{"401", "403"},
		Pattern:  `\bcors\b|\b(?:must (?:set|send|include)|missing|requires?) .{0,50}\bheader|\bheader (?:is )?(?:required|missing)`,
	}, {
		ID: "place-refused", Signal: "region",
		Pattern: `{place}\b.{0,30}(?:not (?:supported|allowed|permitted|served|available)|unsupported|restricted|blocked|denied)` +
			`|unsupported {place}|geo ?(?:block|restrict)|^request not allowed`,
	}, {
		ID: "not-offered-here", Signal: "region",
		Pattern: `(?:available|offered|supported|allowed|permitted|blocked|restricted|denied) (?:in|from|for) (?:your` +
			`|this) (?:area|{place})` +
			`|(?:not|nt) (?:serve|support|operate in) your {place}` +
			`|(?:地区|区域|国家).{0,8}(?:不支持|不可用|无法)|不支持.{0,8}(?:地区|区域|国家)`,
	}, {
		ID: "firewall-named", Signal: "blocked",
		Pattern: `^error(?: code:)? 1[0-9]{3}\b|firewall|\bwaf\b|cloudfront|incapsula|\breference #|rbac: access denied` +
			`|requested url was rejected|(?:security|administrative) (?:policy|rules?)|(?:forbidden|denied) by (?:the )?proxy`,
	}, {
		ID: "bot-check", Signal: "blocked",
		Pattern: `{challenge}|(?:bot|automated traffic) detect`,
	}, {
		ID: "request-blocked", Signal: "blocked",
		Pattern: `(?:request|access|you) (?:was |has been |have been |is |are )?blocked|blocked by|check your network settings`,
	}, {
		ID: "address-refused", Signal: "blocked",
		Pattern: `\b(?:ips?|ip address|host|traffic)(?: [^ ]{1,40})? (?:is |are |was |has been )?{refused}|ip ?不在` +
			`|not (?:in|on) (?:the )?(?:ip )?(?:allow|white) ?list|public access is disabled|private endpoint|virtual network`,
	}, {
		ID: "client-refused", Signal: "blocked",
		Pattern: `\b(?:client|user agent)(?: [^ ]{1,40})? (?:is |was |has been )?{refused}|(?:unauthori[sz]ed|unsupported) client` +
			`|origin (?:is )?not allowed|only (?:available|authori[sz]ed) for (?:coding agents|use with)` +
			`|only (?:be used|accepts requests|usable|available) (?:from|within|inside|through|via)\b`,
	}, {
		ID: "too-fast", Signal: "rate_limited",
		Pattern: `rate ?limit(?:ed| exceeded| reached| of)|exceeded .{0,30}rate ?limit|too many requests|high demand` +
			`|(?:requests|tokens) per (?:second|min)|过于频繁|速率限制|频率过高`,
	}, {
		ID: "unpaid", Signal: "no_credit",
		Pattern: `\b(?:balance|billing|arrears|overdue|funds|unpaid)\b|payment (?:required|method|failed|instrument)|credit card` +
			`|top up|recharge|余额|欠费|充值`,
	}, {
		ID: "credits-spent", Signal: "no_credit",
		Pattern: `\b(?:no|any|out of|insufficient|enough|more|purchase|buy|add|included) credits?\b` +
			`|credits? (?:limit|(?:are |is |have |has |been ){0,2}(?:exhausted|depleted|used up|run out))`,
	}, {
		ID: "quota-spent", Signal: "no_credit",
		Pattern: `(?:quota|budget) (?:is |has been |has )?(?:exceeded|exhausted|reached|used up|not enough|run out)` +
			`|(?:exceeded|exhausted|reached|out of) .{0,20}(?:quota|budget)|(?:no|insufficient) quota` +
			`|spend(?:ing)? (?:limit|cap)|usage limit|key limit exceeded|(?:额度|配额).{0,4}(?:用尽|用完|不足|耗尽|失败)`,
	}, {
		ID: "plan-ended", Signal: "no_credit",
		Pattern: `(?:subscription|plan|trial|free tier)\b.{0,25}\b(?:expired|ended|exhausted)|active subscription`,
	}, {
		ID: "model-refused", Signal: "model_error",
		Pattern: `\b(?:invalid|unknown|unsupported|missing|no such|not supported|not a valid|provide a|specify a|unable to access` +
			`|unexpected) model\b` +
			`|^model: |supported (?:api )?model names|access to (?:the |this )?model\b` +
			`|missing (?:required )?(?:field|parameter):? model\b|未指定模型|无可用渠道`,
	}, {
		ID: "model-is-unknown", Signal: "model_error",
		Pattern: `\bmodels?\b.{0,80}(?:not (?:found|exist|supported|available|specified)|unavailable|is (?:a )?required|is invalid` +
			`|is missing)` +
			`|模型.{0,40}(?:不存在|不支持)`,
	}, {
		ID: "permission-lacking", Signal: "out_of_scope",
		Pattern: `\bscopes?\b|(?:insufficient|missing|lacks?|required|not have|nt have|no) (?:[a-z]{1,12} ){0,2}(?:permission` +
			`|privilege)` +
			`|permissions? (?:is |are )?required|lacks the required|not authori[sz]ed to perform: |not accessible by` +
			`|has not been used in project|无权|没有权限|权限不足`,
	}, {
		ID: "route-for-admins", Signal: "out_of_scope",
		Pattern: `\bonly (?:[a-z]{1,12} )?admins?\b|\b(?:admin|management|provisioning) (?:api )?keys?\b`,
	}, {
		ID: "key-restricted", Signal: "out_of_scope",
		Pattern: `\b{bare_key} (?:is )?(?:not (?:allowed|permitted|enabled|authori[sz]ed) (?:to|for)|restricted|read only)` +
			`|\b{bare_key} (?:(?:cannot|cant|may not) (?:access|call|use|list|read)\b` +
			`|(?:does not have|doesnt have|has no) access)` +
			`|not (?:allowed|permitted) for this (?:api )?key|restricted (?:api )?key|requests from referr?er`,
	}, {
		ID: "wrong-key-code", Signal: "key_rejected", Grounds: "stated",
		Codes: []string{
			"invalidapikey", "wrongapikey", "incorrectapikey", "incorrectapikeyerror", "invalidkey",
			"apikeyinvalid", "apikeyexpired", "apikeynotfound", "apikeyrevoked", "apikeydisabled",
			"expiredapikey", "keyexpired", "expiredkey", "invalidtoken", "tokenexpired", "expiredtoken",
			"invalidcredentials", "invalidauthentication", "tokennotfoundindb",
			"unrecognizedclientexception", "accountdeactivated", "accessterminated", "consumersuspended",
		},
	}, {
		ID: "asks-for-a-valid-key", Signal: "key_rejected", Grounds: "stated",
		Statuses: []string{"401", "403"},
		Pattern:  `\b(?:an?|no|the) valid (?:[a-z]{1,20} ){0,2}(?:{key}|{bare_key})\b`,
	}, {
		ID: "asks-to-carry-the-key", Signal: "key_rejected", Grounds: "plain",
		Statuses: []string{"401"},
		Pattern:  `login fail\b.{0,20}\bcarry the {key}`,
	}, {
		ID: "only-unauthorized", Signal: "key_rejected", Grounds: "plain",
		Pattern: `{unauthorized}`,
		Only:    `(?:(?:{unauthorized}|forbidden|error|http|40[013])[ .,:;!]{0,3}){1,4}`,
	}, {
		ID: "authentication-failed", Signal: "key_rejected", Grounds: "unknown",
		Pattern: `\bauth(?:entication|orization)? (?:fail|error|required|is required|unsuccessful)|invalid (?:bearer|auth)` +
			`|(?:failed|unable) to authenticate|(?:not |un)authenticated|unauthori[sz]ed|(?:login|certification) fail` +
			`|(?:身份验证|认证|鉴权)失败|无法进行身份验证|未授权|已被封禁`,
		Unless: `unauthori[sz]ed {part}`,
	}, {
		ID: "check-your-key", Signal: "key_rejected", Grounds: "unknown",
		Pattern: `(?:check|verify|validate|provide|pass) (?:the |your )?{key}|\b(?:a|no) valid {key}`,
	}, {
		ID: "vague-credit-code", Signal: "no_credit",
		Codes: []string{"402"},
	}, {
		ID: "vague-scope-code", Signal: "out_of_scope",
		Codes: []string{"permissionerror"},
	}, {
		ID: "vague-model-code", Signal: "model_error",
		Codes: []string{"parammodel"},
	}, {
		ID: "no-reason-given", Signal: "key_rejected", Grounds: "plain",
		Statuses: []string{"401", "403"},
		Bodies:   []BodyKind{"json", "text", "empty"},
		Only:     `(?:(?:forbidden|(?:access|permission) denied|error|http|40[13])[ .,:;!]{0,3}){1,3}`,
	}, {
		ID: "unauthorized-page", Signal: "key_rejected", Grounds: "plain",
		Statuses: []string{"401"},
		Bodies:   []BodyKind{"page"},
	}, {
		ID: "vague-key-code", Signal: "key_rejected", Grounds: "unknown",
		Codes: []string{
			"401", "403", "unauthorized", "unauthenticated", "autherror", "authfailure",
			"authenticationfailed", "authenticationerror", "invalidauthenticationerror", "paramapikey",
		},
	}, {
		ID: "loose-rejection", Signal: "key_rejected", Grounds: "unknown",
		Statuses: []string{"400", "422", "200"},
		Pattern: `{key}[^.;]{0,60}\b(?:{fault}|error)|\b(?:{wrong} format (?:of|for)|find|recogni[sz]e) (?:the |your |that ` +
			`|this )?{key}` +
			`|\b{bare_key} (?:validation|verification) fail|signature (?:has )?expired`,
		Unless: `{body}|(?:bad|invalid|malformed) (?:request|input)`,
	}, {
		ID: "status-401-403", Signal: "key_rejected", Grounds: "unknown",
		Statuses: []string{"401", "403"},
	}, {
		ID: "status-402", Signal: "no_credit",
		Statuses: []string{"402"},
	}, {
		ID: "status-451", Signal: "region",
		Statuses: []string{"451"},
	}, {
		ID: "status-429", Signal: "rate_limited",
		Statuses: []string{"429"},
	}, {
		ID: "status-404", Signal: "not_found",
		Statuses: []string{"404", "405", "410"},
	}, {
		ID: "status-400-422", Signal: "body_rejected",
		Statuses: []string{"400", "422"},
		Bodies:   []BodyKind{"json", "text", "empty"},
	}, {
		ID: "web-page", Signal: "unexpected",
		Bodies: []BodyKind{"page"},
	}, {
		ID: "anything-else", Signal: "unexpected",
	}},
	SecondHand: []Rule{{
		ID:    "upstream-named",
		Codes: []string{"upstreamerror", "providererror"},
	}, {
		ID: "passed-on",
		Pattern: `upstream|error from provider|provider (?:returned|responded|error|api key)|for provider|byok|上游` +
			`|litellm\.[a-z]{1,30}error: .{0,40}exception|[a-z]{2}exception error code`,
	}, {
		ID:    "error-inside-a-message",
		Codes: []string{"innererror"},
	}},
	AgainstTheCaller: []Rule{{
		ID: "words-of-a-dead-key",
		Pattern: `\b(?:revoked|expired|suspended|banned|frozen|terminated|deactivated|cancell?ed|lapsed|locked|blacklisted)\b` +
			`|\b(?:withdrawn|rotated)\b` +
			`|\b{wrong} {key}|\bauth(?:entication|orization)? fail|封禁|冻结|注销|过期|отозван|заблокирован`,
	}, {
		ID:       "account-in-trouble",
		Statuses: []string{"400", "422"},
		Pattern: `\b(?:{account}|subscription|plan|licen[sc]e)\b.{0,40}\b(?:{closed}|inactive|review|verif|on hold|paused` +
			`|not found|ended)` +
			`|\b(?:{closed}|inactive|unverified) {account}\b|\b{bare_key}{link}(?:{closed}|inactive|no longer)`,
	}, {
		ID:       "refusal-in-a-400",
		Statuses: []string{"400", "422"},
		Pattern: `\bauthenticat|\bauthori[sz]|\bauth\b|unauth|denied|^forbidden|^40[13]$|\b(?:log|sign) ?in\b` +
			`|认证|鉴权|授权|権限|認証|인증|авториз|аутентиф|autentic|autoriz|authentifi`,
	}, {
		ID:       "speaks-of-the-caller",
		Statuses: []string{"400", "422"},
		Pattern: `{key}|\b(?:your|this|bad|parameter:?) {bare_key}\b|your access|entitle|upgrade` +
			`|\b(?:account|organi[sz]ation|tenant|workspace|customer|subscription|plan|trial|membership|licen[sc]e)\b` +
			`|令牌|[密秘][钥鑰]|账[户号]|帳[戶號]|套餐|api ?キー|アカウント|api ?키|계정|ключ|аккаунт|подписк` +
			`|\bcl[eé] |schlüssel|\b(?:clave|chave|chiave|cuenta|conta|compte|konto)\b`,
		Unless: `{part} {field} (?:is|are) {field_fault}|(?:for|with|to) your {key}|(?:available|list of) models`,
	}},
	AboutTheBody: []Rule{{
		ID: "body-code",
		Codes: []string{
			"parammessages", "paramprompt", "paraminput", "parambody", "paramcrushprobe",
			"missingrequiredparameter", "missingparameter", "missingfield", "unknownparameter",
			"unsupportedparameter", "invalidparameter", "invalidparametererror", "invalidjson",
			"jsoninvalid", "invalidtype", "invalidvalue", "emptyarray", "extraforbidden",
			"contextlengthexceeded", "badresponsestatuscode",
		},
	}, {
		ID:      "names-a-field",
		Pattern: `\b{field}\b`,
	}, {
		ID: "faults-model-or-input",
		Pattern: `\b(?:model|input)\b.{0,40}\b{field_fault}|\b{field_fault}.{0,40}\b(?:model|input)\b` +
			`|[^ -~] ?(?:model|input)\b|\b(?:model|input) ?[^ -~]|\bno (?:models?|input) (?:was )?(?:provided|specified|given)` +
			`|\b(?:campo|champ|feld|pole) (?:model|input)\b`,
	}, {
		ID: "faults-a-parameter",
		Pattern: `\b{part}\b.{0,60}\b(?:{field_fault}|incorrect|error|valid)` +
			`|\b(?:{field_fault}|bad|extra|additional).{0,60}\b{part}\b` +
			`|参数|字段|请求体|パラメータ`,
		Unless: `\b(?:header|query|api version)\b`,
	}, {
		ID: "faults-the-json",
		Pattern: `\bjson\b|deseriali[sz]|unmarshal|syntax error|token at position|beginning of value` +
			`|^validation(?: error)?: |validation errors? for|input validation`,
	}, {
		ID: "faults-a-known-part",
		Pattern: `\b{chat_part}\b.{0,60}\b{field_fault}|\b(?:{field_fault}|valid|at least one).{0,30}\b{chat_part}\b` +
			`|maximum context|\btool (?:use|result|call)|消息`,
	}, {
		ID: "only-bad-request",
		Only: `(?:(?:(?:bad|invalid|malformed|improperly formed) request(?: data| format| error)?` +
			`|(?:request )?validation (?:failed|error|exception)` +
			`|unprocessable (?:entity|content)|provider returned error|error|http|400|422)[ .,:;!]{0,3}){1,3}`,
	}},
	RealKeyOnly: []Rule{{
		ID:      "key-was-real",
		Pattern: `\b(?:expired|leaked|compromised|inactive|archived|no longer|not active|{closed})\b|过期|過期|禁用|停用|封禁|注销`,
		Unless: `\b(?:invalid|incorrect|wrong|bad|unknown|unrecogni[sz]ed|malformed|missing|absent|no such)\b` +
			`|(?:not|nt) (?:a )?(?:valid|correct|recogni[sz]ed|found|exist)|无效|無效|错误|錯誤|不正确|不存在|非法`,
	}},
}
