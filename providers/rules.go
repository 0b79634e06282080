package providers

import (
	"regexp"
	"slices"
	"strings"
)

// specificCodes are error codes and types that settle the signal. Names are folded: see fold.
var specificCodes = codeTable(map[Signal]string{
	KeyRejected: `invalid_api_key wrong_api_key incorrect_api_key invalid_key missing_api_key api_key_invalid api_key_expired
		api_key_missing api_key_not_found expired_api_key key_expired expired_key invalid_token token_expired expired_token
		invalid_credentials invalid_authentication authentication_error invalid_authentication_error incorrect_api_key_error
		token_not_found_in_db credentials_missing unrecognized_client_exception baseresp:1004 baseresp:2049`,
	NoCredit: `insufficient_quota insufficient_user_quota insufficient_balance insufficient_balance_error insufficient_credits
		insufficient_funds credits_error billing_error billing_not_active billing_hard_limit_reached billing_disabled
		exceeded_current_quota_error budget_exceeded payment_required arrearage pre_consume_token_quota_failed
		monthly_limit_error 1113 baseresp:1008`,
	OutOfScope: `insufficient_scope insufficient_permissions missing_scope access_token_scope_insufficient service_disabled
		api_key_service_blocked api_key_ip_address_blocked api_key_http_referrer_blocked api_key_android_app_blocked
		api_key_ios_app_blocked`,
	ModelError: `model_error model_not_found model_not_available model_not_supported invalid_model unknown_model
		unsupported_model missing_model deployment_not_found`,
	Region:      `unsupported_country_region_territory unsupported_country unsupported_region region_not_supported`,
	Blocked:     `unauthorized_client_error ip_not_authorized ip_not_allowed`,
	RateLimited: `rate_limit_exceeded rate_limit_error rate_limit_reached rate_limit_reached_error rate_limited baseresp:1002`,
})

// vagueCodes count only when no phrase says more: gateways put them on errors about credit and scope too.
var vagueCodes = codeTable(map[Signal]string{
	KeyRejected: `401 403 unauthorized unauthenticated auth_error authentication_failed param:api_key param:authorization param:x-api-key`,
	NoCredit:    `402`,
	OutOfScope:  `permission_error`,
	ModelError:  `param:model`,
})

func codeTable(names map[Signal]string) map[string]Signal {
	table := map[string]Signal{}
	for signal, list := range names {
		for name := range strings.FieldsSeq(list) {
			table[fold(name)] = signal
		}
	}
	return table
}

// A phrase is a rule over an error's message, in lower case.
type phrase struct {
	signal  Signal
	pattern func() *regexp.Regexp
	// unless, if set, marks messages in which the pattern means something else.
	unless func() *regexp.Regexp
}

const (
	// apiKey names a credential beyond doubt; a bare "key" or "token" may be part of a JSON complaint.
	apiKey = `(?:api[ _-]?(?:key|token|secret)|(?:access|secret|subscription|auth|bearer|security|server|authentication)[ _-](?:key|token)|` +
		`credentials?|auth(?:orization|entication)? header)`
	wrong     = `(?:invalid|incorrect|wrong|expired|revoked|malformed|disabled|deactivated|inactive)`
	qualifier = `(?:(?:or|and|an?|the|missing|invalid|expired|revoked|valid|user|virtual|proxy|cookie|auth|authentication|openai|anthropic) |x-(?:goog-)?)*`
	// link is what may stand between a credential and its fault: an echo of the key, and verbs.
	link  = `:?(?: (?:\S*[*\d'"\[-]\S*|provided|supplied|given|you|entered|used|included in the request|is|are|was|has|have|been|either|reported as|appears to be))* `
	fault = `(?:` + wrong + `|not valid|no longer valid|not recogni[sz]ed|not found|does(?: not|n't) exist|unknown|deleted|leaked|suspended|banned|blocked|badly formatted)`
)

