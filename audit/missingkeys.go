package audit

import (
	"github.com/probeaudit/probeaudit/audit/internal/workspace"
	"github.com/probeaudit/probeaudit/internal/values"
	"github.com/probeaudit/probeaudit/providers"
)

// warnOfMissingKeys says, in one warning, for which providers a run with keys has found none, and how to give one.
// giveKey is the run's own way to take one provider's key. If it has none, the key can be stored.
func (l Live) warnOfMissingKeys(w Workspace, jobs []job, giveKey workspace.Remedy) {
	var lacking []providers.Provider
	for _, j := range jobs {
		if j.lacksKey {
			lacking = append(lacking, j.written)
		}
	}
	if len(lacking) == 0 || l.Warn == nil {
		return
	}
	first := lacking[0].ID
	warning := values.Remark{Text: "No key was found for " + namesWithVariables(lacking) +
		", so only bad keys go there. Set the variable that key.env names in the provider's file"}
	switch {
	case giveKey != workspace.Remedy{}:
		warning.Text += ", or type a key in, as this does for " + first + "."
		warning.Fix = w.Hint(giveKey, first)
	case l.Keys.Store != nil:
		warning.Text += ", or store a key, as this does for " + first + "."
		warning.Fix = w.Command("keys add", first)
	default:
		warning.Text += ". With --ignore-environment, set it in the --env-file."
	}
	l.Warn(warning.String())
}

// namesWithVariables names the first few providers, each with its key's variable, and counts the rest.
func namesWithVariables(all []providers.Provider) string {
	var names []string
	for _, p := range all {
		if p.Key.Env == "" {
			names = append(names, p.ID)
		} else {
			names = append(names, p.ID+" ("+p.Key.Env+")")
		}
	}
	return values.NameFirst(names, mostNamed)
}
