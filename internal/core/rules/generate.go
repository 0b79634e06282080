package rules

import (
	"fmt"
	"go/format"
	"maps"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/probeaudit/probeaudit/internal/core"
)

const heading = `// Code generated from ../rules/rules.yaml by make generate. DO NOT EDIT.

//go:build go1.21

package core

`

// asWritten are the lists under fields that are not folded, since they are looked for in an answer as they stand.
var asWritten = []string{"headers", "page_marks"}

// GoSource returns the core's rules_generated.go.
func (f File) GoSource() ([]byte, error) {
	var b strings.Builder
	b.WriteString(heading + "var rules = Rulebook{\nWords: map[string]string{\n")
	for _, name := range slices.Sorted(maps.Keys(f.Words)) {
		fmt.Fprintf(&b, "%q: %s,\n", name, joinedLines(f.Words[name]))
	}
	b.WriteString("},\nFields: Fields{\n")
	for _, name := range slices.Sorted(maps.Keys(f.Fields)) {
		if _, known := reflect.TypeFor[core.Fields]().FieldByName(goName(name)); !known {
			return nil, fmt.Errorf("rules.yaml: fields has the unknown list %q; correct its name", name)
		}
		names := f.Fields[name]
		if !slices.Contains(asWritten, name) {
			names = folded(names)
		}
		fmt.Fprintf(&b, "%s: []string%s,\n", goName(name), list(names))
	}
	b.WriteString("},\n")
	writeRules(&b, "Signals", f.Signals)
	writeRules(&b, "SecondHand", f.SecondHand)
	writeRules(&b, "AgainstTheCaller", f.AgainstTheCaller)
	writeRules(&b, "AboutTheBody", f.AboutTheBody)
	writeRules(&b, "RealKeyOnly", f.RealKeyOnly)
	return format.Source([]byte(b.String() + "}\n"))
}

func writeRules(b *strings.Builder, name string, rules []Rule) {
	fmt.Fprintf(b, "%s: []Rule{{\n", name)
	for i, r := range rules {
		if i > 0 {
			b.WriteString("}, {\n")
		}
		fmt.Fprintf(b, "ID: %q,", r.ID)
		field := func(isSet bool, text string) {
			if isSet {
				b.WriteString(text + ",")
			}
		}
		field(r.Signal != "", fmt.Sprintf("Signal: %q", r.Signal))
		field(r.Grounds != "", fmt.Sprintf("Grounds: %q", r.Grounds))
		field(r.Statuses != nil, "\nStatuses: []string"+list(r.Statuses))
		field(r.Bodies != nil, "\nBodies: []BodyKind"+list(r.Bodies))
		field(r.Codes != nil, "\nCodes: []string"+list(folded(r.Codes)))
		field(r.Pattern != "", "\nPattern: "+joinedLines(r.Pattern))
		field(r.Only != "", "\nOnly: "+joinedLines(r.Only))
		field(r.Unless != "", "\nUnless: "+joinedLines(r.Unless))
		b.WriteString("\n")
	}
	b.WriteString("}},\n")
}

// goName turns page_marks into PageMarks.
func goName(name string) (camel string) {
	for word := range strings.SplitSeq(name, "_") {
		camel += strings.ToUpper(word[:1]) + word[1:]
	}
	return camel
}

func folded(names []string) (all []string) {
	for _, name := range names {
		all = append(all, core.Fold(name))
	}
	return all
}

// list writes the elements of a slice, over several lines if they are many.
func list[T ~string](words []T) string {
	const width = 90
	lines := []string{""}
	for _, word := range words {
		if len(lines[len(lines)-1])+len(word) > width {
			lines = append(lines, "")
		}
		lines[len(lines)-1] += strconv.Quote(string(word)) + ", "
	}
	if len(lines) == 1 {
		return "{" + lines[0] + "}"
	}
	return "{\n" + strings.Join(lines, "\n") + "\n}"
}

// joinedLines writes a pattern of several lines as one string, and keeps its lines apart in the source.
func joinedLines(pattern string) string {
	var lines []string
	for line := range strings.SplitSeq(strings.TrimSuffix(pattern, "\n"), "\n") {
		if strconv.CanBackquote(line) {
			lines = append(lines, "`"+line+"`")
		} else {
			lines = append(lines, strconv.Quote(line))
		}
	}
	return strings.Join(lines, " +\n")
}
