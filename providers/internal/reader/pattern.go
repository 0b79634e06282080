package reader

import (
	"regexp"
	"regexp/syntax"
	"slices"
	"strings"
	"sync"
)

// A pattern is a rule's regular expression. Most texts hold none of its words, so it looks for those first,
// and compiles itself only when a text has one.
type pattern struct {
	words    func() []string // a match holds at least one of these; nil if that is not known
	compiled func() *regexp.Regexp
}

func newPattern(source func() string) pattern {
	source = sync.OnceValue(source)
	return pattern{
		words: sync.OnceValue(func() []string {
			parsed, err := syntax.Parse(source(), syntax.Perl)
			if err != nil {
				return nil // Compiling reports it.
			}
			return neededWords(parsed)
		}),
		compiled: sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(source()) }),
	}
}

func (p pattern) matches(text string) bool {
	isInText := func(word string) bool { return strings.Contains(text, word) }
	if words := p.words(); words != nil && !slices.ContainsFunc(words, isInText) {
		return false
	}
	return p.compiled().MatchString(text)
}

// neededWords returns words of which every match holds one, or nil if it finds none.
func neededWords(re *syntax.Regexp) (words []string) {
	switch re.Op {
	case syntax.OpLiteral:
		if re.Flags&syntax.FoldCase == 0 {
			words = []string{string(re.Rune)}
		}
	case syntax.OpAlternate:
		for _, choice := range re.Sub {
			needed := neededWords(choice)
			if needed == nil {
				return nil
			}
			words = append(words, needed...)
		}
	case syntax.OpConcat:
		for _, part := range re.Sub {
			if needed := neededWords(part); shortest(needed) > shortest(words) {
				words = needed // Longer words are rarer.
			}
		}
	default:
	}
	return words
}

func shortest(words []string) int {
	if len(words) == 0 {
		return 0
	}
	return len(slices.MinFunc(words, func(a, b string) int { return len(a) - len(b) }))
}

// lazy compiles a regular expression on first use, which keeps start-up short.
func lazy(source string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(source) })
}
