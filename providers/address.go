package providers

import (
	"errors"
	"fmt"
	"maps"
	"net/url"
	"regexp"
	"strings"
	"sync"

	"github.com/probeaudit/probeaudit/providers/internal/send"
)

// lazy compiles a pattern on first use, which keeps start-up short.
func lazy(pattern string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(pattern) })
}

var variable = lazy(`\$\{[A-Za-z_][A-Za-z0-9_]*\}`)

// An UnsetError names an environment variable that a provider needs and that has no value.
type UnsetError struct{ Variable string }

func (e *UnsetError) Error() string { return e.Variable + " is not set" }

// Resolve returns the provider with its ${VARIABLES} expanded, ready for a Caller.
// If one has no value, the error is an *UnsetError.
func (p Provider) Resolve(getenv func(string) string) (Provider, error) {
	var unset error
	var values []string
	expand := func(text string) string {
		if !strings.Contains(text, "${") {
			return text
		}
		return variable().ReplaceAllStringFunc(text, func(reference string) string {
			name := reference[2 : len(reference)-1]
			value := strings.TrimSpace(getenv(name))
			if value == "" && unset == nil {
				unset = &UnsetError{name}
			}
			values = append(values, value)
			return value
		})
	}
	p.Headers = maps.Clone(p.Headers)
	for name, value := range p.Headers {
		p.Headers[name] = expand(value)
	}
	p.secrets = append(values[:len(values):len(values)], p.secrets...)
	written := p.BaseURL
	p.BaseURL = expand(written)
	if unset != nil {
		return Provider{}, unset
	}
	if p.BaseURL != written {
		base, err := CleanBaseURL(p.BaseURL)
		if err != nil {
			return Provider{}, fmt.Errorf("%s: with %s filled in, %w; correct the variable", p.ID, written, err)
		}
		p.BaseURL = base
	}
	return p, nil
}

// CleanBaseURL turns an address as people paste it into a base URL. It drops the space and quotes around it,
// a trailing slash, and a route such as /models. Errors never quote the address, which may hold a key.
func CleanBaseURL(pasted string) (string, error) {
	base := send.TrimPasted(pasted)
	address, _, _ := strings.Cut(base, "?")
	address = strings.TrimRight(address, "/")
	for _, route := range []string{"/models", "/chat/completions", "/completions", "/messages", "/responses"} {
		if rest, found := strings.CutSuffix(address, route); found && !strings.HasSuffix(rest, ":/") {
			base = rest
			break
		}
	}
	base = strings.TrimRight(base, "/")
	return base, checkBaseURL(base)
}

func checkBaseURL(base string) error {
	templated := strings.Contains(base, "$")
	if templated {
		if strings.HasPrefix(base, "${") {
			base = "https://" + base
		}
		base = variable().ReplaceAllString(base, "1")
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

// OnLoopback reports whether the base URL names this machine.
func (p Provider) OnLoopback() bool { return send.IsLoopback(p.BaseURL) }
