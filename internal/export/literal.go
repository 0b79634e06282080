package export

import (
	"fmt"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// literalWidth is the column at which data is wrapped.
const literalWidth = 100

// A language says how data is written in its source.
type language struct {
	template string
	indent   string
	comment  string
	truth    string
	// record, list and table return what opens and closes a struct, a slice and a map of that type.
	// isElement is set for a struct inside a slice or a map.
	record func(t reflect.Type, isElement bool) (opening, closing string)
	list   func(t reflect.Type) (opening, closing string)
	table  func(t reflect.Type) (opening, closing string)
	// field returns what stands before a field's value.
	field func(f reflect.StructField) string
	// join stands after each part of a long string but the last, and wrap around all of them.
	join string
	wrap [2]string
	// oneOf writes the type that has only these quoted strings.
	oneOf func(words []string) string
	// quote writes a string.
	quote func(text string) string
}

// A commented value has a line of comment above it.
type commented interface{ comment() string }

// An entry is a struct's field, a slice's element or a map's pair.
type entry struct {
	label string
	value reflect.Value
}

// literal writes a value as source, given the depth of its indentation and the columns that are taken before it.
func (l language) literal(v reflect.Value, depth, taken int, isElement bool) string {
	switch v.Kind() {
	case reflect.String:
		return l.text(v.String(), depth, taken)
	case reflect.Bool:
		return l.truth // A false field is left out.
	case reflect.Slice:
		opening, closing := l.list(v.Type())
		return l.enclose(opening, elementsOf(v), closing, depth, taken, true)
	case reflect.Map:
		opening, closing := l.table(v.Type())
		return l.enclose(opening, l.pairsOf(v), closing, depth, taken, true)
	case reflect.Struct:
		opening, closing := l.record(v.Type(), isElement)
		return l.enclose(opening, l.fieldsOf(v), closing, depth, taken, false)
	default:
		return strconv.FormatInt(v.Int(), 10)
	}
}

func elementsOf(v reflect.Value) (entries []entry) {
	for _, element := range v.Seq2() {
		entries = append(entries, entry{value: element})
	}
	return entries
}

func (l language) pairsOf(v reflect.Value) (entries []entry) {
	keys := v.MapKeys()
	slices.SortFunc(keys, func(a, b reflect.Value) int { return strings.Compare(a.String(), b.String()) })
	for _, key := range keys {
		entries = append(entries, entry{l.quote(key.String()) + ": ", v.MapIndex(key)})
	}
	return entries
}

func (l language) fieldsOf(v reflect.Value) (entries []entry) {
	for _, f := range reflect.VisibleFields(v.Type()) {
		value := v.FieldByIndex(f.Index)
		if f.IsExported() && !f.Anonymous && !isEmpty(value) {
			entries = append(entries, entry{l.field(f), value})
		}
	}
	return entries
}

func isEmpty(v reflect.Value) bool {
	return v.IsZero() || (v.Kind() == reflect.Slice || v.Kind() == reflect.Map) && v.Len() == 0
}

// enclose puts the entries on one line if they fit. Otherwise each gets its own, except that a list of words is filled.
func (l language) enclose(opening string, entries []entry, closing string, depth, taken int, areElements bool) string {
	margin := strings.Repeat(l.indent, depth+1)
	var lines []string
	for _, e := range entries {
		if c, has := e.value.Interface().(commented); has {
			lines = append(lines, l.comment+" "+c.comment()+"\n"+margin)
		} else {
			lines = append(lines, "")
		}
		lines[len(lines)-1] += e.label + l.literal(e.value, depth+1, len(margin)+len(e.label), areElements)
	}
	inline := opening + strings.Join(lines, ", ") + closing
	if taken+len(inline) < literalWidth && !strings.Contains(inline, "\n") || len(entries) == 0 {
		return inline
	}
	if entries[0].label == "" && entries[0].value.Kind() == reflect.String {
		lines = fill(lines, ", ", literalWidth-len(margin))
	}
	return fmt.Sprintf("%s\n%s%s,\n%s%s",
		opening, margin, strings.Join(lines, ",\n"+margin), strings.Repeat(l.indent, depth), closing)
}

// text writes a string, and breaks a long pattern between its choices.
func (l language) text(text string, depth, taken int) string {
	margin := strings.Repeat(l.indent, depth+1)
	parts := fill(strings.SplitAfter(text, "|"), "", literalWidth-len(margin)-len(`"" +`))
	if len(parts) == 1 || taken+len(l.quote(text)) < literalWidth {
		return l.quote(text)
	}
	for i, part := range parts {
		parts[i] = l.quote(part)
	}
	return l.wrap[0] + "\n" + margin + strings.Join(parts, l.join+"\n"+margin) +
		strings.ReplaceAll(l.wrap[1], "\n", "\n"+strings.Repeat(l.indent, depth))
}

// fill joins as many pieces to a line as fit.
func fill(pieces []string, separator string, width int) (lines []string) {
	for i, piece := range pieces {
		if last := len(lines) - 1; i > 0 && len(lines[last])+len(separator)+len(piece) < width {
			lines[last] += separator + piece
		} else {
			lines = append(lines, piece)
		}
	}
	return lines
}

// quoted writes a string in the escapes that Go, JavaScript and Python share.
func quoted(text string) string {
	var b strings.Builder
	for _, r := range text {
		switch {
		case r == '"' || r == '\\':
			b.WriteString(`\` + string(r))
		case !unicode.IsPrint(r) && r <= 0xffff, r == '‘', r == '’':
			fmt.Fprintf(&b, `\u%04x`, r)
		default:
			b.WriteRune(r)
		}
	}
	return `"` + b.String() + `"`
}
