//go:build go1.21

package core

import (
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

// texts returns what the patterns see: the messages, and the words of each code that no rule lists.
// Such a code, AccessTokenRevoked for one, still says what it means.
func (e envelope) texts() []string {
	var texts []string
	for _, message := range concat(e.messages, e.strays) {
		if name := codeName(message); name == "" || e.kind == kindPage {
			texts = append(texts, plainWords(message))
		} else if !listedCodes()[Fold(name)] || !strings.ContainsAny(name, "_-") {
			texts = append(texts, codeWords(name))
		}
	}
	hasWords := len(texts) > 0
	for _, code := range e.codes {
		switch name := codeName(code); {
		case listedCodes()[Fold(name)], name == strconv.Itoa(e.status), name == "0", name == "":
		case !isNumber(name):
			texts = append(texts, codeWords(name))
		case !hasWords:
			texts = append(texts, "code "+name) // The number is all that it says, and no rule knows what it means.
		}
	}
	return texts
}

// withListedCodes adds to the envelope's texts the words of the listed codes and family names.
func (e envelope) withListedCodes(texts []string) []string {
	texts = slices.Clone(texts)
	for _, code := range concat(e.codes, e.messages) {
		if name := codeName(code); listedCodes()[Fold(name)] {
			texts = append(texts, codeWords(name))
		}
	}
	return texts
}

// withSpecificCodes leaves the family names out of those, since "invalid_request_error" calls no key invalid.
func (e envelope) withSpecificCodes(texts []string) []string {
	isFamily := func(code string) bool { return slices.Contains(rules.Fields.Families, Fold(codeName(code))) }
	e.codes = slices.DeleteFunc(slices.Clone(e.codes), isFamily)
	return e.withListedCodes(texts)
}

// plainWords puts a message in the form that rules.yaml describes.
func plainWords(message string) string {
	text := strings.ReplaceAll(strings.ToLower(message), JunkKey, " ")
	if strings.ContainsAny(text, "/{\n") {
		text = quoted().ReplaceAllString(text, " ")
	}
	if strings.ContainsAny(text, Digits+"*•…") || strings.Contains(text, "..") {
		text = wordRun().ReplaceAllStringFunc(text, func(run string) string {
			if isMasked(run) || isID(run) {
				return " "
			}
			return run
		})
	}
	if strings.ContainsFunc(text, func(r rune) bool { return !IsAlphanumeric(r) && !strings.ContainsRune(" .,:", r) }) {
		text = quotes().ReplaceAllString(separators().ReplaceAllString(text, " "), "")
	}
	return strings.Join(strings.Fields(text), " ")
}

var codeMarks = strings.NewReplacer(".", " ", ":", " ")

func codeWords(name string) string {
	if strings.ContainsAny(name, upperCase) {
		name = camelHump().ReplaceAllString(name, "$1 $2")
	}
	return plainWords(codeMarks.Replace(name))
}

func isMasked(run string) bool {
	return strings.ContainsAny(run, "*•") || strings.Contains(strings.TrimRight(run, "…"), "…") ||
		strings.Contains(run, "..")
}

func isID(run string) bool {
	const shortest = 12
	return utf8.RuneCountInString(run) >= shortest && strings.ContainsAny(run, Digits)
}
