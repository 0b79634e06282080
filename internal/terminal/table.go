package terminal

import (
	"io"
	"os"
	"slices"
	"strings"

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
		cells = append(cells, mapCells(row, func(_ int, cell string) string { return Text(cell) }))
	}
	widths := shareWidth(cells)
	limits := tw.NewMapper[int, int]()
	for column, width := range widths {
		limits.Set(column, width+len(columnGap))
	}
	prepare := func(column int, cell string) string {
		if colour := colours[cell]; coloured && colour != "" && len(cell) <= widths[column] {
			return colour + cell + reset
		}
		return splitLongWords(cell, widths[column])
	}
	table := tablewriter.NewTable(trimmedLines{w},
		tablewriter.WithRenderer(renderer.NewBlueprint(tw.Rendition{
			Borders:  tw.BorderNone,
			Settings: tw.Settings{Separators: tw.SeparatorsNone, Lines: tw.LinesNone},
		})),
		tablewriter.WithRowConfig(tw.CellConfig{
			Formatting:   tw.CellFormatting{AutoWrap: tw.WrapNormal},
			ColMaxWidths: tw.CellWidth{PerColumn: limits},
			Filter:       tw.CellFilter{Global: func(row []string) []string { return mapCells(row, prepare) }},
		}),
		tablewriter.WithPadding(tw.Padding{Right: columnGap, Overwrite: true}),
	)
	if err := table.Bulk(cells); err != nil {
		return err
	}
	return table.Render()
}

func mapCells(row []string, change func(column int, cell string) string) []string {
	changed := make([]string, len(row))
	for column, cell := range row {
		changed[column] = change(column, cell)
	}
	return changed
}

// splitLongWords breaks each word that is wider than its column, which tablewriter would cut off or let overflow.
func splitLongWords(cell string, width int) string {
	var words []string
	for word := range strings.FieldsSeq(cell) {
		words = append(words, wrap(word, width)...)
	}
	return strings.Join(words, " ")
}

// trimmedLines leaves out the padding after a line's last cell.
type trimmedLines struct{ io.Writer }

func (t trimmedLines) Write(line []byte) (int, error) {
	text, ends := strings.CutSuffix(string(line), "\n")
	if ends {
		text = strings.TrimRight(text, " ") + "\n"
	}
	_, err := io.WriteString(t.Writer, text)
	return len(line), err
}

// shareWidth returns each column's width, narrowing the widest until the table fits. tablewriter's own limit would
// give every column the same share, and wrap short cells beside empty space.
func shareWidth(cells [][]string) []int {
	widths, total := naturalWidths(cells)
	for ; total > terminalWidth && slices.Max(widths) > minColumn; total-- {
		widths[slices.Index(widths, slices.Max(widths))]--
	}
	return widths
}

// Fits reports whether a table needs no wrapping.
func Fits(header []string, rows [][]string) bool {
	_, total := naturalWidths(append([][]string{header}, rows...))
	return total <= terminalWidth
}

func naturalWidths(cells [][]string) (widths []int, total int) {
	widths = make([]int, len(cells[0]))
	for _, row := range cells {
		for i, cell := range row {
			widths[i] = max(widths[i], twwidth.Width(cell))
		}
	}
	total = len(columnGap) * (len(widths) - 1)
	for _, width := range widths {
		total += width
	}
	return widths, total
}
