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
	RemedyAdopt        = Remedy{binary: "audit", flags: " --adopt"}
	RemedyUpgrade      = Remedy{binary: "upgrade"}
	RemedyRecord       = Remedy{"record", "", "make record"}
	RemedyRecordAccept = Remedy{"record", " --accept", "make record ACCEPT=1"}
	RemedyForce        = Remedy{"record", " --force --accept", "make record FORCE=1 ACCEPT=1"}
	RemedyRefresh      = Remedy{"record", " --refresh", "make record REFRESH=1"}
	RemedyWithKeys     = Remedy{"record", " --with-keys", "make record KEYS=1"}
	RemedyAcceptKeys   = Remedy{"record", " --with-keys --accept", "make record KEYS=1 ACCEPT=1"}
	// RemedyConfirm is RemedyWithKeys for a provider that has a key variable, and else RemedyTypeKey.
	RemedyConfirm = Remedy{binary: "confirm"}
	// These two ask for one provider's key, so they need neither a variable nor the store.
	RemedyTypeKey       = Remedy{binary: "record", flags: " --key-stdin"}
	RemedyTypeKeyAccept = Remedy{binary: "record", flags: " --key-stdin --accept"}
)

// BuiltProgram runs the binary in probeaudit's own repository, where the suite's make targets do not build it.
const BuiltProgram = "make build && bin/probeaudit"

// RemedyKeyFrom records one provider with the key in a variable.
func RemedyKeyFrom(variable string) Remedy {
	return Remedy{binary: "record", flags: " --key-env " + terminal.ShellQuote(variable)}
}

// RemedyMove onboards a provider again, at a new base URL. It has no make target.
func RemedyMove(base string) Remedy {
	return Remedy{binary: "onboard", flags: " --force --base-url " + terminal.ShellQuote(base)}
}

// Hint spells a remedy for some providers, or for all if none is named, so that it can be pasted as it is.
func (w Workspace) Hint(r Remedy, ids ...string) string {
	if r == RemedyConfirm {
		r = w.wayToConfirm(ids)
	}
	binary := strings.Join(append([]string{r.binary}, ids...), " ")
	switch {
	case w.MakeHints && r.make == "":
		return BuiltProgram + " " + binary + r.flags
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

func (w Workspace) wayToConfirm(ids []string) Remedy {
	if len(ids) == 1 {
		if p, err := w.Lookup(ids[0]); err == nil && p.Key.Env == "" {
			return RemedyTypeKey
		}
	}
	return RemedyWithKeys
}

// Command spells one of the binary's commands for some providers of the workspace, so that it can be pasted as it is.
func (w Workspace) Command(name string, ids ...string) string {
	return w.Hint(Remedy{binary: name}, ids...)
}
