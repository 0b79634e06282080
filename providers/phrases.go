package providers

import "regexp"

// A phrase is a rule over an error's words, in lower case.
type phrase struct {
	signal  Signal
	pattern func() *regexp.Regexp
	// unless, if set, marks texts in which the pattern means something else.
	unless func() *regexp.Regexp
}

// firstMatch returns the signal of the first rule that any text matches, or "".
func firstMatch(rules []phrase, texts []string) Signal {
	for _, rule := range rules {
		for _, text := range texts {
			if rule.pattern().MatchString(text) && (rule.unless == nil || !rule.unless().MatchString(text)) {
				return rule.signal
			}
		}
	}
	return ""
}

const (
	// apiKey names a credential beyond doubt; a bare "key" or "token" may be part of a JSON complaint.
	apiKey = `(?:api[ _-]?(?:key|token|secret)|(?:access|secret|subscription|auth|bearer|security|server|authentication)[ _-](?:key|token)|` +
		`credentials?|auth(?:orization|entication)? header)`
	wrong     = `(?:invalid|incorrect|wrong|expired|revoked|malformed|disabled|deactivated|inactive)`
	qualifier = `(?:(?:or|and|an?|the|missing|invalid|expired|revoked|valid|user|virtual|proxy|cookie|iam|auth|authentication|openai|anthropic) |x-(?:goog-)?)*`
	// link is what may stand between a credential and its fault: an echo of the key, and verbs.
	link  = `:?(?: (?:\S*[*\d'"\[-]\S*|provided|supplied|given|that|you|entered|used|included|in the request|format|is|are|was|has|have|been|either|reported as|appears to be))* `
	fault = `(?:` + wrong + `|(?:not|no longer|isn't|wasn't) (?:valid|correct|active|accepted|recogni[sz]ed|found)|does(?: not|n't) exist|` +
		`unknown|deleted|leaked|rejected|suspended|banned|blocked|badly formatted)`

	place        = `(?:countr(?:y|ies)|regions?|territor(?:y|ies)|location|jurisdiction)`
	chineseKey   = `(?:令牌|[密秘][钥鑰]|api ?key|token)`
	refusedWords = `(?:not (?:allowed|permitted|authori[sz]ed|(?:allow|white)listed)|blocked|banned)`
)

// bodyWords mark a complaint about the request's body.
const bodyWords = ProbeField + `|json|\b(?:messages|prompt|model|field|body|property|schema)\b|position|\bpars|syntax|token (?:count|limit|id)|(?:page|max) ?token`

var (
	aboutBody    = lazy(bodyWords)
	aboutRequest = lazy(bodyWords + `|(?:bad|invalid|malformed) (?:request|input|payload)`)
)

