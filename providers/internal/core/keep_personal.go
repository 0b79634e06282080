//go:build go1.21

package core

import (
	"net/netip"
	"strings"
)

var (
	accountDetail = lazy(strings.Join([]string{
		`[\w.+-]+@[\w.-]+`, // an e-mail address
		uuidPattern,
		`\b\d{6,}\b`,
		`[$€£¥＄￥] ?-?\d[\d.,]*`,
		`\bft:\S+`, // a fine-tuned model
		`\b(?:org|proj|project|user|team|acct|account|wrk|wrkspc|workspace|cus|ak)s?[-_/][\w-]*[A-Z\d][\w-]*`,
		`\b(?i:organi[sz]ation|project|team|account|workspace|user) ['"\x60][^'"\x60]+['"\x60]`,
	}, "|"))
	ipV4 = lazy(`\d{1,3}(?:\.\d{1,3}){3}`)
	// ipV6 also finds times and such, which do not parse as an address.
	ipV6 = lazy(`(?:\b[0-9a-fA-F]{1,4}|:)(?::[0-9a-fA-F]{0,4}){1,7}[0-9a-fA-F:]`)
)

// scrubAccount removes what names a key's owner: e-mail addresses, ids, sums of money and quoted names.
func scrubAccount(text string) string { return accountDetail().ReplaceAllString(text, "[account]") }

// scrubAddresses removes IP addresses, since servers like to quote the caller's.
func scrubAddresses(text string) string {
	const mark = "[address]"
	if !strings.ContainsAny(text, Digits) {
		return text
	}
	return ipV6().ReplaceAllStringFunc(ipV4().ReplaceAllString(text, mark), func(candidate string) string {
		if _, err := netip.ParseAddr(candidate); err != nil || !strings.ContainsAny(candidate, Digits) {
			return candidate
		}
		return mark
	})
}
