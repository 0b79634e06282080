package trust

import (
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/probeaudit/probeaudit/internal/core"
	"github.com/probeaudit/probeaudit/internal/terminal"
	"github.com/probeaudit/probeaudit/providers"
	"github.com/probeaudit/probeaudit/providers/keys"
)

// OtherAddress is the reason of a check whose key has another address beside it.
const OtherAddress core.Reason = "other_address"

// WithKeys returns the gate for the keys that a resolver finds. It looks for addresses where the resolver looks.
func (g Gate) WithKeys(r keys.Resolver) Gate {
	g.keys = r
	return g
}

// WithCatalog returns a gate that knows a workspace's providers too. It reads them only if a key has an address
// beside it.
func (g Gate) WithCatalog(read func() ([]providers.Provider, error)) Gate {
	g.catalog = sync.OnceValues(func() ([]providers.Provider, error) {
		known, err := read()
		return slices.Concat(known, providers.Catalog()), err
	})
	return g
}

func builtInCatalog() ([]providers.Provider, error) { return providers.Catalog(), nil }

// Withhold returns a *Withheld if the key has another address than the provider's beside it. The makers' SDKs send
// X_API_KEY to X_BASE_URL, so such a key is some gateway's, and the provider may neither see it nor judge it.
func (g Gate) Withhold(p providers.Provider, c keys.Credential) error {
	stem, isAPIKey := strings.CutSuffix(c.HeldIn, keys.VariableSuffix)
	if !isAPIKey || c.Code != keys.OK || g.typed.BaseURL != "" || p.Retired != "" {
		return nil
	}
	for _, name := range []string{stem + "_BASE_URL", stem + "_API_BASE", stem + "_ENDPOINT"} {
		value, ambiguity := g.keys.Lookup(name)
		if value == "" && ambiguity == nil {
			continue
		}
		if strings.Contains(p.BaseURL, reference(name)) || p.AsWritten().IsOwnAddress(value, g.getenv) {
			continue
		}
		known, err := g.catalog()
		if err != nil {
			return err
		}
		isNamesake := func(other providers.Provider) bool { return other.ID == p.ID }
		if isUnrelated(name, c.HeldIn, slices.DeleteFunc(slices.Clone(known), isNamesake)) {
			continue
		}
		return &Withheld{
			provider: p.ID, keyVariable: c.HeldIn, addressVariable: name, ambiguity: ambiguity,
			envFile: g.keys.EnvFile.Path(), allowHTTP: g.allowHTTP,
		}
	}
	return nil
}

func reference(variable string) string { return "${" + variable + "}" }

// isUnrelated reports whether an address's variable is the whole base URL of some other provider, and none such claims
// the key's variable. So OLLAMA_BASE_URL is the local server's, and says nothing about the cloud's OLLAMA_API_KEY.
func isUnrelated(addressVariable, keyVariable string, others []providers.Provider) bool {
	hasOwner := false
	for _, other := range others {
		if addressOf(other) != reference(addressVariable) {
			continue
		}
		if slices.Contains(other.Key.Envs(), keyVariable) {
			return false
		}
		hasOwner = true
	}
	return hasOwner
}

// Withheld is the error for a key that has another address beside it. It names variables, and never their values.
type Withheld struct {
	provider, keyVariable, addressVariable string
	// ambiguity is set if the address is on an env file's line that cannot be read.
	ambiguity error
	envFile   string
	allowHTTP bool
}

func (w *Withheld) Error() string {
	holds := "holds"
	if w.ambiguity != nil {
		holds = "may hold"
	}
	return fmt.Sprintf("%s is not used for %s, since %s beside it %s another address",
		w.keyVariable, w.provider, w.addressVariable, holds)
}

// Advice says what to do. It leads up to the Command.
func (w *Withheld) Advice() string {
	if w.ambiguity != nil {
		return fmt.Sprintf("%v. Then use the key at that address.", w.ambiguity)
	}
	return fmt.Sprintf("If the key is for %s itself, unset %s. Otherwise, use it at that address.",
		w.provider, w.addressVariable)
}

// Command returns a command, such as check, that sends the key to the address beside it. spell is as for a Refusal.
func (w *Withheld) Command(spell func(command string, ids ...string) string, command string) string {
	words := []string{
		spell(command, w.provider),
		"--base-url", terminal.ShellQuote(reference(w.addressVariable)),
		"--key-env", terminal.ShellQuote(w.keyVariable),
	}
	if w.envFile != "" {
		words = append(words, "--env-file", terminal.ShellQuote(w.envFile))
	}
	if w.allowHTTP {
		words = append(words, "--allow-http")
	}
	return strings.Join(words, " ")
}

// Next is the Advice, and then the Command that checks the key.
func (w *Withheld) Next(spell func(command string, ids ...string) string) string {
	return w.Advice() + " Run: " + w.Command(spell, "check")
}
