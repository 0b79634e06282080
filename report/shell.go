package report

import (
	"regexp"
	"strings"
	"sync"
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
	return "'" + strings.ReplaceAll(text, "'", `'\''`) + "'"
}

// shellExpanding is ShellQuote, except that the shell expands each ${NAME}.
func shellExpanding(text string) string {
	if !strings.ContainsAny(shellVariable().ReplaceAllString(text, ""), "$`\"\\!") {
		return `"` + text + `"`
	}
	return "'" + shellVariable().ReplaceAllString(strings.ReplaceAll(text, "'", `'\''`), `'"$0"'`) + "'"
}
