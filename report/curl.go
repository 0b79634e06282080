package report

import (
	"maps"
	"slices"
	"strings"

	"github.com/probeaudit/probeaudit/providers"
)

// CurlLines returns shell lines that repeat each probe with the key in $KEY, which starts as the junk key.
func (p Provider) CurlLines() []string {
	const mark = "PROBEAUDIT0KEY0MARK"
	probes := p.Probes()
	if len(probes) == 0 {
		probes = p.Facts.Candidates()
	}
	var lines []string
	for _, probe := range probes {
		request := p.Facts.Request(probe, mark)
		expand := func(text string) string { return shellExpanding(strings.ReplaceAll(text, mark, "${KEY}")) }
		line := "curl -sS -i -A " + ShellQuote("probeaudit/"+providers.Version())
		for _, name := range slices.Sorted(maps.Keys(request.Header)) {
			line += " -H " + expand(name+": "+request.Header.Get(name))
		}
		if request.Body != "" {
			line += " -d " + ShellQuote(request.Body)
		}
		lines = append(lines, line+" "+expand(request.URL))
	}
	if len(lines) == 0 {
		return nil
	}
	return append([]string{"KEY=" + providers.JunkKey}, lines...)
}
