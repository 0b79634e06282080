package audit

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"net/url"
	"slices"
	"strings"

	"github.com/probeaudit/probeaudit/internal/core"
	"github.com/probeaudit/probeaudit/providers"
)

// withFacts lays the given facts over those of an existing file, and drops its policy.
func withFacts(p, given providers.Provider) (providers.Provider, error) {
	var impliedType string
	if given.BaseURL != "" {
		var err error
		if p.BaseURL, impliedType, err = core.ReadAddress(given.BaseURL); err != nil {
			return p, fmt.Errorf("%w; pass it like --base-url https://api.example.com/v1", err)
		}
	}
	p.ID, p.Policy = given.ID, providers.Policy{}
	p.Name = cmp.Or(given.Name, p.Name)
	p.Type = cmp.Or(given.Type, providers.Type(impliedType), p.Type, providers.TypeOpenAICompat)
	p.Model = cmp.Or(given.Model, p.Model)
	p.Key.Env = cmp.Or(given.Key.Env, p.Key.Env)
	p.Keyless = p.Keyless || given.Keyless
	p.Auth = cmp.Or(given.Auth, p.Auth)
	p = WithHeaders(p, given.Headers)
	if len(given.Siblings) > 0 {
		p.Siblings = given.Siblings
	}
	if len(given.Key.OtherEnvs) > 0 {
		p.Key.OtherEnvs = given.Key.OtherEnvs
	}
	if len(given.Key.OtherKinds) > 0 {
		p.Key.OtherKinds = given.Key.OtherKinds
	}
	if len(given.Probes) > 0 {
		p.Probes = given.Probes
	}
	if len(given.Key.Prefixes) > 0 {
		p.Key.Prefixes = given.Key.Prefixes
	}
	if p.BaseURL == "" && len(p.Candidates()) > 0 {
		return p, fmt.Errorf("%s has no address yet; pass it like --base-url https://api.example.com/v1", p.ID)
	}
	return p, p.Validate()
}

// WithHeaders returns a provider with more headers, which replace any of the same names.
func WithHeaders(p providers.Provider, headers map[string]string) providers.Provider {
	if len(headers) == 0 {
		return p
	}
	merged := maps.Clone(headers)
	for name, value := range p.Headers {
		isReplaced := slices.ContainsFunc(slices.Collect(maps.Keys(headers)),
			func(given string) bool { return strings.EqualFold(given, name) })
		if !isReplaced {
			merged[name] = value
		}
	}
	p.Headers = merged
	return p
}

// refuseLiteralSecrets keeps a key out of the provider file, which is meant to be committed.
func refuseLiteralSecrets(given providers.Provider, key string) error {
	const shortestKey = 8 // A shorter one is a dummy, and may well be a word of the address.
	holdsKey := func(text string) bool {
		unescaped, _ := url.PathUnescape(text) // What cannot be unescaped is searched as it is.
		return len(key) >= shortestKey && strings.Contains(strings.ToLower(text+" "+unescaped), strings.ToLower(key))
	}
	// An address may well hold a random id, so only a part that starts as keys do is taken for another key.
	isOtherKey := func(part string) bool { return strings.HasPrefix(part, "sk-") && core.LooksLikeKey(part) }
	if holdsKey(given.Name+" "+given.Model) && core.MayBeKey(key) {
		return errors.New("the name or the model holds the key, and would be saved; correct it")
	}
	if holdsKey(given.BaseURL) || slices.ContainsFunc(strings.Split(given.BaseURL, "/"), isOtherKey) ||
		slices.ContainsFunc(given.Probes, func(p providers.Probe) bool { return holdsKey(string(p)) }) {
		return errors.New("the address holds the key, and would be saved; write that part as '${VARIABLE}', " +
			"in single quotes, or put the key in the query with --auth '?name=KEY'")
	}
	shown, _ := given.WithoutLiteralSecrets()
	for _, name := range slices.Sorted(maps.Keys(given.Headers)) {
		if value := given.Headers[name]; holdsKey(value) || shown.Headers[name] != value {
			return fmt.Errorf("the header %s holds a secret, which would be saved; "+
				"put it in a variable, and pass --header '%[1]s: ${VARIABLE}'", name)
		}
	}
	return nil
}
