package report

import (
	"maps"
	"slices"
	"strings"

	"github.com/probeaudit/probeaudit/internal/core"
	"github.com/probeaudit/probeaudit/internal/terminal"
	"github.com/probeaudit/probeaudit/internal/values"
	"github.com/probeaudit/probeaudit/internal/version"
	"github.com/probeaudit/probeaudit/providers"
)

// CurlLines returns shell lines that repeat each probe with the key in $KEY, which starts as the junk key.
func (p Provider) CurlLines() []string {
	probes := p.Probes()
	if len(probes) == 0 && p.Facts.Retired == "" {
		probes = p.Facts.Candidates()
	}
	var lines []string
	for _, probe := range probes {
		lines = append(lines, p.curlLine(probe, keyMark))
	}
	if len(lines) == 0 {
		return nil
	}
	return append([]string{"KEY=" + core.JunkKey}, lines...)
}

// curlLineShowing returns a shell line that gets an answer again. For a good key's, the key must be in $KEY.
func (p Provider) curlLineShowing(a values.Answer) string {
	keys := map[values.Credential]string{
		values.Good: keyMark, values.Junk: core.JunkKey, values.Decoy: core.JunkKey,
	}
	return p.curlLine(a.Probe, keys[a.Credential])
}

// keyMark stands for $KEY while a request is built, since it passes through a URL's escaping as it is.
const keyMark = "PROBEAUDIT0KEY0MARK"

func (p Provider) curlLine(probe providers.Probe, key string) string {
	request := p.Facts.Request(probe, key)
	expand := func(text string) string { return terminal.ShellExpanding(strings.ReplaceAll(text, keyMark, "${KEY}")) }
	line := "curl -sS -i -A " + terminal.ShellQuote(version.UserAgent())
	for _, name := range slices.Sorted(maps.Keys(request.Header)) {
		line += " -H " + expand(name+": "+request.Header.Get(name))
	}
	if request.Body != "" {
		line += " -d " + terminal.ShellQuote(request.Body)
	}
	return line + " " + expand(request.URL)
}
