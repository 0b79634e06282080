package report

import (
	"fmt"
	"regexp"
	"strings"
	"sync"
	"unicode"
)

var (
	plainWord     = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^[\w./:,=+@-]+$`) })
	shellVariable = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\$\{[A-Za-z_]\w*\}`) })
)

// ShellQuote returns text as one word for a POSIX shell, with nothing in it expanded.
func ShellQuote(text string) string {
	if plainWord().MatchString(text) {
		return text
	}
	return "'" + inSingleQuotes(text) + "'"
}

// isHidden reports whether a character steers a terminal, or the direction of text, in place of showing.
func isHidden(r rune) bool { return !unicode.IsGraphic(r) }

// inSingleQuotes escapes what cannot stand between them, or cannot be seen there.
func inSingleQuotes(text string) string {
	var b strings.Builder
	for _, r := range text {
		switch {
		case r == '\'':
			b.WriteString(`'\''`)
		case isHidden(r):
			b.WriteString(`'"$(printf '`)
			for _, c := range []byte(string(r)) {
				fmt.Fprintf(&b, `\%03o`, c)
			}
			b.WriteString(`')"'`)
		default:
			b.WriteRune(r)
		}
	}
	return b.String()
}

// shellExpanding is ShellQuote, except that the shell expands each ${NAME}.
func shellExpanding(text string) string {
	if !strings.ContainsAny(shellVariable().ReplaceAllString(text, ""), "$`\"\\!") &&
		!strings.ContainsFunc(text, isHidden) {
		return `"` + text + `"`
	}
	return "'" + shellVariable().ReplaceAllString(inSingleQuotes(text), `'"$0"'`) + "'"
}
