package document

import (
	"regexp"
	"strings"
)

var (
	ruleCell = regexp.MustCompile(`^:?-+:?$`)
	// escapedMark leaves out the pipe, whose escape decides where a cell ends.
	escapedMark = regexp.MustCompile(`\\([!-{}~])`)
)

// saysTheSame reports whether two blocks differ only as a formatter would make them: in the padding of cells, the
// length of rules, blank lines, the wrapping of prose, and escapes.
func saysTheSame(written, generated string) bool {
	return written == generated || unformatted(written) == unformatted(generated)
}

func unformatted(block string) string {
	var b strings.Builder
	for line := range strings.Lines(block) {
		line = strings.Join(strings.Fields(escapedMark.ReplaceAllString(line, "$1")), " ")
		switch {
		case line == "":
		case !strings.HasPrefix(line, "|"):
			b.WriteString(line + " ")
		default:
			cells := strings.Split(line, "|")
			for i, cell := range cells {
				cells[i] = ruleCell.ReplaceAllString(strings.TrimSpace(cell), "-")
			}
			b.WriteString("\n" + strings.Join(cells, "|") + "\n")
		}
	}
	return b.String()
}
