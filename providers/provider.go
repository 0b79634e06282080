package providers

import (
	"cmp"

	"github.com/probeaudit/probeaudit/internal/core"
)

// A Provider holds the facts about one API, and the policy for checking its keys. It is the content of a
// provider file.
type Provider struct {
	ID   string `yaml:"id"`
	Name string `yaml:"name,omitempty"`
	// Aliases are the ids that other projects' lists have for the provider.
	Aliases []string `yaml:"aliases,omitempty,flow"`
	Type    Type     `yaml:"type"`
	// A provider file may name environment variables in BaseURL and in the values of Headers, as ${NAME}. What a
	// program puts into these fields is text, and is never filled in.
	BaseURL string            `yaml:"base_url,omitempty"`
	Headers map[string]string `yaml:"headers,omitempty"`
	// Auth is where the key goes, if not where the type puts it.
	Auth Auth     `yaml:"auth,omitempty,flow"`
	Key  KeyFacts `yaml:"key,omitempty"`
	// Model is a real model's id, for gateways that look at the model before the key.
	Model string `yaml:"model,omitempty"`
	// Probes are the provider's own candidates, tried before those of its type.
	Probes []Probe `yaml:"probes,omitempty"`
	// Siblings are the ids of the same service in other regions or on other plans. They are named, and sent nothing.
	Siblings []string `yaml:"siblings,omitempty,flow"`
	// Keyless is the owner's word that no key is needed.
	Keyless bool `yaml:"keyless,omitempty"`
	// Retired is the day on which the service closed, such as 2026-07-30. Anybody may buy a lapsed domain, so a retired
	// provider is sent nothing, whatever its policy says.
	Retired string `yaml:"retired,omitempty"`
	Policy  Policy `yaml:"policy,omitempty"`
	Note    string `yaml:"note,omitempty"`

	// takenIDs are those of its aliases that are another provider's id, in the workspace that it came from.
	takenIDs []string
	// secrets are the values that Resolve took from the environment.
	secrets []string
	// written are the address and the headers whose variables are filled in: a file's, or the command line's.
	written written
	// home is zero for a provider that a program has made up, whose address is always its own.
	home home
	// isTyped is set if the address was typed on the command line.
	isTyped bool
}

type written struct {
	baseURL string
	headers map[string]string
}

// KeyFacts say where a provider's key is usually kept and what it looks like. The shape builds decoys;
// only a VerdictPrefix policy rejects a key by it.
type KeyFacts struct {
	Env      string   `yaml:"env,omitempty"`
	Prefixes []string `yaml:"prefixes,omitempty,flow"`
	Length   int      `yaml:"length,omitempty"`
	// OtherEnvs are the variables that are tried after Env.
	OtherEnvs []string `yaml:"other_envs,omitempty,flow"`
	// OtherKinds are the prefixes of credentials, such as sign-in tokens, that the probe cannot call invalid.
	OtherKinds []string `yaml:"other_kinds,omitempty,flow"`
}

// Envs returns the variables that may hold the key, in the order in which they are tried. The first is empty if there
// is no Env. It is for probeaudit's own packages.
func (k KeyFacts) Envs() []string { return append([]string{k.Env}, k.OtherEnvs...) }

// A Verdict names the way in which a provider's keys can be checked.
type Verdict = core.Verdict

// The verdicts.
const (
	VerdictProbe       = core.VerdictProbe       // send a probe and classify its answer
	VerdictPrefix      = core.VerdictPrefix      // only the key's first characters can be checked
	VerdictKeyless     = core.VerdictKeyless     // the provider takes no key
	VerdictUnsupported = core.VerdictUnsupported // no safe check is known
)

// A Policy is what Check does for a provider. The zero Policy is unsupported.
type Policy struct {
	Verdict    Verdict    `yaml:"verdict" json:"verdict"`
	Probe      Probe      `yaml:"probe,omitempty" json:"probe,omitempty"`
	Classifier Classifier `yaml:"classifier,omitempty" json:"classifier,omitempty"`
	// Refusal is the status of a gate that gives one and the same answer to everybody but a good key. A key that gets
	// it, as its look-alike does, is invalid. Without it such a gate cannot be told from a firewall.
	Refusal int `yaml:"refusal,omitempty" json:"refusal,omitempty"`
	// Pinned is the reason for keeping a provider unsupported whatever the evidence says.
	Pinned string `yaml:"pinned,omitempty" json:"pinned,omitempty"`
}

// Effective returns the policy with an absent verdict spelled out as unsupported.
func (p Policy) Effective() Policy {
	p.Verdict = cmp.Or(p.Verdict, VerdictUnsupported)
	return p
}

// sendsKey reports whether a check has to look at the provider's address. A verdict that is unknown counts, so that it
// is reported.
func (p Policy) sendsKey() bool {
	verdict := p.Effective().Verdict
	return verdict != VerdictPrefix && verdict != VerdictKeyless && verdict != VerdictUnsupported
}

func (p Policy) String() string {
	switch {
	case p.Verdict == VerdictProbe:
		return string(p.Probe) + ", " + string(p.Classifier)
	case p.Pinned != "":
		return "unsupported (pinned)"
	}
	return string(p.Effective().Verdict)
}
