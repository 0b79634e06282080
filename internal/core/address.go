//go:build go1.21

package core

import (
	"errors"
	"net"
	"net/url"
	"slices"
	"strconv"
	"strings"
)

// ReadAddress takes an address as people type it, and returns the base URL in it. If the address shows which type of
// API it is, it returns that too.
func ReadAddress(typed string) (base, apiType string, err error) {
	address, _, _ := strings.Cut(trimPasted(typed), "?")
	before, _, isDeployment := strings.Cut(address, deployments)
	if isDeployment {
		typed = before
	}
	base, err = CleanBaseURL(typed)
	at := siteOf(base)
	isAzureHost := slices.ContainsFunc(guesses.AzureHosts, func(end string) bool {
		return strings.HasSuffix(at.host, end)
	})
	switch {
	case isDeployment, isAzureHost && (at.path == "" || at.path == "/openai"):
		apiType = azureType
	case strings.HasSuffix(strings.TrimRight(address, "/"), "/v1/messages"):
		apiType = anthropicType
	case strings.HasSuffix(at.path, Types[googleType].Root):
		apiType = googleType
	}
	return base, apiType, err
}

const deployments = "/openai/deployments/"

// asBaseURL returns a typed address as an app can use it for an API of some type. Azure's SDKs take a deployment's.
func asBaseURL(typed, apiType string) string {
	address, _, _ := strings.Cut(trimPasted(typed), "?")
	base, _, _ := ReadAddress(typed) // The check reports a faulty address.
	if apiType == azureType && strings.Contains(address, deployments) {
		base, _ = CleanBaseURL(address)
	}
	return base
}

// CleanBaseURL turns an address as people paste it into a base URL. It drops the space and quotes around it, a trailing
// slash, and a route such as /models, and adds a missing scheme. Errors never quote the address, which may hold a key.
func CleanBaseURL(pasted string) (string, error) {
	base := withScheme(trimPasted(pasted))
	address, _, _ := strings.Cut(base, "?")
	address = strings.TrimRight(address, "/")
	for _, route := range guesses.PastedRoutes {
		if rest, found := strings.CutSuffix(address, route); found && !strings.HasSuffix(rest, ":/") {
			base = rest
			break
		}
	}
	base = strings.TrimRight(base, "/")
	return base, CheckBaseURL(base)
}

// bareHost matches a host with a dot or a port, which a word typed into the wrong field seldom has.
var bareHost = lazy(`^(?:localhost|(?:[\w-]+\.)+[\w-]+|\[[0-9a-fA-F:]+\])(?::[0-9]+)?$|^[\w-]+:[0-9]+$`)

// withScheme adds http:// to a loopback address that has no scheme, and https:// to any other. It leaves alone what may
// be a key, which must not be looked up in DNS.
func withScheme(address string) string {
	host, _, _ := strings.Cut(address, "/")
	switch {
	case !bareHost().MatchString(host) || MayBeKey(host):
		return address
	case IsLoopback("http://" + host):
		return "http://" + address
	}
	return "https://" + address
}

const version = "/v1"

// OtherVersion returns a base URL with /v1 taken off its end, or else added. It returns "" if adding would do no good,
// since the routes have a root of their own.
func OtherVersion(base, root string) string {
	if shorter, found := strings.CutSuffix(base, version); found && !strings.HasSuffix(shorter, ":/") {
		return shorter
	}
	if root != "" {
		return ""
	}
	return base + version
}

// scrubAddress removes keys from an address. A host may well share a word with a passphrase, so there it removes only
// the whole key.
func scrubAddress(base, key string) string {
	const shortestKey = 12
	host := hostPart(base)
	path, hasHost := strings.CutPrefix(base, host)
	switch {
	case !hasHost:
		return base // It starts with a variable.
	case len(key) < shortestKey:
		return host + Scrub(path)
	}
	return strings.ReplaceAll(host, key, Redacted) + Scrub(path, key)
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
	case !isPort(address.Port()):
		return errors.New("base_url must not have a port above 65535")
	case address.User != nil:
		return errors.New("base_url must not hold a user name or password")
	case strings.ContainsAny(base, "?#"):
		return errors.New("base_url must not hold a ? or # part")
	}
	return nil
}

func isPort(digits string) bool {
	_, err := strconv.ParseUint(digits, 10, 16)
	return digits == "" || err == nil
}

const localhost = "localhost"

// IsLoopback reports whether an address names this machine.
func IsLoopback(address string) bool {
	parsed, err := url.Parse(address)
	return err == nil &&
		(strings.EqualFold(parsed.Hostname(), localhost) || net.ParseIP(parsed.Hostname()).IsLoopback())
}

// IsUnencrypted reports whether a request to an address would cross a network in the clear.
func IsUnencrypted(address string) bool {
	return strings.HasPrefix(strings.ToLower(address), "http:") && !IsLoopback(address)
}
