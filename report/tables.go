package report

import (
	"cmp"
	"fmt"
	"strings"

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
	gatedSection = &section{"gated", "Auth-gated endpoint (GET)", []string{"Probe", "Auth", "Classifier", "Confidence"}, func(r row) []string {
		return []string{code(r.shown.Probe), authOf(r.Facts.Type), code(r.shown.Classifier), r.confidence()}
	}}
	allowlistSection = &section{"allowlist", "OpenAI-compat `/models` allowlist", []string{"Classifier", "Confidence"}, func(r row) []string {
		return []string{code(r.shown.Classifier), r.confidence()}
	}}
	chatSection = &section{"chat", "Malformed-body chat probe", []string{"Probe", "Auth", "Confidence"}, func(r row) []string {
		return []string{code(r.shown.Probe), authOf(r.Facts.Type), r.confidence()}
	}}
	prefixSection = &section{"prefix", "Prefix check (no network)", []string{"Keys start with"}, func(r row) []string {
		var prefixes []string
		for _, prefix := range r.Facts.Prefixes() {
			prefixes = append(prefixes, code(prefix))
		}
		return []string{strings.Join(prefixes, " or ")}
	}}
	keylessSection    = &section{"keyless", "No key needed", nil, func(row) []string { return nil }}
	unverifiedSection = &section{"unverified", "Explicitly unverified", []string{"Reason"}, func(r row) []string {
		if r.shown.Pinned != "" {
			return []string{"Pinned: " + prose(r.shown.Pinned)}
		}
		return []string{code(r.Reason)}
	}}

	sections = []*section{gatedSection, allowlistSection, chatSection, prefixSection, keylessSection, unverifiedSection}
)

// A row is a provider as VALIDATION.md shows it: its policy if that matches, and else the derived verdict.
type row struct {
	Provider
	shown providers.Policy
}

func rowOf(p Provider) row {
	if p.MatchesPolicy {
		return row{p, p.Policy}
	}
	return row{p, p.AsPolicy()}
}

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
	case r.Facts.Type == providers.TypeOpenAICompat && r.shown.Probe == "GET /models":
		return allowlistSection
	}
	return gatedSection
}

func (r row) confidence() string { return string(cmp.Or(r.Confidence, BadKeyOnly)) }

func (r row) note() string {
	note := prose(r.Facts.Note)
	if !r.MatchesPolicy {
		return strings.TrimSpace(fmt.Sprintf("**Mismatch:** the policy says %s. %s", code(r.Policy.String()), note))
	}
	return note
}

func authOf(kind providers.Type) string {
	auth := kind.Auth()
	switch {
	case auth.Query != "":
		return code("?" + auth.Query + "=")
	case auth.Prefix != "":
		return code(auth.Header + ": " + auth.Prefix)
	}
	return code(auth.Header)
}

// table returns the section's Markdown. It depends on the results alone, never on today's date.
func (s *section) table(results []Provider) string {
	var rows [][]string
	for _, p := range results {
		if r := rowOf(p); r.section() == s {
			rows = append(rows, append(append([]string{code(p.ID)}, s.cells(r)...), p.dated(), r.note()))
		}
	}
	if len(rows) == 0 {
		return "None.\n"
	}
	return markdownTable(append(append([]string{"Provider"}, s.header...), "Evidence", "Note"), rows)
}
