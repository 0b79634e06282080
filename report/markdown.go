package report

import (
	"strings"

	"github.com/olekukonko/tablewriter"
	"github.com/olekukonko/tablewriter/renderer"
	"github.com/olekukonko/tablewriter/tw"
)

var markdownEscaper = strings.NewReplacer(
	`\`, `\\`, "`", "\\`", "*", `\*`, "_", `\_`, "[", `\[`, "]", `\]`, "|", `\|`, "~", `\~`, "$", `\$`,
	"&", "&amp;", "<", "&lt;", ">", "&gt;",
)

// prose returns text that Markdown shows as it is.
func prose(text string) string { return markdownEscaper.Replace(Text(text)) }

// code returns text as a code span that is safe inside a table. A server's words go in one, since forges
// turn addresses, @names and #numbers in ordinary text into links and notifications.
func code[T ~string](text T) string {
	if text == "" {
		return ""
	}
	// A backslash before a bar would undo the bar's escape.
	return "`" + strings.NewReplacer("`", "'", `\|`, `/\|`, "|", `\|`).Replace(Text(string(text))) + "`"
}

// markdownTable renders cells that are Markdown already. Columns are not padded to one width,
// so that a change to one row changes one line.
func markdownTable(header []string, rows [][]string) string {
	var b strings.Builder
	table := tablewriter.NewTable(&b,
		tablewriter.WithRenderer(renderer.NewMarkdown()),
		tablewriter.WithHeaderAutoFormat(tw.Off),
		tablewriter.WithHeaderAutoWrap(tw.WrapNone),
		tablewriter.WithRowAutoWrap(tw.WrapNone),
		tablewriter.WithAlignment(tw.Alignment{tw.AlignNone}),
	)
	table.Header(header)
	_ = table.Bulk(rows) // Rows of strings, written to a Builder, cannot fail.
	_ = table.Render()
	var compact strings.Builder
	for i, line := range strings.Split(strings.TrimSpace(b.String()), "\n") {
		if i == 1 {
			line = strings.Repeat("| --- ", len(header)) + "|"
		}
		compact.WriteString(strings.Join(strings.Fields(line), " ") + "\n")
	}
	return compact.String()
}
