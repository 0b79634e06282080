package providers

import (
	"maps"
	"slices"
	"strings"

	"github.com/probeaudit/probeaudit/internal/core"
)

// WithoutLiteralSecrets returns the provider with a ${VARIABLE} in the place of each part of its address or headers
// that is a secret, and the names of those variables. It is the form in which a provider may be shown or exported.
func (p Provider) WithoutLiteralSecrets() (shown Provider, variables []string) {
	hide := func(what string) string {
		name := strings.ToUpper(strings.Map(underscoreOthers, p.ID+"_"+what))
		if name[0] <= '9' {
			name = "_" + name // A variable's name cannot start with a digit.
		}
		for slices.Contains(variables, name) {
			name += "_"
		}
		variables = append(variables, name)
		return "${" + name + "}"
	}
	segments := strings.Split(p.BaseURL, "/")
	const firstOfPath = 3 // after "https:", "" and the host
	for i := firstOfPath; i < len(segments); i++ {
		// In an address, hexadecimal is an account's id.
		if isLiteralSecret(segments[i]) && strings.Trim(segments[i], core.Digits+"abcdef-") != "" {
			segments[i] = hide("url_key")
		}
	}
	p.BaseURL, p.Headers = strings.Join(segments, "/"), maps.Clone(p.Headers)
	for _, name := range slices.Sorted(maps.Keys(p.Headers)) {
		if secret := secretInHeader(name, p.Headers[name]); secret != "" {
			p.Headers[name] = strings.TrimSuffix(p.Headers[name], secret) + hide(name)
		}
		words := strings.Split(p.Headers[name], " ")
		for i, word := range words {
			if isLiteralSecret(word) {
				words[i] = hide(name)
			}
		}
		p.Headers[name] = strings.Join(words, " ")
	}
	return p, variables
}

var (
	secretName = lazy(`(?i)(?:^|[^a-z0-9])(?:key|apikey|token|secret|password|auth|authorization)(?:$|[^a-z0-9])`)
	// onlyVariables matches a value such as "Bearer ${TOKEN}" or "${USER}:${PASSWORD}".
	onlyVariables = lazy(`^(?:[A-Za-z-]+ )?(?:\$\{\w+\}[^A-Za-z0-9$]?)+$`)
	knownScheme   = lazy(`(?i)^(?:bearer|basic|token|api-?key) +`)
)

// secretInHeader returns the secret that a header spells out, or "". A word of its name says that it holds one, since
// a passphrase does not look like a key.
func secretInHeader(name, value string) string {
	if !secretName().MatchString(name) || onlyVariables().MatchString(value) {
		return ""
	}
	return knownScheme().ReplaceAllString(value, "")
}

func isLiteralSecret(text string) bool {
	return core.LooksLikeKey(text) && core.LooksLikeKey(core.Variable().ReplaceAllString(text, " "))
}

func underscoreOthers(r rune) rune {
	if core.IsAlphanumeric(r) {
		return r
	}
	return '_'
}
