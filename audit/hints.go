package audit

import (
	"cmp"

	"github.com/probeaudit/probeaudit/report"
)

// A remedy is a command that a finding points to, in both of its spellings.
type remedy struct{ binary, flags, make string }

var (
	remedyAudit        = remedy{"audit", "", "make audit"}
	remedyAccept       = remedy{"audit", " --accept", "make accept"}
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

// hint spells a remedy for one provider, or for all if id is "", so that it can be pasted as it is.
func (w Workspace) hint(r remedy, id string) string {
	command := cmp.Or(w.Program, "probeaudit")
	switch {
	case w.MakeHints && r.make == "":
		return "bin/probeaudit " + r.binary + " " + id + r.flags
	case w.MakeHints && id == "":
		return r.make
	case w.MakeHints:
		return r.make + " ONLY=" + id
	}
	command += " " + r.binary
	if id != "" {
		command += " " + id
	}
	command += r.flags
	if w.Dir != "" && w.Dir != "." {
		command += " --dir " + report.ShellQuote(w.Dir)
	}
	if w.Document != "" {
		command += " --doc " + report.ShellQuote(w.Document)
	}
	return command
}
