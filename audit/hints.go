package audit

import (
	"cmp"
	"slices"
	"strings"

	"github.com/probeaudit/probeaudit/report"
)

// A remedy is a command that a finding points to, in both of its spellings.
type remedy struct{ binary, flags, make string }

var (
	remedyAudit        = remedy{"audit", "", "make audit"}
	remedyAccept       = remedy{"audit", " --accept", "make accept"}
	remedyExplain      = remedy{binary: "explain"}
	remedyAdopt        = remedy{"audit", " --adopt", "bin/probeaudit audit --adopt"}
	remedyUpgrade      = remedy{"upgrade", "", "bin/probeaudit upgrade"}
	remedyRecord       = remedy{"record", "", "make record"}
	remedyRecordAccept = remedy{"record", " --accept", "make record ACCEPT=1"}
	remedyForce        = remedy{"record", " --force --accept", "make record FORCE=1 ACCEPT=1"}
	remedyRefresh      = remedy{"record", " --refresh", "make record REFRESH=1"}
	remedyConfirm      = remedy{"record", " --with-keys", "make record KEYS=1"}
	remedyAcceptKeys   = remedy{"record", " --with-keys --accept", "make record KEYS=1 ACCEPT=1"}
)

// remedyMove onboards a provider again, at a new base URL. It has no make target.
func remedyMove(base string) remedy {
	return remedy{binary: "onboard", flags: " --force --base-url " + report.ShellQuote(base)}
}

// hint spells a remedy for some providers, or for all if none is named, so that it can be pasted as it is.
func (w Workspace) hint(r remedy, ids ...string) string {
	binary := strings.Join(append([]string{r.binary}, ids...), " ")
	switch {
	case w.MakeHints && r.make == "":
		return "bin/probeaudit " + binary + r.flags
	case w.MakeHints && len(ids) == 0:
		return r.make
	case w.MakeHints:
		return r.make + " ONLY=" + strings.Join(ids, ",")
	}
	command := cmp.Or(w.Program, "probeaudit") + " " + binary
	command += r.flags
	if w.Dir != "" && w.Dir != "." {
		command += " --dir " + report.ShellQuote(w.Dir)
	}
	if w.Document != "" {
		command += " --doc " + report.ShellQuote(w.Document)
	}
	return command
}

// Command spells one of the binary's commands for some providers of the workspace, so that it can be pasted as it is.
func (w Workspace) Command(name string, ids ...string) string {
	return w.hint(remedy{binary: name}, ids...)
}

// mostNamed is how many providers a command names before it does without, if the run was of them all.
const mostNamed = 5

// finish gives a report the one command that it ends in. That is the remedy, for all the providers whose finding it
// deals with. If there are none, and the run has replaced an unsafe policy, the command shows why.
func (w Workspace) finish(r report.Report, fix remedy, isOfAll bool) report.Report {
	if w.MakeHints {
		r.EveryRow = "ROWS=1"
	}
	var ids []string
	for _, p := range r.Providers {
		if p.Failed() && p.Findings[0].Fix == w.hint(fix, p.ID) {
			ids = append(ids, p.ID)
		}
	}
	wasUnsafe := slices.IndexFunc(r.Providers, func(p report.Provider) bool { return p.WasUnsafe })
	switch {
	case len(ids) > mostNamed && isOfAll:
		r.Next = &report.Next{Providers: ids, Command: w.hint(fix)}
	case len(ids) > 0:
		r.Next = &report.Next{Providers: ids, Command: w.hint(fix, ids...)}
	case wasUnsafe >= 0:
		id := r.Providers[wasUnsafe].ID
		r.Next = &report.Next{Providers: []string{id}, Command: w.hint(remedyExplain, id)}
	}
	return r
}
