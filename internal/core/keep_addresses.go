//go:build go1.21

package core

import (
	"net/netip"
	"strings"
)

var (
	ipV4 = lazy(`\d{1,3}(?:\.\d{1,3}){3}`)
	// ipV6 also finds times and such, which do not parse as an address.
	ipV6 = lazy(`(?:\b[0-9a-fA-F]{1,4}|:)(?::[0-9a-fA-F]{0,4}){1,7}[0-9a-fA-F:]`)
)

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
