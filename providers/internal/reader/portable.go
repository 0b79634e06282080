package reader

import (
	"strings"

	"github.com/probeaudit/probeaudit/providers/internal/scrub"
)

// Portable is all the data that reading an answer takes, for a reader in another language.
// Codes and field names are folded to lower-case letters and digits.
type Portable struct {
	// Words are the lists that a pattern names as {name}.
	Words            map[string]string `json:"words"`
	Fields           Fields            `json:"fields"`
	Signals          []Rule            `json:"signals"`
	SecondHand       []Rule            `json:"second_hand"`
	AgainstTheCaller []Rule            `json:"against_the_caller"`
	AboutTheBody     []Rule            `json:"about_the_body"`
	Syntax           Syntax            `json:"syntax"`
	KnownPrefixes    []string          `json:"known_prefixes"`
}

// A Rule is one of rules.yaml, without its examples.
type Rule struct {
	ID       string     `json:"id"`
	Signal   Signal     `json:"signal,omitempty"`
	Grounds  Grounds    `json:"grounds,omitempty"`
	Statuses []string   `json:"statuses,omitempty"`
	Bodies   []bodyKind `json:"bodies,omitempty"`
	Codes    []string   `json:"codes,omitempty"`
	Pattern  string     `json:"pattern,omitempty"`
	Only     string     `json:"only,omitempty"`
	Unless   string     `json:"unless,omitempty"`
}

// Syntax holds the patterns that take an answer apart.
type Syntax struct {
	PageStart  string `json:"page_start"`
	PageTitle  string `json:"page_title"`
	InnerError string `json:"inner_error"`
	Number     string `json:"number"`
	ModelList  string `json:"model_list"`
	ModelName  string `json:"model_name"`
	Quoted     string `json:"quoted"`
	WordRun    string `json:"word_run"`
	Token      string `json:"token"`
	CamelHump  string `json:"camel_hump"`
	Separators string `json:"separators"`
	Quotes     string `json:"quotes"`
	LabelledID string `json:"labelled_id"`
	MaskedKey  string `json:"masked_key"`
	LongWord   string `json:"long_word"`
}

// AsData returns the rules that Read runs. The caller must not change them.
func AsData() Portable {
	book := rules()
	words := map[string]string{}
	for name, list := range book.Words {
		words[name] = joinLines(list)
	}
	return Portable{
		Words:            words,
		Fields:           book.Fields,
		Signals:          book.Signals.asData(),
		SecondHand:       book.SecondHand.asData(),
		AgainstTheCaller: book.AgainstTheCaller.asData(),
		AboutTheBody:     book.AboutTheBody.asData(),
		KnownPrefixes:    scrub.KnownPrefixes(),
		Syntax: Syntax{
			PageStart:  pageStart().String(),
			PageTitle:  pageTitle().String(),
			InnerError: innerError().String(),
			Number:     number().String(),
			ModelList:  modelList().String(),
			ModelName:  modelName().String(),
			Quoted:     quoted().String(),
			WordRun:    wordRun().String(),
			Token:      token().String(),
			CamelHump:  camelHump().String(),
			Separators: separators().String(),
			Quotes:     quotes().String(),
			LabelledID: labelledID().String(),
			// A word with no mask matches too, with empty groups, so that a backtracking engine tries it only once.
			MaskedKey: scrub.MaskedKeyPattern + `|[\w-]+`,
			LongWord:  scrub.LongWordPattern,
		},
	}
}

func (s stage) asData() (all []Rule) {
	for _, r := range s {
		all = append(all, Rule{
			ID: r.ID, Signal: r.Signal, Grounds: r.Grounds, Statuses: r.Statuses, Bodies: r.Bodies, Codes: r.folded,
			Pattern: joinLines(r.Pattern), Only: joinLines(r.Only), Unless: joinLines(r.Unless),
		})
	}
	return all
}

func joinLines(pattern string) string { return strings.ReplaceAll(pattern, "\n", "") }
