package terminal

import (
	"strings"
	"unicode"

	"github.com/olekukonko/tablewriter/pkg/twwidth"
)

// Text makes a string safe to show anywhere: one line, with no control characters or terminal escapes.
func Text(raw string) string {
	return strings.Join(strings.FieldsFunc(strings.ToValidUTF8(raw, "\ufffd"), func(r rune) bool {
		return unicode.IsSpace(r) || !unicode.IsGraphic(r)
	}), " ")
}

// Paragraph returns text as lines that fit 100 columns, the first after lead and the others indented to match.
func Paragraph(lead, text string) string {
	return lead + strings.Join(wrap(Text(text), terminalWidth-len(lead)), "\n"+strings.Repeat(" ", len(lead))) + "\n"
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
