package keys

import (
	"regexp"
	"strings"
	"sync"
)

var (
	// assignment also takes the `NAME = value` and `NAME: value` of other programs, which can mean nothing else.
	assignment = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`^[ \t]*(?:export[ \t]+|declare -x )?([\w.-]+)[ \t]*[=:]([ \t]*)`)
	})
	noAssignment = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`^\s*(?:set [-+]a|set [-+]o allexport|export(?: \w+)+)?\s*(?:#.*)?\s*$`)
	})
	endsInBackslash = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\\(?:"[ \t]*(?:#.*)?)?\n?$`) })
	endOfValue      = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^;?(?:\s+#.*)?\s*$`) })
)

// A statement is one line of an env file, or the several that one value takes up.
type statement struct {
	// name is "" for a line that assigns nothing.
	name string
	// forShell is the assignment as a shell would want it, and length what it takes up in the file.
	forShell string
	length   int
	// runsOn is set for a line such as DIR=C:\data\, to which a shell would join a line that stands by itself.
	runsOn bool
}

// nextStatement returns the text's first statement. isWhole is false if there is no telling where it ends.
func nextStatement(text string) (s statement, isWhole bool) {
	line := text[:lineLength(text)]
	start := assignment().FindStringSubmatch(line)
	if start == nil {
		return statement{length: len(line)}, noAssignment().MatchString(line)
	}
	name, space, value := start[1], start[2], text[len(start[0]):]
	end, isWhole := valueLength(value)
	if first := lineLength(value); end != first && endsInBackslash().MatchString(line) && standsAlone(value[first:]) {
		return statement{name: name, length: len(line), runsOn: true}, true
	}
	if !strings.HasPrefix(value, "#") {
		space = "" // Before a # it tells a comment from a value.
	}
	return statement{name: name, forShell: name + "=" + space + value[:end], length: len(start[0]) + end}, isWhole
}

// standsAlone reports whether a text's first line makes sense by itself.
func standsAlone(text string) bool {
	line := text[:lineLength(text)]
	return assignment().MatchString(line) || noAssignment().MatchString(line)
}

// valueLength returns how much of a text a shell would take for the value at its start, up to the end of a line.
func valueLength(text string) (end int, isWhole bool) {
	if strings.HasPrefix(text, `"`) || strings.HasPrefix(text, "'") {
		if end = closingQuote(text); end < 0 {
			return 0, false
		}
		// With more text behind it, a quote on a later line opens that line's value, and this one was never closed.
		behind := text[end+1:]
		if end >= lineLength(text) && !endOfValue().MatchString(behind[:lineLength(behind)]) {
			return 0, false
		}
	}
	end += lineLength(text[end:])
	hasComment := strings.Contains(text[:lineLength(text)], "#")
	for strings.HasSuffix(text[:end], "\\\n") && end < len(text) && !hasComment {
		if end > lineLength(text) && assignment().MatchString(text[end:]) {
			return 0, false
		}
		end += lineLength(text[end:])
	}
	return end, true
}

func lineLength(text string) int {
	if end := strings.IndexByte(text, '\n'); end >= 0 {
		return end + 1
	}
	return len(text)
}

// closingQuote returns the place of the quote that closes the one which a text starts with, or -1.
func closingQuote(text string) int {
	for i := 1; i < len(text); i++ {
		if text[i] == text[0] {
			return i
		} else if text[i] == '\\' && text[0] == '"' {
			i++
		}
	}
	return -1
}
