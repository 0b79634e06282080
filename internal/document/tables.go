package document

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/probeaudit/probeaudit/internal/markdown"
	"github.com/probeaudit/probeaudit/internal/values"
	"github.com/probeaudit/probeaudit/providers"
)

// A section is one of the generated tables of VALIDATION.md.
type section struct {
	name    string // in its markers
	heading string
	header  []string
	cells   func(row) []string // between the id and the evidence
}

var (
	gatedSection = &section{
		"gated",
		"Auth-gated endpoint (GET)",
		[]string{"Probe", "Auth", "Classifier", "Confidence"},
		func(r row) []string {
			return []string{
				markdown.Code(r.shown.Probe),
				authOf(r.Facts),
				markdown.Code(r.shown.Classifier),
				r.confidence(),
			}
		},
	}
	allowlistSection = &section{
		"allowlist",
		"OpenAI-compat `/models` allowlist",
		[]string{"Classifier", "Confidence"},
		func(r row) []string {
			return []string{markdown.Code(r.shown.Classifier), r.confidence()}
		},
	}
	chatSection = &section{
		"chat",
		"Malformed-body chat probe",
		[]string{"Probe", "Auth", "Confidence"},
		func(r row) []string {
			return []string{markdown.Code(r.shown.Probe), authOf(r.Facts), r.confidence()}
		},
	}
	prefixSection = &section{"prefix", "Prefix check (no network)", []string{"Keys start with"}, func(r row) []string {
		return []string{codes(r.Facts.Prefixes(), " or ")}
	}}
	keylessSection    = &section{"keyless", "No key needed", nil, func(row) []string { return nil }}
	unverifiedSection = &section{"unverified", "Explicitly unverified", []string{"Reason"}, func(r row) []string {
		if r.shown.Pinned != "" {
			return []string{"Pinned: " + markdown.Prose(r.shown.Pinned)}
		}
		return []string{markdown.Code(r.Reason)}
	}}

	// summarySection holds the counts. It is no table, and a document need not have it.
	summarySection = &section{name: "summary"}

	sections = []*section{gatedSection, allowlistSection, chatSection, prefixSection, keylessSection, unverifiedSection}
)

// A row is a provider as VALIDATION.md shows it: its policy if that matches, and else the derived verdict.
type row struct {
	values.Assessment
	shown providers.Policy
}

func rowOf(a values.Assessment) row { return row{a, a.PolicyToShow()} }

func (r row) section() *section {
	switch {
	case r.shown.Verdict == providers.VerdictPrefix:
		return prefixSection
	case r.shown.Verdict == providers.VerdictKeyless:
		return keylessSection
	case r.shown.Verdict != providers.VerdictProbe:
		return unverifiedSection
	case r.shown.Probe.IsPost():
		return chatSection
	case r.Facts.Type == providers.TypeOpenAICompat && r.shown.Probe == "GET /models" &&
		r.Facts.KeyPlace() == r.Facts.Type.Auth():
		return allowlistSection
	}
	return gatedSection
}

func (r row) confidence() string { return cmp.Or(r.Worth(), string(values.BadKeyOnly)) }

func (r row) note() string {
	note := markdown.Prose(r.Facts.Note)
	if r.Facts.Retired != "" {
		note = "Closed on " + r.Facts.Retired + ". " + note
	}
	if kinds := r.Facts.Key.OtherKinds; len(kinds) > 0 {
		note += " Never invalid if it starts with " + codes(kinds, " or ") + "."
	}
	if len(r.Facts.Siblings) > 0 {
		note += " Siblings: " + codes(r.Facts.Siblings, ", ") + "."
	}
	note = strings.TrimSpace(note)
	if !r.MatchesPolicy {
		return strings.TrimSpace(
			fmt.Sprintf("**Mismatch:** the policy says %s. %s", markdown.Code(r.Policy.String()), note),
		)
	}
	return note
}

func authOf(p providers.Provider) string {
	auth := p.KeyPlace()
	switch {
	case auth.Query != "":
		return markdown.Code("?" + auth.Query + "=")
	case auth.Prefix != "":
		return markdown.Code(auth.Header + ": " + auth.Prefix)
	}
	return markdown.Code(auth.Header)
}

// table returns the section's Markdown. It depends on the results alone, never on today's date.
func (s *section) table(results []values.Assessment) string {
	shown := slices.DeleteFunc(slices.Clone(results), func(p values.Assessment) bool { return rowOf(p).section() != s })
	var blank []string
	for _, p := range shown {
		if p.IsBlank() {
			blank = append(blank, p.ID)
		}
	}
	folds := len(blank) > values.MostBlankRows
	var rows [][]string
	for _, p := range shown {
		if r := rowOf(p); !folds || !p.IsBlank() {
			rows = append(rows,
				slices.Concat([]string{markdown.Code(p.ID)}, s.cells(r), []string{r.evidence(), r.note()}))
		}
	}
	if folds {
		rows = append(rows, []string{codes(blank, ", "), markdown.Code(values.NoEvidence), "none", ""})
	}
	header := slices.Concat([]string{"Provider"}, s.header, []string{"Evidence", "Note"})
	switch {
	case len(rows) == 0:
		return "None.\n"
	case s == unverifiedSection:
		return markdown.Table(header, rows) + meaningsOf(shown)
	}
	return shortTable(header, rows)
}

func codes(texts []string, separator string) string {
	spans := make([]string, len(texts))
	for i, text := range texts {
		spans[i] = markdown.Code(text)
	}
	return strings.Join(spans, separator)
}

// simulationNotice goes above the first table of a document that has a simulated row.
const simulationNotice = "**Rows marked `simulated` come from a stand-in, not from the provider, " +
	"and confirm nothing.** Their confidence says what the stand-in played: " +
	"an answer recorded by another project, stated by a source, or assumed."

func isSimulated(a values.Assessment) bool { return a.Evidence == values.Simulated }
