//go:build go1.21

package core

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

// patterns holds each pattern that has been used, by its text in the rules.
var patterns sync.Map

// patternOf returns the pattern for a text of the rules, in which {name} stands for a list of words.
func patternOf(text string) pattern {
	if known, found := patterns.Load(text); found {
		return known.(pattern)
	}
	source := sync.OnceValue(func() string { return expandWords(text) })
	known, _ := patterns.LoadOrStore(text, pattern{
		words: sync.OnceValue(func() []string {
			parsed, err := syntax.Parse(source(), syntax.Perl)
			if err != nil {
				return nil // Compiling reports it.
			}
			return neededWords(parsed)
		}),
		compiled: sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(source()) }),
	})
	return known.(pattern)
}

var wordList = lazy(`\{[a-z_]+\}`)

// expandWords writes out the lists of words that a pattern names.
func expandWords(text string) string {
	return wordList().ReplaceAllStringFunc(text, func(reference string) string {
		words, defined := rules.Words[strings.Trim(reference, "{}")]
		if !defined {
			return reference // The specs of the rules report it.
		}
		return "(?:" + expandWords(words) + ")"
	})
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
			if needed := neededWords(part); shortestLength(needed) > shortestLength(words) {
				words = needed // Longer words are rarer.
			}
		}
	default:
	}
	return words
}

func shortestLength(words []string) int {
	if len(words) == 0 {
		return 0
	}
	return len(slices.MinFunc(words, func(a, b string) int { return len(a) - len(b) }))
}
