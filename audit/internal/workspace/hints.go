package workspace

import (
	"cmp"
	"strings"

	"github.com/probeaudit/probeaudit/internal/terminal"
)

// A Remedy is a command that a finding points to, in both of its spellings.
type Remedy struct{ binary, flags, make string }

// The remedies.
var (
	RemedyAudit        = Remedy{"audit", "", "make audit"}
	RemedyAccept       = Remedy{"audit", " --accept", "make accept"}
	RemedyExplain      = Remedy{binary: "explain"}
	RemedyAdopt        = Remedy{"audit", " --adopt", "bin/probeaudit audit --adopt"}
	RemedyUpgrade      = Remedy{"upgrade", "", "bin/probeaudit upgrade"}
	RemedyRecord       = Remedy{"record", "", "make record"}
	RemedyRecordAccept = Remedy{"record", " --accept", "make record ACCEPT=1"}
	RemedyForce        = Remedy{"record", " --force --accept", "make record FORCE=1 ACCEPT=1"}
	RemedyRefresh      = Remedy{"record", " --refresh", "make record REFRESH=1"}
	RemedyConfirm      = Remedy{"record", " --with-keys", "make record KEYS=1"}
	RemedyAcceptKeys   = Remedy{"record", " --with-keys --accept", "make record KEYS=1 ACCEPT=1"}
)

// RemedyMove onboards a provider again, at a new base URL. It has no make target.
func RemedyMove(base string) Remedy {
	return Remedy{binary: "onboard", flags: " --force --base-url " + terminal.ShellQuote(base)}
}

// Hint spells a remedy for some providers, or for all if none is named, so that it can be pasted as it is.
func (w Workspace) Hint(r Remedy, ids ...string) string {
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
		command += " --dir " + terminal.ShellQuote(w.Dir)
	}
	if w.Document != "" {
		command += " --doc " + terminal.ShellQuote(w.Document)
	}
	return command
}

// Command spells one of the binary's commands for some providers of the workspace, so that it can be pasted as it is.
func (w Workspace) Command(name string, ids ...string) string {
	return w.Hint(Remedy{binary: name}, ids...)
}
