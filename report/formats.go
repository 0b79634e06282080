package report

import (
	"fmt"
	"io"
	"strings"

	"github.com/probeaudit/probeaudit/internal/values"
)

// A Format is a way of writing a Report.
type Format string

var writers = []struct {
	format Format
	write  func(Report, io.Writer) error
}{
	{"table", Report.WriteTable},
	{"rows", Report.writeRows},
	{"json", func(r Report, w io.Writer) error { return values.WriteJSON(w, r) }},
	{"markdown", Report.writeMarkdown},
	{"junit", Report.writeJUnit},
	{"html", Report.writeHTML},
}

// Formats returns the names of the formats.
func Formats() []string {
	var names []string
	for _, writer := range writers {
		names = append(names, string(writer.format))
	}
	return names
}

// Write renders the report in one of the Formats.
func (r Report) Write(w io.Writer, format Format) error {
	for _, writer := range writers {
		if writer.format == format {
			return writer.write(r, w)
		}
	}
	return fmt.Errorf("unknown report format %q; use one of %s", format, strings.Join(Formats(), ", "))
}
