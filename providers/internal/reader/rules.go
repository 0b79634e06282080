package reader

import (
	_ "embed"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"sync"

	"go.yaml.in/yaml/v3"
)

//go:embed rules.yaml
var rulesFile string

// A rulebook is the content of rules.yaml.
type rulebook struct {
	Words            map[string]string `yaml:"words"`
	Fields           Fields            `yaml:"fields"`
	Signals          stage             `yaml:"signals"`
	SecondHand       stage             `yaml:"second_hand"`
	AgainstTheCaller stage             `yaml:"against_the_caller"`
	AboutTheBody     stage             `yaml:"about_the_body"`

	// listed holds every code that a rule or the list of families names, folded.
	listed map[string]bool
}

// Fields say where an error keeps its parts. Once loaded, all but the headers and page marks are folded.
type Fields struct {
	Codes          []string `yaml:"codes" json:"codes"`
	Messages       []string `yaml:"messages" json:"messages"`
	Nested         []string `yaml:"nested" json:"nested"`
	Locations      []string `yaml:"locations" json:"locations"`
	Flags          []string `yaml:"flags" json:"flags"`
	Kinds          []string `yaml:"kinds" json:"kinds"`
	Failures       []string `yaml:"failures" json:"failures"`
	Payloads       []string `yaml:"payloads" json:"payloads"`
	Ignored        []string `yaml:"ignored" json:"ignored"`
	IgnoredEndings []string `yaml:"ignored_endings" json:"ignored_endings"`
	Families       []string `yaml:"families" json:"families"`
	Headers        []string `yaml:"headers" json:"headers"`
	PageMarks      []string `yaml:"page_marks" json:"page_marks"`
}

// knows reports whether a folded name is that of one of an error's own fields.
func (f Fields) knows(name string) bool {
	for _, names := range [][]string{f.Codes, f.Messages, f.Nested, f.Locations, f.Flags} {
		if slices.Contains(names, name) {
			return true
		}
	}
	return name == "object"
}

// ignores reports whether a folded name is that of an id, a time, an echo or a detail of the owner.
func (f Fields) ignores(name string) bool {
	hasEnding := func(ending string) bool { return strings.HasSuffix(name, ending) }
	return !f.knows(name) && (slices.Contains(f.Ignored, name) || slices.ContainsFunc(f.IgnoredEndings, hasEnding))
}

// A stage is a list of rules in their order of precedence.
type stage []*rule

// A rule matches an answer that meets all of its conditions.
type rule struct {
	ID      string  `yaml:"id"`
	Signal  Signal  `yaml:"signal"`
	Grounds Grounds `yaml:"grounds"`

	Statuses []string   `yaml:"statuses"` // each a status, or a class such as 5xx
	Bodies   []bodyKind `yaml:"bodies"`
	Codes    []string   `yaml:"codes"`   // the answer has one of them
	Pattern  string     `yaml:"pattern"` // some text holds it
	Only     string     `yaml:"only"`    // every text is nothing but it
	Unless   string     `yaml:"unless"`  // no text holds it

	Examples        []string `yaml:"examples"`
	Counterexamples []string `yaml:"counterexamples"`

	folded                []string
	pattern, only, unless pattern
}

var rules = sync.OnceValue(func() *rulebook {
	book, err := loadRules(rulesFile)
	if err != nil {
		panic(err) // The file is embedded, and its specs load it.
	}
	return book
})

// Prepare starts loading the rules, so that they are ready when the first answer comes.
var Prepare = sync.OnceFunc(func() { go rules() })

func loadRules(file string) (*rulebook, error) {
	book := &rulebook{listed: map[string]bool{}}
	decoder := yaml.NewDecoder(strings.NewReader(file))
	decoder.KnownFields(true)
	if err := decoder.Decode(book); err != nil {
		return nil, fmt.Errorf("rules.yaml: %w", err)
	}
	f := &book.Fields
	for _, names := range [][]string{
		f.Codes, f.Messages, f.Nested, f.Locations, f.Flags, f.Kinds, f.Payloads, f.Ignored, f.Families,
	} {
		copy(names, foldAll(names))
	}
	for _, family := range f.Families {
		book.listed[family] = true
	}
	for _, r := range book.all() {
		r.folded = foldAll(r.Codes)
		for _, code := range r.folded {
			book.listed[code] = true
		}
		r.pattern = newPattern(func() string { return book.expand(r.Pattern) })
		r.only = newPattern(func() string { return "^(?:" + book.expand(r.Only) + ")[.!]?$" })
		r.unless = newPattern(func() string { return book.expand(r.Unless) })
	}
	return book, nil
}

func (b *rulebook) all() stage {
	return slices.Concat(b.Signals, b.SecondHand, b.AgainstTheCaller, b.AboutTheBody)
}

var wordList = lazy(`\{[a-z_]+\}`)

// expand joins a pattern's lines, and writes out its word lists.
func (b *rulebook) expand(pattern string) string {
	return wordList().ReplaceAllStringFunc(joinLines(pattern), func(reference string) string {
		words, defined := b.Words[strings.Trim(reference, "{}")]
		if !defined {
			return reference // The specs of the rules report it.
		}
		return "(?:" + b.expand(words) + ")"
	})
}

// first returns the first rule that matches an answer with the given texts, or nil.
func (s stage) first(e envelope, texts []string) *rule {
	for _, r := range s {
		if r.matches(e, texts) {
			return r
		}
	}
	return nil
}

func (r *rule) matches(e envelope, texts []string) bool {
	holds := func(p pattern) bool { return slices.ContainsFunc(texts, p.matches) }
	saysMore := func(text string) bool { return !r.only.matches(text) }
	readsWords := r.Pattern != "" || r.Only != ""
	switch {
	case r.Statuses != nil && !r.takesStatus(e.status):
		return false
	case r.Bodies != nil && !slices.Contains(r.Bodies, e.kind):
		return false
	case r.Bodies == nil && readsWords && e.kind == kindPage:
		return false // A web server wrote the page's words, so only a rule for pages reads them.
	case r.Codes != nil && !e.hasOneOf(r.folded):
		return false
	case r.Pattern != "" && !holds(r.pattern):
		return false
	case r.Only != "" && slices.ContainsFunc(texts, saysMore):
		return false
	}
	return r.Unless == "" || !holds(r.unless)
}

func (r *rule) takesStatus(status int) bool {
	return slices.Contains(r.Statuses, strconv.Itoa(status)) ||
		slices.Contains(r.Statuses, strconv.Itoa(status/100)+"xx")
}
