package providers

import (
	"net/http"
	"slices"
	"strings"

	"github.com/probeaudit/probeaudit/providers/internal/scrub"
)

// specificCodes are error codes and types that settle the signal. Names are folded: see fold.
var specificCodes = codeTable(map[Signal]string{
	KeyRejected: `invalid_api_key wrong_api_key incorrect_api_key invalid_key missing_api_key api_key_invalid api_key_expired
		api_key_missing api_key_not_found expired_api_key key_expired expired_key invalid_token token_expired expired_token
		invalid_credentials invalid_authentication authentication_error invalid_authentication_error incorrect_api_key_error
		api_key_revoked api_key_disabled token_not_found_in_db credentials_missing unrecognized_client_exception baseresp:1004 baseresp:2049`,
	NoCredit: `insufficient_quota insufficient_user_quota insufficient_balance insufficient_balance_error insufficient_credits
		insufficient_funds credits_error billing_error billing_not_active billing_hard_limit_reached billing_disabled
		exceeded_current_quota_error budget_exceeded payment_required arrearage pre_consume_token_quota_failed
		monthly_limit_error out_of_credits no_credits not_enough_balance credit_balance_too_low 1113 baseresp:1008`,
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
	KeyRejected: `401 403 unauthorized unauthenticated auth_error authentication_failed auth_failure param:api_key param:authorization param:x-api-key`,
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

var (
	// noise is what a message quotes and does not say: addresses, routes, and our own request body.
	noise     = lazy(`https?://\S+|(?:^|[\s'"(:])(?:v\d\w*)?/[\w./-]+|\{[^{}]*` + ProbeField + `[^{}]*\}`)
	camelHump = lazy(`([a-z])([A-Z])`)
)

// maxRuleText bounds the work that one message can cause.
const maxRuleText = 16 << 10

// applyRules returns the signal that an error's own fields give, or "". A specific code beats a phrase,
// a phrase beats a vague code, and that beats a loose rejection.
func applyRules(status int, b body) Signal {
	if signal := lookUpCode(specificCodes, slices.Concat(b.codes, b.messages)); signal != "" {
		return signal
	}
	texts := b.texts()
	if signal := firstMatch(phrases, texts); signal != "" {
		return signal
	}
	signal := lookUpCode(vagueCodes, b.codes)
	if signal == "" && (status == http.StatusBadRequest || status == http.StatusUnprocessableEntity) {
		return firstMatch(looseRejections, texts)
	}
	return signal
}

// texts returns the messages in lower case and without noise, and the words of each code: a code that no table
// lists, such as AccessTokenRevoked, still says what it means.
func (b body) texts() (texts []string) {
	for _, message := range b.messages {
		text := strings.ToLower(message[:min(len(message), maxRuleText)])
		if strings.ContainsAny(text, "/{") {
			text = noise().ReplaceAllString(text, " ")
		}
		texts = append(texts, strings.Join(strings.Fields(strings.ReplaceAll(text, "’", "'")), " "))
	}
	for _, code := range b.codes[:min(len(b.codes), maxEnvelopeItems)] {
		if name := codeName(code); len(name) <= maxMessage && !strings.HasPrefix(name, "param:") {
			words := strings.FieldsFunc(camelHump().ReplaceAllString(name, "$1 $2"), func(r rune) bool { return !scrub.IsAlphanumeric(r) })
			if len(words) > 1 {
				texts = append(texts, strings.ToLower(strings.Join(words, " ")))
			}
		}
	}
	return texts
}

// codeName returns a code without the URI that problem+json puts before it, or AWS's namespace. A sentence is no code.
func codeName(code string) string {
	if strings.Contains(code, " ") {
		return ""
	}
	return code[strings.LastIndexAny(code, "/#")+1:]
}

func lookUpCode(table map[string]Signal, codes []string) Signal {
	for _, code := range codes {
		if signal, found := table[fold(codeName(code))]; found {
			return signal
		}
	}
	return ""
}
