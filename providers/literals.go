package providers

import (
	"maps"
	"slices"
	"strings"

	"github.com/probeaudit/probeaudit/providers/internal/core"
)

// WithoutLiteralSecrets returns the provider with a ${VARIABLE} in the place of each part of its address or headers
// that looks like a key, and the names of those variables. It is the form in which a provider may be shown or exported.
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

func isLiteralSecret(text string) bool {
	return LooksLikeKey(text) && LooksLikeKey(core.Variable().ReplaceAllString(text, " "))
}

func underscoreOthers(r rune) rune {
	if core.IsAlphanumeric(r) {
		return r
	}
	return '_'
}
