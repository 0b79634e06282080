package document

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/probeaudit/probeaudit/internal/terminal"
	"github.com/probeaudit/probeaudit/internal/values"
	"github.com/probeaudit/probeaudit/providers"
)

// A writtenRow is a row of a hand-written table.
type writtenRow struct {
	number int
	text   string
	// providers are those that its first cell names, by id or by name.
	providers []row
}

var (
	remarkInCell  = regexp.MustCompile(`\([^()]*\)`)
	nameSeparator = regexp.MustCompile(`[,/;]| and |<br ?/?>`)
	writtenProbe  = regexp.MustCompile(`(GET|POST) (?:\{\w+\})?(~?/[\w/.?=&-]*)( \+model)?`)
	classifierIn  = regexp.MustCompile(`classify\w+`)
)

func readRow(number int, text string, results []values.Assessment) writtenRow {
	written := writtenRow{number: number, text: text}
	first, _, _ := strings.Cut(strings.TrimPrefix(text, "|"), "|")
	for _, name := range nameSeparator.Split(remarkInCell.ReplaceAllString(first, ""), -1) {
		name = strings.Trim(name, " \t*")
		bare := strings.Trim(name, "`")
		i := slices.IndexFunc(results, func(p values.Assessment) bool { return strings.EqualFold(p.ID, bare) })
		if i < 0 && bare != "" {
			hasName := func(p values.Assessment) bool { return strings.EqualFold(p.Facts.Name, bare) }
			i = slices.IndexFunc(results, hasName)
		}
		if i >= 0 {
			written.providers = append(written.providers, rowOf(results[i]))
		}
	}
	return written
}

// saysMore reports whether the row has a word that the generated rows of its providers do not.
// A probe or a classifier is no remark: the evidence has the last word on those.
func (w writtenRow) saysMore() bool {
	claimed := writtenProbe.FindString(w.text) + " " + classifierIn.FindString(w.text)
	generated := wordsOf("and " + claimed)
	for _, r := range w.providers {
		facts := []string{
			r.ID,
			r.Facts.Name,
			r.Facts.Type.Root(),
			r.shown.String(),
			authOf(r.Facts),
			r.Dated(),
			r.note(),
		}
		generated = append(generated, wordsOf(strings.Join(append(facts, r.section().cells(r)...), " "))...)
	}
	isNew := func(word string) bool { return !slices.Contains(generated, word) }
	return len(w.providers) == 0 || slices.ContainsFunc(wordsOf(w.text), isNew)
}

// wordsOf leaves out only what lays a row out. A mark such as ⚠ is a word too.
func wordsOf(text string) []string {
	return strings.FieldsFunc(strings.ToLower(text), func(r rune) bool {
		return unicode.IsSpace(r) || unicode.IsPunct(r) || strings.ContainsRune("|`+=", r)
	})
}

// compare says how a hand-written row of the section differs from the results.
func (s *section) compare(w writtenRow) (differences []string) {
	add := func(difference string) {
		differences = append(differences, fmt.Sprintf("line %d: %s", w.number, difference))
	}
	for _, r := range w.providers {
		if claim := s.disagreement(w.text, r); claim != "" {
			add(fmt.Sprintf("%s %s; the evidence says %s", r.ID, claim, r.Described()))
		}
	}
	if w.saysMore() {
		add("this says more than the generated table, so it stays, below it: " + terminal.Text(w.text))
	}
	return differences
}

// disagreement returns what a row claims that the evidence does not, or "".
func (s *section) disagreement(text string, r row) string {
	probe := map[*section]providers.Probe{allowlistSection: "GET /models", chatSection: "POST /chat/completions"}[s]
	if found := writtenProbe.FindStringSubmatch(text); found != nil {
		probe = providers.Probe(found[1] + " " + strings.TrimRight(found[2], ".") + found[3])
	}
	classifier := providers.Classifier(classifierIn.FindString(text))
	isWritten := func(prefix string) bool { return strings.Contains(text, prefix) }
	unwritten := slices.DeleteFunc(slices.Clone(r.Facts.Prefixes()), isWritten)
	// The first two tables differ only in layout: both hold GET probes.
	isGet := func(s *section) bool { return s == gatedSection || s == allowlistSection }
	switch {
	case r.section() != s && (!isGet(s) || !isGet(r.section())):
		return fmt.Sprintf("was under %q", s.heading)
	case s == prefixSection && len(unwritten) > 0:
		return "did not list the prefix " + strings.Join(unwritten, " or ")
	case r.shown.Verdict != providers.VerdictProbe:
		return ""
	case probe != "" && routeOf(probe, r.Facts) != routeOf(r.shown.Probe, r.Facts):
		return "had " + string(probe)
	case classifier != "" && classifier != r.shown.Classifier:
		return "had " + string(classifier)
	}
	return ""
}

// routeOf spells a probe without what people write in several ways: the type's root, and the key's parameter.
func routeOf(probe providers.Probe, p providers.Provider) string {
	path, query, _ := strings.Cut(probe.Path(), "?")
	if key := p.KeyPlace().Query; key != "" && strings.HasPrefix(query, key+"=") {
		query = ""
	}
	return fmt.Sprint(probe.Method(), strings.TrimPrefix(path, p.Type.Root()), query, probe.HasModel())
}