// phrases are tried in order, and the first that matches wins.
var phrases = []phrase{
	// A lockout speaks of bad keys, but not of this one.
	{signal: RateLimited, pattern: lazy(`too many .{0,40}(?:attempts|failures|failed|invalid|incorrect)|多次.{0,8}无效令牌`)},

	{signal: KeyRejected, pattern: lazy(`\b(?:` + wrong + `|bad|unknown|unrecogni[sz]ed|missing|no|not a valid) ` + qualifier + apiKey + `|` + apiKey + link + fault)},
	{
		signal:  KeyRejected,
		pattern: lazy(apiKey + link + `(?:missing|required|empty|not provided)|n(?:o|')t provide an? ` + apiKey),
		unless:  lazy(`scope|permission|\b(?:admin|management|provisioning)\b`),
	},
	{
		signal:  KeyRejected,
		pattern: lazy(`\b` + wrong + ` ` + qualifier + `(?:key|token|jwt)\b|\b(?:key|token|jwt)` + link + fault),
		unless:  lazy(ProbeField + `|json|\bmessages\b|\bfield\b|\bbody\b|position|\bpars|syntax|token (?:count|limit|id)|page ?token`),
	},
	{signal: KeyRejected, pattern: lazy(`(?:无效|错误|非法)的? ?(?:令牌|密钥|api ?key|token)|未提供(?:令牌|密钥)|` +
		`(?:令牌|密钥|api ?key|token) ?已?(?:无效|错误|不正确|过期|失效|不存在|非法|验证失败|验证不正确|状态不可用|被禁用)`)},

	{signal: Region, pattern: lazy(`(?:country|region|territory|location)\b.{0,30}(?:not (?:supported|allowed|permitted|served|available)|unsupported|restricted|blocked)|` +
		`unsupported (?:country|region|location)|geo[ -]?(?:block|restrict)|(?:available|supported|allowed|permitted|blocked|restricted) (?:in|from|for) (?:your|this) (?:country|region|location|area)|` +
		`^request not allowed|(?:地区|区域|国家).{0,8}(?:不支持|不可用|无法)|不支持.{0,8}(?:地区|区域|国家)`)},
	{signal: Blocked, pattern: lazy(`^error code: 1\d{3}|firewall|\bwaf\b|(?:request|access|you) (?:was |has been |have been |is |are )?blocked|blocked by|captcha|` +
		`security (?:policy|rules?)|(?:bot|automated traffic) detect|` +
		`check your network settings|rbac: access denied|requested url was rejected|not in (?:the )?(?:allow|white) ?list|` +
		`\b(?:client|user[ -]agent|ip|ip address|host)(?: \S+)? (?:is |was |has been )?(?:not (?:allowed|permitted|authori[sz]ed)|blocked|banned)|` +
		`unauthori[sz]ed client|only (?:available|authori[sz]ed) for (?:coding agents|use with)|ip ?不在`)},
	{signal: RateLimited, pattern: lazy(`rate[ -]?limit(?:ed| exceeded| reached| of)|exceeded .{0,30}rate[ -]?limit|too many requests|过于频繁|速率限制|频率过高`)},
	{signal: NoCredit, pattern: lazy(`\bbalance\b|\bbilling\b|\barrears\b|payment (?:required|method)|insufficient[ _](?:funds|quota)|` +
		`\b(?:no|any|out of|insufficient|enough|more|purchase|buy|add|included) credits?\b|credits? (?:limit|(?:are |is |have been )?(?:exhausted|depleted|used up))|` +
		`(?:quota|budget) (?:is |has been )?(?:exceeded|exhausted|used up|(?:has )?run out)|(?:exceeded|exhausted|out of) .{0,20}(?:quota|budget)|` +
		`spend(?:ing)? limit|usage limit|key limit exceeded|(?:subscription|plan|trial) (?:has )?(?:expired|ended)|top[ -]up|recharge|` +
		`余额|欠费|充值|(?:额度|配额).{0,4}(?:用尽|用完|不足|耗尽)`)},
	{signal: ModelError, pattern: lazy(`\b(?:invalid|unknown|unsupported|missing|no such|not supported|not a valid|provide a|specify a|unable to access|unexpected) model\b|` +
		`\bmodel\b.{0,80}(?:not found|not exist|not supported|not available|unavailable|is (?:a )?required|is invalid|is missing|not specified)|` +
		`^model: |^models/\S+ is not found|supported (?:api )?model names|access to (?:the |this )?model\b|missing (?:required )?(?:field|parameter):? .?model\b|` +
		`模型.{0,40}(?:不存在|无可用渠道|不支持)|未指定模型|无可用渠道`)},
	{signal: OutOfScope, pattern: lazy(`\bscopes?\b|(?:insufficient|missing|lacks?|required|not have|n't have|no) (?:the |required |sufficient |\S+ ){0,2}permissions?|` +
		`\b(?:admin|management|provisioning) (?:api )?keys?\b|\bkey (?:is )?(?:not (?:allowed|permitted|authori[sz]ed) (?:to|for)|restricted)|` +
		`(?:key|token) (?:does not have|doesn't have|has no) access|restricted (?:api )?key|无权|没有权限|权限不足`)},

	// These say that authentication failed without saying why, so every phrase above outranks them.
	{signal: KeyRejected, pattern: lazy(`\bauth(?:entication|orization)? (?:fail|error|required|is required)|(?:invalid|missing|no) (?:bearer )?auth(?:entication|orization)?\b|(?:failed|unable) to authenticate|validate (?:the )?credentials|` +
		`(?:not |un)authenticated|unauthori[sz]ed|login fail|(?:check|verify|provide|pass) (?:the |your |a valid )` + apiKey + `|` +
		`(?:account|organi[sz]ation) (?:has been |is |was )?(?:suspended|deactivated|disabled|banned)|(?:身份验证|认证|鉴权)失败|已被封禁`)},
}

// noise is what a message quotes and does not say: addresses, routes, and our own request body.
var noise = lazy(`https?://\S+|(?:^|[\s'"(:])/[\w./-]+|\{[^{}]*` + ProbeField + `[^{}]*\}`)

// maxRuleText bounds the work that one message can cause.
const maxRuleText = 16 << 10

// applyRules returns the signal that an error's own fields give, or "". A specific code beats a phrase,
// and a phrase beats a vague code.
func applyRules(b body) Signal {
	if signal := lookUpCode(specificCodes, slices.Concat(b.codes, b.messages)); signal != "" {
		return signal
	}
	var texts []string
	for _, message := range b.messages {
		text := strings.ToLower(message[:min(len(message), maxRuleText)])
		if strings.ContainsAny(text, "/{") {
			text = noise().ReplaceAllString(text, " ")
		}
		texts = append(texts, strings.Join(strings.Fields(strings.ReplaceAll(text, "’", "'")), " "))
	}
	for _, rule := range phrases {
		for _, text := range texts {
			if rule.pattern().MatchString(text) && (rule.unless == nil || !rule.unless().MatchString(text)) {
				return rule.signal
			}
		}
	}
	return lookUpCode(vagueCodes, b.codes)
}

func lookUpCode(table map[string]Signal, codes []string) Signal {
	for _, code := range codes {
		// problem+json gives the type as a URI, and AWS puts a namespace before it.
		if signal, found := table[fold(code[strings.LastIndexAny(code, "/#")+1:])]; found && !strings.Contains(code, " ") {
			return signal
		}
	}
	return ""
}
