package document

import (
	"fmt"
	"slices"
	"strings"

	"github.com/probeaudit/probeaudit/internal/textfile"
	"github.com/probeaudit/probeaudit/internal/values"
)

// Adopt puts markers in the place of a document's hand-written tables, and lists the rows that differ from the
// results. A row that says more than the generated one stays, in a table of its own below. It changes no other byte.
// A table whose heading the document lacks is added, heading and all, after
// the last one. The counts go above the first. A document that has markers is returned as it is.
func Adopt(name string, data []byte, results []values.Assessment) (v Validation, differences []string, err error) {
	if HasMarkers(data) {
		v, err = ParseValidation(name, data)
		return v, nil, err
	}
	text := textfile.Decode(data)
	lines := splitLines(text)
	visible := outsideFences(lines)
	places := findPlaces(visible)
	if len(places) == 0 {
		return v, nil, &textfile.Error{File: name, Line: 1, Problem: "has none of the headings that tables go under",
			Fix: fmt.Sprintf("add one, such as `### %s`", chatSection.heading)}
	}
	eol := lineEnd(lines[0])
	var out strings.Builder
	put := func(text string) {
		if text != "" && out.Len() > 0 && !strings.HasSuffix(out.String(), "\n") {
			out.WriteString(eol)
		}
		out.WriteString(text)
	}
	next, listed := places[0].heading, map[string]bool{}
	put(strings.Join(lines[:next], ""))
	put(marker("begin", summarySection.name) + eol + marker("end", summarySection.name) + eol)
	for _, at := range places {
		put(strings.Join(lines[next:at.start], ""))
		put(marker("begin", at.section.name) + eol + marker("end", at.section.name) + eol)
		var kept []string
		for i := at.start + 2; i < at.end; i++ {
			written := readRow(i+1, visible[i], results)
			differences = append(differences, at.section.compare(written)...)
			for _, r := range written.providers {
				listed[r.ID] = true
			}
			if written.saysMore() {
				kept = append(kept, lines[i])
			}
		}
		if len(kept) > 0 {
			put(eol + lines[at.start] + lines[at.start+1] + strings.Join(kept, ""))
		}
		next = at.end
	}
	last := places[len(places)-1].sectionEnd
	for last > next && strings.Trim(lines[last-1], "-*_ \t\r\n") == "" {
		last-- // A rule that closes the section stays below what is added.
	}
	put(strings.Join(lines[next:last], ""))
	for _, s := range sections {
		if !slices.ContainsFunc(places, func(at place) bool { return at.section == s }) {
			put(marker("begin", s.name, titledWord) + eol + marker("end", s.name) + eol)
		}
	}
	put(strings.Join(lines[last:], ""))
	for _, p := range results {
		if !listed[p.ID] && !p.IsBlank() {
			differences = append(differences, fmt.Sprintf("%s had no row; the evidence says %s", p.ID, rowOf(p).shown))
		}
	}
	v, err = ParseValidation(name, textfile.EncodeLike(data, []byte(out.String())))
	return v, differences, err
}

// A place is the lines of a section's first table, which are none if it has no table.
type place struct {
	section                         *section
	heading, start, end, sectionEnd int
}

func findPlaces(lines []string) []place {
	var headings []int
	for i, line := range lines {
		underlined := i+1 < len(lines) && line != "" && len(lines[i+1]) >= 3 && strings.Trim(lines[i+1], "=-") == ""
		if strings.HasPrefix(strings.TrimLeft(line, "#"), " ") || underlined && !strings.Contains(line, "|") {
			headings = append(headings, i)
		}
	}
	var places []place
	for n, heading := range headings {
		i := slices.IndexFunc(sections, func(s *section) bool {
			title, _, _ := strings.Cut(s.heading, " (")
			return strings.HasPrefix(letters(lines[heading]), letters(title))
		})
		if i < 0 || slices.ContainsFunc(places, func(at place) bool { return at.section == sections[i] }) {
			continue
		}
		sectionEnd := len(lines)
		if n+1 < len(headings) {
			sectionEnd = headings[n+1]
		}
		start, end := firstTable(lines[:sectionEnd], heading+1)
		places = append(places, place{sections[i], heading, start, end, sectionEnd})
	}
	return places
}

// firstTable returns the lines of the first table at or after a line. If there is none, both are the end.
func firstTable(lines []string, from int) (start, end int) {
	for start = from; start+1 < len(lines); start++ {
		rule := lines[start+1]
		if strings.Contains(lines[start], "|") && strings.Contains(rule, "-") && strings.Trim(rule, "|-: \t") == "" {
			end = start + 2
			for end < len(lines) && strings.Contains(lines[end], "|") {
				end++
			}
			return start, end
		}
	}
	return len(lines), len(lines)
}

// letters keeps a heading's letters in lower case, so that numbering, code marks and dashes do not matter.
func letters(text string) string {
	return strings.Join(strings.FieldsFunc(strings.ToLower(text), func(r rune) bool { return r < 'a' || r > 'z' }), "")
}
