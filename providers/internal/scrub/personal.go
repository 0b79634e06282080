package scrub

import (
	"strings"
	"unicode"
)

var (
	accountDetail = lazy(strings.Join([]string{
		`[\w.+-]+@[\w.-]+`, // an e-mail address
		`[0-9a-fA-F]{8}(?:-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12}`,
		`\b\d{6,}\b`,
		`[$€£¥＄￥] ?-?\d[\d.,]*`,
		`\bft:\S+`, // a fine-tuned model
		`\b(?:org|proj|project|user|team|acct|account|wrk|wrkspc|workspace|cus|ak)s?[-_/][\w-]*[A-Z\d][\w-]*`,
		`\b(?i:organi[sz]ation|project|team|account|workspace|user) ['"\x60][^'"\x60]+['"\x60]`,
	}, "|"))
	ipAddress = lazy(`\b\d{1,3}(?:\.\d{1,3}){3}\b`)
)

// Account removes what names a key's owner: e-mail addresses, ids, sums of money and quoted names.
func Account(text string) string { return accountDetail().ReplaceAllString(text, "[account]") }

// Addresses removes IP addresses, since firewalls like to quote the caller's.
func Addresses(text string) string { return ipAddress().ReplaceAllString(text, "[address]") }

const maxLine = 300

// OneLine makes a server's text safe for a terminal or a log: one short line with no control characters.
func OneLine(text string) string {
	words := strings.FieldsFunc(text, func(r rune) bool { return unicode.IsSpace(r) || !unicode.IsGraphic(r) })
	runes := []rune(strings.Join(words, " "))
	if len(runes) > maxLine {
		return string(runes[:maxLine]) + "…"
	}
	return string(runes)
}
