package report

import (
	"regexp"
	"slices"
	"strings"

	"github.com/probeaudit/probeaudit/internal/core"
	"github.com/probeaudit/probeaudit/internal/terminal"
	"github.com/probeaudit/probeaudit/internal/values"
	"github.com/probeaudit/probeaudit/providers"
)

// A term is one of our words that a newcomer cannot guess, with what it means.
type term struct{ words, meaning string }

var terms = []term{
	{"junk key", "The text " + core.JunkKey + ", sent as a key."},
	{"decoy key", "A made-up key that has the shape of a real one."},
	{"key_rejected, stated", "The answer says in so many words that the key is bad."},
	{"key_rejected, no_key", "The answer says only that no key came."},
	{"key_rejected, plain", "The answer refuses the caller, and does not say why."},
	{"key_rejected, unknown", "The answer refuses the caller, in words that may not be about the key."},
	{"body_rejected", "The server complains of the request, and not of the key."},
	{", doubtful", "The complaint does not show that the request got past the key."},
	{string(providers.ClassifyAuthGated), "A success means that the key is valid."},
	{string(providers.ClassifyOpenAIChatMalformed), "A complaint about the body means that the key is valid."},
	{string(providers.ClassifyGoogleModels), "A success means that the key is valid, and a 400 that it is not."},
	{string(providers.ClassifyZAIModels), "A success, or a complaint about anything but the key, means valid."},
	{string(values.BadKeyOnly), "Only bad keys were tried. To confirm the check, run record ID --key-stdin."},
	{"carried over", "An answer that is kept from an earlier run, since none came in this one."},
}

var unsupportedReason = regexp.MustCompile(string(providers.VerdictUnsupported) + `: (\w+)`)

// Legend says what the terms in a screen of text mean, a line for each. It is "" if the text uses none.
func Legend(screen string) string {
	screen = strings.Join(strings.Fields(screen), " ") // A line may have wrapped within a term.
	used := slices.DeleteFunc(slices.Clone(terms), func(t term) bool { return !strings.Contains(screen, t.words) })
	for _, match := range unsupportedReason.FindAllStringSubmatch(screen, -1) {
		reason := term{match[1], values.Explain(core.Reason(match[1])).Meaning}
		if reason.meaning != "" && !slices.Contains(used, reason) {
			used = append(used, reason)
		}
	}
	if len(used) == 0 {
		return ""
	}
	legend := "What the terms mean:\n"
	for _, t := range used {
		legend += terminal.Paragraph("  ", strings.TrimPrefix(t.words, ", ")+": "+t.meaning)
	}
	return legend + "\n"
}
