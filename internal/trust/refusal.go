package trust

import (
	"fmt"

	"github.com/probeaudit/probeaudit/internal/core"
	"github.com/probeaudit/probeaudit/providers"
)

// Untrusted is the reason of a check that the gate has stopped.
const Untrusted core.Reason = "untrusted"

// A Refusal says which secret may not go to a provider.
type Refusal struct {
	Provider string
	Pair     Pair
	// isInNoFile is set if the command line gave one half of the pair, which `trust` therefore cannot approve.
	isInNoFile bool
}

func (r *Refusal) Error() string {
	return fmt.Sprintf("nothing was sent, since you have not approved %s", r.Pair)
}

// Advice says what to do. spell returns one of probeaudit's commands for some providers, ready to paste.
func (r *Refusal) Advice(spell func(command string, ids ...string) string) string {
	approve := fmt.Sprintf("If you trust that address, run `%s`.", spell("trust", r.Provider))
	if r.isInNoFile {
		return fmt.Sprintf("Type both on the command line, with --base-url and --header. "+
			"Or put both into the provider's file, and run `%s`.", spell("trust", r.Provider))
	}
	if shipped, found := providers.Lookup(r.Provider); found && shipped.ID == r.Provider && shipped.BaseURL != "" &&
		addressOf(shipped) != r.Pair.Address {
		return fmt.Sprintf("The built-in catalog has %s at %s. If your file is only out of date, run `%s`. %s",
			r.Provider, shipped.BaseURL, spell("upgrade", r.Provider), approve)
	}
	return approve
}