// phrases are tried in order, and the first that matches wins.
var phrases = []phrase{
	// A lockout or an allowance for strangers speaks of keys, but not of this one.
	{signal: RateLimited, pattern: lazy(`too many .{0,40}(?:attempts|failures|failed|invalid|incorrect|unauth)|(?:anonymous|unauthenticated)\b.{0,30}\blimit|多次.{0,8}无效令牌`)},

	{signal: KeyRejected, pattern: lazy(`\b(?:` + wrong + `|bad|unknown|unrecogni[sz]ed|missing|no|no such|not a valid) ` + qualifier + apiKey + `|` + apiKey + link + fault)},
	{
		signal:  KeyRejected,
		pattern: lazy(apiKey + link + `(?:missing|required|empty|not provided)|n(?:o|')t provide an? ` + apiKey),
		unless:  lazy(`scope|permission|\b(?:admin|management|provisioning)\b`),
	},
	{signal: KeyRejected, pattern: lazy(`\b` + wrong + ` ` + qualifier + `(?:key|token|jwt)\b|\b(?:key|token|jwt)` + link + fault), unless: aboutBody},
	{signal: KeyRejected, pattern: lazy(`(?:无效|無效|错误|非法)的? ?(?:api ?)?` + chineseKey + `|未提供` + chineseKey + `|` +
		chineseKey + ` ?已?(?:无效|無效|错误|錯誤|不正确|过期|過期|失效|不存在|非法|验证失败|验证不正确|状态不可用|被禁用)`)},

	{signal: Region, pattern: lazy(place + `\b.{0,30}(?:not (?:supported|allowed|permitted|served|available)|unsupported|restricted|blocked|denied)|` +
		`unsupported ` + place + `|geo[ -]?(?:block|restrict)|(?:available|offered|supported|allowed|permitted|blocked|restricted|denied) (?:in|from|for) (?:your|this) (?:area|` + place + `)|` +
		`(?:not|n't) (?:serve|support|operate in) your ` + place + `|^request not allowed|(?:地区|区域|国家).{0,8}(?:不支持|不可用|无法)|不支持.{0,8}(?:地区|区域|国家)`)},
	{signal: Blocked, pattern: lazy(`^error(?: code:)? 1\d{3}\b|firewall|\bwaf\b|(?:request|access|you) (?:was |has been |have been |is |are )?blocked|blocked by|` +
		`(?:security|administrative) (?:policy|rules?)|(?:bot|automated traffic) detect|^just a moment|` + challengeWords + `|cloudfront|incapsula|\breference #|` +
		`check your network settings|rbac: access denied|requested url was rejected|not in (?:the )?(?:allow|white) ?list|public access is disabled|(?:forbidden|denied) by (?:the )?proxy|` +
		`\b(?:client|user[ -]agent|ips?|ip address|host|traffic)(?: \S+)? (?:is |are |was |has been )?` + refusedWords + `|` +
		`(?:unauthori[sz]ed|unsupported) client|only (?:available|authori[sz]ed) for (?:coding agents|use with)|ip ?不在`)},
	{signal: RateLimited, pattern: lazy(`rate[ -]?limit(?:ed| exceeded| reached| of)|exceeded .{0,30}rate[ -]?limit|too many requests|(?:requests|tokens) per (?:second|min)|high demand|` +
		`过于频繁|速率限制|频率过高`)},
	{signal: NoCredit, pattern: lazy(`\b(?:balance|billing|arrears|overdue|funds)\b|payment (?:required|method|failed)|credit card|insufficient[ _](?:funds|quota)|` +
		`\b(?:no|any|out of|insufficient|enough|more|purchase|buy|add|included) credits?\b|credits? (?:limit|(?:are |is |have |has |been )*(?:exhausted|depleted|used up|run out))|` +
		`(?:quota|budget) (?:is |has been )?(?:exceeded|exhausted|reached|used up|not enough|(?:has )?run out)|(?:exceeded|exhausted|reached|out of) .{0,20}(?:quota|budget)|no quota|` +
		`spend(?:ing)? (?:limit|cap)|usage limit|key limit exceeded|(?:subscription|plan|trial|free tier)\b.{0,25}\b(?:expired|ended|exhausted)|active subscription|top[ -]up|recharge|` +
		`余额|欠费|充值|(?:额度|配额).{0,4}(?:用尽|用完|不足|耗尽)`)},
	{signal: ModelError, pattern: lazy(`\b(?:invalid|unknown|unsupported|missing|no such|not supported|not a valid|provide a|specify a|unable to access|unexpected) model\b|` +
		`\bmodel\b.{0,80}(?:not found|not exist|not supported|not available|unavailable|is (?:a )?required|is invalid|is missing|not specified)|` +
		`^model: |^models/\S+ is not found|supported (?:api )?model names|access to (?:the |this )?model\b|missing (?:required )?(?:field|parameter):? .?model\b|` +
		`模型.{0,40}(?:不存在|无可用渠道|不支持)|未指定模型|无可用渠道`)},
	{signal: OutOfScope, pattern: lazy(`\bscopes?\b|(?:insufficient|missing|lacks?|required|not have|n't have|no) (?:the |required |sufficient |\S+ ){0,2}(?:permission|privilege)|` +
		`permissions? (?:is |are )?required|lacks the required|not authori[sz]ed to perform: |not accessible by|\bonly (?:\S+ )?admins?\b|\b(?:admin|management|provisioning) (?:api )?keys?\b|` +
		`\b(?:key|token) (?:is )?(?:not (?:allowed|permitted|enabled|authori[sz]ed) (?:to|for)|restricted|read-only|(?:cannot|can't|may not) (?:access|call|use|list|read)\b)|` +
		`(?:key|token) (?:does not have|doesn't have|has no) access|not (?:allowed|permitted) for this (?:api )?key|restricted (?:api )?key|requests from referr?er|has not been used in project|无权|没有权限|权限不足`)},

	// These say that authentication failed without saying why, so every phrase above outranks them.
	{
		signal: KeyRejected,
		pattern: lazy(`\bauth(?:entication|orization)? (?:fail|error|required|is required|unsuccessful)|(?:invalid|missing|no) (?:bearer|auth(?:entication|orization)?)\b|` +
			`(?:failed|unable) to authenticate|validate (?:the )?credentials|(?:not |un)authenticated|unauthori[sz]ed|login fail|(?:check|verify|provide|pass) (?:the |your |a valid )` + apiKey + `|` +
			`(?:account|organi[sz]ation) (?:has been |is |was )?(?:suspended|deactivated|disabled|banned)|(?:身份验证|认证|鉴权)失败|无法进行身份验证|未授权|已被封禁`),
		unless: lazy(`unauthori[sz]ed (?:field|parameter|property|argument)`),
	},
}

// looseRejections are for a 400 or 422 that no other rule explains, since its status would say that the key got through.
// They find fault with the key in words that could mean something else at another status.
var looseRejections = []phrase{{
	signal: KeyRejected,
	pattern: lazy(apiKey + `[^.;]{0,60}\b(?:` + fault + `|error)|\b(?:` + wrong + ` format (?:of|for)|find|verify|validate|recogni[sz]e) (?:the |your |that |this )?` + apiKey + `|` +
		`\b(?:key|token|jwt) (?:validation|verification) fail|signature (?:has )?expired`),
	unless: aboutRequest,
}}

var aboutCaller = lazy(apiKey + `|\bauth(?:enticat|ori[sz]|\b)|forbidden|denied|\b(?:log|sign) ?in\b|\bkey\b.{0,30}\baccount|api ?キー|clé api|令牌|[密秘][钥鑰]|` +
	`\b(?:account|user)\b.{0,40}(?:review|verif|lock|closed|suspend|terminat|frozen|restrict|activ|not found|not exist)`)

// raisesDoubt reports whether a text speaks of the caller and not of the request, which leaves open whether the key was rejected.
func raisesDoubt(text string) bool {
	return aboutCaller().MatchString(text) && !aboutRequest().MatchString(text)
}
