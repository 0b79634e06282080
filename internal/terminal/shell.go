package terminal

import (
	"regexp"
	"strings"

	"mvdan.cc/sh/v3/syntax"
)

// ShellQuote returns text as one word for a shell, with nothing in it expanded or hidden.
func ShellQuote(text string) string {
	// A single quote stands outside the quoting, so that no shell, with or without $'…' or !, takes it for an end.
	pieces := strings.Split(strings.ReplaceAll(text, "\x00", ""), "'")
	for i, piece := range pieces {
		pieces[i], _ = syntax.Quote(piece, syntax.LangBash) // Only a null byte cannot be quoted.
	}
	return strings.Join(pieces, `\'`)
}

var shellVariable = regexp.MustCompile(`\$\{[A-Za-z_]\w*\}`)

// ShellExpanding is ShellQuote, except that the shell expands each ${NAME}.
func ShellExpanding(text string) string {
	literals := shellVariable.Split(text, -1)
	plain := strings.Join(literals, "")
	if !strings.ContainsAny(plain, "$`\"\\!") && Text(plain) == strings.TrimSpace(plain) {
		return `"` + text + `"`
	}
	word := ShellQuote(literals[0])
	for i, variable := range shellVariable.FindAllString(text, -1) {
		word += `"` + variable + `"` + ShellQuote(literals[i+1])
	}
	return word
}
