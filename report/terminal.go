package report

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"sync"
	"unicode"

	"github.com/olekukonko/tablewriter"
	"github.com/olekukonko/tablewriter/pkg/twwidth"
	"github.com/olekukonko/tablewriter/renderer"
	"github.com/olekukonko/tablewriter/tw"
	"golang.org/x/term"
)

const (
	terminalWidth = 100
	columnGap     = "  "
	minColumn     = 8
)

// Text makes a string safe to show anywhere: one line, with no control characters or terminal escapes.
func Text(raw string) string {
	return strings.Join(strings.FieldsFunc(strings.ToValidUTF8(raw, "\ufffd"), func(r rune) bool {
		return unicode.IsSpace(r) || !unicode.IsGraphic(r)
	}), " ")
}

func isTerminal(w io.Writer) bool {
	file, ok := w.(*os.File)
	return ok && term.IsTerminal(int(file.Fd()))
}

const (
	red    = "\x1b[31m"
	green  = "\x1b[32m"
	yellow = "\x1b[33m"
	reset  = "\x1b[0m"
)

// colours are for cells that hold just one of these words.
var colours = map[string]string{
	"ok": green, "valid": green, "accepted": green,
	"unsafe": red, "changed": red, "mismatch": red, "failed": red, "invalid": red,
	"inconclusive": yellow, "unverified": yellow, "skipped": yellow, "simulated": yellow,
}

// Table writes a table that fits 100 columns. It uses colour only on a terminal, and not if NO_COLOR is set.
func Table(w io.Writer, header []string, rows [][]string) error {
	coloured := isTerminal(w) && os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb"
	cells := make([][]string, 0, len(rows)+1)
	for _, row := range append([][]string{header}, rows...) {
		row = slices.Clone(row)
		for i := range row {
			row[i] = Text(row[i])
		}
		cells = append(cells, row)
	}
	widths := fit(cells)
	for _, row := range cells {
		for i, cell := range row {
			row[i] = strings.Join(wrap(cell, widths[i]), "\n")
			if colour := colours[row[i]]; coloured && colour != "" {
				row[i] = colour + cell + reset
			}
		}
	}
	var b bytes.Buffer
	table := tablewriter.NewTable(&b,
		tablewriter.WithRenderer(renderer.NewBlueprint(tw.Rendition{
			Borders:  tw.BorderNone,
			Settings: tw.Settings{Separators: tw.SeparatorsNone, Lines: tw.LinesNone},
		})),
		tablewriter.WithPadding(tw.Padding{Right: columnGap, Overwrite: true}),
		tablewriter.WithRowAutoWrap(tw.WrapNone),
	)
	if err := table.Bulk(cells); err != nil {
		return err
	}
	if err := table.Render(); err != nil {
		return err
	}
	var trimmed strings.Builder
	for line := range strings.Lines(b.String()) {
		trimmed.WriteString(strings.TrimRight(line, " \n") + "\n")
	}
	_, err := io.WriteString(w, trimmed.String())
	return err
}

// fit returns each column's width, narrowing the widest until the table fits.
func fit(cells [][]string) []int {
	widths := make([]int, len(cells[0]))
	for _, row := range cells {
		for i, cell := range row {
			widths[i] = max(widths[i], twwidth.Width(cell))
		}
	}
	total := len(columnGap) * (len(widths) - 1)
	for _, width := range widths {
		total += width
	}
	for ; total > terminalWidth && slices.Max(widths) > minColumn; total-- {
		widths[slices.Index(widths, slices.Max(widths))]--
	}
	return widths
}

// wrap breaks text between words, and inside a word that is wider than a line.
func wrap(text string, width int) []string {
	if twwidth.Width(text) <= width {
		return []string{text}
	}
	lines := []string{""}
	for word := range strings.FieldsSeq(text) {
		last := &lines[len(lines)-1]
		if *last != "" && twwidth.Width(*last+" "+word) <= width {
			*last += " " + word
			continue
		}
		if *last != "" {
			lines = append(lines, "")
		}
		for _, r := range word {
			if twwidth.Width(lines[len(lines)-1]+string(r)) > width {
				lines = append(lines, "")
			}
			lines[len(lines)-1] += string(r)
		}
	}
	return lines
}

// Paragraph returns text as lines that fit 100 columns, the first after lead and the others indented to match.
func Paragraph(lead, text string) string {
	return lead + strings.Join(wrap(Text(text), terminalWidth-len(lead)), "\n"+strings.Repeat(" ", len(lead))) + "\n"
}

// Progress returns a function that shows, on a terminal, how many providers are done. Elsewhere it shows nothing.
func Progress(w io.Writer) func(done, total int) {
	if !isTerminal(w) {
		return nil
	}
	var mutex sync.Mutex
	return func(done, total int) {
		mutex.Lock()
		defer mutex.Unlock()
		if done < total {
			fmt.Fprintf(w, "\rProbing: %d of %d done", done, total)
		} else {
			fmt.Fprint(w, "\r"+strings.Repeat(" ", 48)+"\r")
		}
	}
}
