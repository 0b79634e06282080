package document

import (
	"bytes"
	_ "embed" // for the template
	"fmt"
	"slices"
	"strings"

	"github.com/probeaudit/probeaudit/internal/textfile"
	"github.com/probeaudit/probeaudit/internal/values"
)

//go:embed template.md
var documentTemplate []byte

// A Validation is a VALIDATION.md whose markers are in order.
type Validation struct {
	lines  []string // with their line ends
	blocks []block
	// file is the document as it was read, for its encoding.
	file []byte
}

// A block is the place of one generated table: the lines between two markers.
type block struct {
	section    *section
	begin, end int
	// titled blocks also hold their heading, since the maintainer's prose has none for them.
	titled bool
}

const (
	markerStart = "<!-- probeaudit:"
	titledWord  = "titled"
)

func marker(words ...string) string { return markerStart + strings.Join(words, " ") + " -->" }

// NewValidation returns the document that a workspace starts with.
func NewValidation() Validation {
	v, _ := ParseValidation("template.md", documentTemplate) // A spec checks the template.
	return v
}

// ParseValidation finds the markers in a document. An error names the file, the line and the fix.
func ParseValidation(name string, data []byte) (Validation, error) {
	v := Validation{lines: splitLines(textfile.Decode(data)), file: data}
	if fault := v.findBlocks(); fault != nil {
		fault.File = name
		return Validation{}, fault
	}
	return v, nil
}

// HasMarkers reports whether a document has any marker, whole or not. One that has none needs Adopt.
func HasMarkers(data []byte) bool {
	text := textfile.Decode(data)
	return slices.ContainsFunc(outsideFences(splitLines(text)),
		func(line string) bool { return strings.HasPrefix(line, markerStart) })
}

func faultAt(index int, problem, fix string) *textfile.Error {
	return &textfile.Error{Line: index + 1, Problem: problem, Fix: fix}
}

// lacks is the fault of a table that has only one of its markers, at index.
func (s *section) lacks(kind string, index int) *textfile.Error {
	return faultAt(index, fmt.Sprintf("the %s table has no %s marker", s.name, kind),
		fmt.Sprintf("put `%s` on a line of its own at that end of the table", marker(kind, s.name)))
}

func (v *Validation) findBlocks() *textfile.Error {
	var open *block
	for i, line := range outsideFences(v.lines) {
		if !strings.HasPrefix(line, markerStart) {
			continue
		}
		b, begins, ok := parseMarker(line)
		switch {
		case !ok:
			return faultAt(i, "this marker is damaged",
				fmt.Sprintf("write it like `%s`, on a line of its own", marker("begin", "chat")))
		case open != nil && (begins || b.section != open.section):
			return open.section.lacks("end", open.begin)
		case begins && v.has(b.section):
			return faultAt(i,
				fmt.Sprintf("the %s table appears twice", b.section.name), "remove one of the two, with its markers")
		case begins:
			b.begin, open = i, &b
		case open == nil:
			return b.section.lacks("begin", i)
		default:
			open.end = i
			v.blocks, open = append(v.blocks, *open), nil
		}
	}
	if open != nil {
		return open.section.lacks("end", open.begin)
	}
	last := 0
	if len(v.blocks) > 0 {
		last = v.blocks[len(v.blocks)-1].end
	}
	for _, s := range sections {
		if !v.has(s) {
			return faultAt(
				last,
				fmt.Sprintf("the %s table has no markers", s.name),
				fmt.Sprintf("add the lines `%s` and `%s` where it belongs",
					marker("begin", s.name), marker("end", s.name)),
			)
		}
	}
	return nil
}

func (v Validation) has(s *section) bool {
	return slices.ContainsFunc(v.blocks, func(b block) bool { return b.section == s })
}

func parseMarker(line string) (b block, begins, ok bool) {
	for _, s := range append([]*section{summarySection}, sections...) {
		switch line {
		case marker("begin", s.name), marker("begin", s.name, titledWord):
			return block{section: s, titled: line != marker("begin", s.name)}, true, true
		case marker("end", s.name):
			return block{section: s}, false, true
		}
	}
	return block{}, false, false
}

// Render returns the document with each table generated from the results. Every byte outside the markers
// stays, and so does a table whose cells are current. The others take the line ending of their markers.
func (v Validation) Render(results []values.Assessment) []byte {
	var out bytes.Buffer
	next := 0
	for i, b := range v.blocks {
		out.WriteString(strings.Join(v.lines[next:b.begin+1], ""))
		content := v.contentOf(b, results, i == 0)
		if written := strings.Join(v.lines[b.begin+1:b.end], ""); saysTheSame(written, content) {
			out.WriteString(written)
		} else {
			out.WriteString(strings.ReplaceAll(content, "\n", lineEnd(v.lines[b.begin])))
		}
		next = b.end
	}
	out.WriteString(strings.Join(v.lines[next:], ""))
	return textfile.EncodeLike(v.file, out.Bytes())
}

func (v Validation) contentOf(b block, results []values.Assessment, isFirst bool) string {
	content := counts(results)
	if b.section != summarySection {
		content = b.section.table(results)
	}
	content = "\n" + content + "\n"
	if isFirst && slices.ContainsFunc(results, isSimulated) {
		if b.section == summarySection {
			return content + simulationNotice + "\n\n"
		}
		content = "\n" + simulationNotice + "\n" + content
	}
	if b.titled {
		content = "\n### " + b.section.heading + "\n" + content
	}
	return content
}

// IsUnedited reports whether a document has the words that a workspace starts with, whatever its tables hold.
func (v Validation) IsUnedited() bool { return saysTheSame(v.prose(), NewValidation().prose()) }

// prose returns the text outside the markers.
func (v Validation) prose() string {
	var b strings.Builder
	next := 0
	for _, block := range v.blocks {
		b.WriteString(strings.Join(v.lines[next:block.begin], ""))
		next = block.end + 1
	}
	return b.String() + strings.Join(v.lines[next:], "")
}

func splitLines(data []byte) []string { return slices.Collect(strings.Lines(string(data))) }

func lineEnd(line string) string {
	if strings.HasSuffix(line, "\r\n") {
		return "\r\n"
	}
	return "\n"
}

// outsideFences returns the lines trimmed, with those of fenced code blocks emptied: an example is no marker.
func outsideFences(lines []string) []string {
	visible := make([]string, len(lines))
	fence := ""
	for i, line := range lines {
		line = strings.TrimSpace(line)
		opener := line[:len(line)-len(strings.TrimLeft(line, "`~"))]
		switch {
		case fence != "":
			if strings.HasPrefix(line, fence) && line == opener {
				fence = ""
			}
		case len(opener) >= 3 && !strings.Contains(line[len(opener):], "`"):
			fence = opener
		default:
			visible[i] = line
		}
	}
	return visible
}
