package markdown

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/olekukonko/tablewriter"
	"github.com/olekukonko/tablewriter/renderer"
	"github.com/olekukonko/tablewriter/tw"

	"github.com/probeaudit/probeaudit/internal/terminal"
)

var escaper = strings.NewReplacer(
	`\`, `\\`, "`", "\\`", "*", `\*`, "_", `\_`, "[", `\[`, "]", `\]`, "|", `\|`, "~", `\~`, "$", `\$`,
	"&", "&amp;", "<", "&lt;", ">", "&gt;",
)

// Prose returns text that Markdown shows as it is.
func Prose(text string) string { return escaper.Replace(terminal.Text(text)) }

// ProseWithAddresses is Prose for a text that may name an address which a server chose. That does not become a link.
func ProseWithAddresses(text string) string {
	words := strings.Split(text, " ")
	for i, word := range words {
		if words[i] = Prose(word); strings.Contains(word, "://") {
			words[i] = Code(word)
		}
	}
	return strings.Join(words, " ")
}

// Code returns text as a code span that is safe inside a table. A server's words go in one, since forges
// turn addresses, @names and #numbers in ordinary text into links and notifications.
func Code[T ~string](text T) string {
	if text == "" {
		return ""
	}
	// A backslash before a bar would undo the bar's escape.
	return "`" + strings.NewReplacer("`", "'", `\|`, `/\|`, "|", `\|`).Replace(terminal.Text(string(text))) + "`"
}

// Table renders cells that are Markdown already. Columns are not padded to one width,
// so that a change to one row changes one line.
func Table(header []string, rows [][]string) string {
	var b strings.Builder
	table := tablewriter.NewTable(&b,
		tablewriter.WithRenderer(&unpadded{Markdown: renderer.NewMarkdown()}),
		tablewriter.WithHeaderAutoFormat(tw.Off),
		tablewriter.WithHeaderAutoWrap(tw.WrapNone),
		tablewriter.WithRowAutoWrap(tw.WrapNone),
	)
	table.Header(header)
	_ = table.Bulk(rows) // Rows of strings, written to a Builder, cannot fail.
	_ = table.Render()
	return b.String()
}

// unpadded is tablewriter's Markdown renderer without the padding, which that one has no setting to leave out.
type unpadded struct {
	*renderer.Markdown
	out io.Writer
}

func (u *unpadded) Start(w io.Writer) error {
	u.out = w
	return u.Markdown.Start(w)
}

func (u *unpadded) Header(lines [][]string, context tw.Formatting) {
	u.Row(lines[0], context)
	u.Row(slices.Repeat([]string{"---"}, len(lines[0])), context)
}

func (u *unpadded) Row(cells []string, _ tw.Formatting) {
	for _, cell := range cells {
		fmt.Fprint(u.out, strings.TrimSpace("| "+cell), " ")
	}
	fmt.Fprintln(u.out, "|")
}
