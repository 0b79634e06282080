//go:build go1.21

package core

import (
	"errors"
	"net"
	"net/url"
	"strings"
)

// CleanBaseURL turns an address as people paste it into a base URL. It drops the space and quotes around it,
// a trailing slash, and a route such as /models. Errors never quote the address, which may hold a key.
func CleanBaseURL(pasted string) (string, error) {
	base := trimPasted(pasted)
	address, _, _ := strings.Cut(base, "?")
	address = strings.TrimRight(address, "/")
	for _, route := range []string{"/models", "/chat/completions", "/completions", "/messages", "/responses"} {
		if rest, found := strings.CutSuffix(address, route); found && !strings.HasSuffix(rest, ":/") {
			base = rest
			break
		}
	}
	base = strings.TrimRight(base, "/")
	return base, CheckBaseURL(base)
}

// CheckBaseURL says what is wrong with a base URL, which may hold ${VARIABLES}.
func CheckBaseURL(base string) error {
	templated := strings.Contains(base, "$")
	if templated {
		if strings.HasPrefix(base, "${") {
			base = "https://" + base
		}
		base = Variable().ReplaceAllString(base, "1")
	}
	address, err := url.Parse(base)
	switch {
	case strings.Contains(base, "$"):
		return errors.New("base_url must write a variable as ${NAME}")
	case err != nil || strings.ContainsAny(base, " \t<>{}\"") || address.Hostname() == "" ||
		address.Scheme != "http" && address.Scheme != "https":
		return errors.New("base_url must be an address that starts with https:// or http://")
	case address.User != nil:
		return errors.New("base_url must not hold a user name or password")
	case strings.ContainsAny(base, "?#"):
		return errors.New("base_url must not hold a ? or # part")
	}
	return nil
}

// IsLoopback reports whether an address names this machine.
func IsLoopback(address string) bool {
	parsed, err := url.Parse(address)
	return err == nil && (parsed.Hostname() == "localhost" || net.ParseIP(parsed.Hostname()).IsLoopback())
}

// IsUnencrypted reports whether a request to an address would cross a network in the clear.
func IsUnencrypted(address string) bool {
	return strings.HasPrefix(strings.ToLower(address), "http:") && !IsLoopback(address)
}
