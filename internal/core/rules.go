//go:build go1.21

package core

import (
	"slices"
	"strconv"
	"strings"
	"sync"
)

// A Rulebook is the content of rules.yaml, without its examples. Codes and field names are folded to lower-case letters
// and digits. In each list of rules the first that matches decides.
type Rulebook struct {
	// Words are the lists that a pattern names as {name}.
	Words  map[string]string `json:"words"`
	Fields Fields            `json:"fields"`
	// Signals give every answer its signal.
	Signals []Rule `json:"signals"`
	// SecondHand find a rejection that a gateway passes on from its upstream.
	SecondHand []Rule `json:"second_hand"`
	// AgainstTheCaller find words that keep an answer from counting as valid.
	AgainstTheCaller []Rule `json:"against_the_caller"`
	// AboutTheBody find the 400s that show that a request got past the key.
	AboutTheBody []Rule `json:"about_the_body"`
	// RealKeyOnly find the stated rejections that no made-up key could get.
	RealKeyOnly []Rule `json:"real_key_only"`
}

// Fields say where an error keeps its parts. rules.yaml explains each list.
type Fields struct {
	Codes          []string `json:"codes"`
	Messages       []string `json:"messages"`
	Nested         []string `json:"nested"`
	Locations      []string `json:"locations"`
	Labels         []string `json:"labels"`
	Errors         []string `json:"errors"`
	Envelopes      []string `json:"envelopes"`
	Flags          []string `json:"flags"`
	Kinds          []string `json:"kinds"`
	Failures       []string `json:"failures"`
	Statuses       []string `json:"statuses"`
	Payloads       []string `json:"payloads"`
	Wrappers       []string `json:"wrappers"`
	Complaints     []string `json:"complaints"`
	Results        []string `json:"results"`
	Successes      []string `json:"successes"`
	Notes          []string `json:"notes"`
	Ignored        []string `json:"ignored"`
	IgnoredEndings []string `json:"ignored_endings"`
	Families       []string `json:"families"`
	Headers        []string `json:"headers"`
	PageMarks      []string `json:"page_marks"`
}

// knows reports whether a folded name is that of one of an error's own fields.
func (f *Fields) knows(name string) bool {
	for _, names := range [][]string{f.Codes, f.Messages, f.Nested, f.Locations, f.Flags, f.Labels} {
		if slices.Contains(names, name) {
			return true
		}
	}
	return false
}

// ignores reports whether a folded name is that of an id, a time, an echo or a detail of the owner.
func (f *Fields) ignores(name string) bool {
	hasEnding := func(ending string) bool { return strings.HasSuffix(name, ending) }
	return !f.knows(name) && (slices.Contains(f.Ignored, name) || slices.ContainsFunc(f.IgnoredEndings, hasEnding))
}

// A Rule matches an answer that meets all of its conditions.
type Rule struct {
	ID       string     `json:"id"`
	Signal   Signal     `json:"signal,omitempty"`
	Grounds  Grounds    `json:"grounds,omitempty"`
	Statuses []string   `json:"statuses,omitempty"` // each a status, or a class such as 5xx
	Bodies   []BodyKind `json:"bodies,omitempty"`
	Codes    []string   `json:"codes,omitempty"`   // the answer has one of them
	Pattern  string     `json:"pattern,omitempty"` // some text holds it
	Only     string     `json:"only,omitempty"`    // every text is nothing but it
	Unless   string     `json:"unless,omitempty"`  // no text holds it
}

func allRules() []Rule {
	return concat(rules.Signals, rules.SecondHand, rules.AgainstTheCaller, rules.AboutTheBody, rules.RealKeyOnly)
}

// listedCodes holds every code that a rule or the list of families names.
var listedCodes = sync.OnceValue(func() map[string]bool {
	listed := map[string]bool{}
	for _, family := range rules.Fields.Families {
		listed[family] = true
	}
	for _, r := range allRules() {
		for _, code := range r.Codes {
			listed[code] = true
		}
	}
	return listed
})

// firstMatch returns the first rule that matches the answer, whose words are the given texts, or nil.
func (e *envelope) firstMatch(list []Rule, texts []string) *Rule {
	for i := range list {
		if list[i].matches(e, texts) {
			return &list[i]
		}
	}
	return nil
}

func (r *Rule) matches(e *envelope, texts []string) bool {
	holds := func(text string) bool { return slices.ContainsFunc(texts, patternOf(text).matches) }
	saysMore := func(text string) bool { return !patternOf(asWholeText(r.Only)).matches(text) }
	readsWords := r.Pattern != "" || r.Only != ""
	switch {
	case r.Statuses != nil && !r.takesStatus(e.status):
		return false
	case r.Bodies != nil && !slices.Contains(r.Bodies, e.kind):
		return false
	case r.Bodies == nil && readsWords && e.kind == kindPage:
		return false // A web server wrote the page's words, so only a rule for pages reads them.
	case r.Codes != nil && !e.hasOneOf(r.Codes):
		return false
	case r.Pattern != "" && !holds(r.Pattern):
		return false
	case r.Only != "" && slices.ContainsFunc(texts, saysMore):
		return false
	}
	return r.Unless == "" || !holds(r.Unless)
}

func asWholeText(pattern string) string { return "^(?:" + pattern + ")[.!]?$" }

func (r *Rule) takesStatus(status int) bool {
	return slices.Contains(r.Statuses, strconv.Itoa(status)) ||
		slices.Contains(r.Statuses, strconv.Itoa(status/100)+"xx")
}
