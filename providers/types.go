package providers

import (
	"strings"

	"github.com/probeaudit/probeaudit/internal/core"
)

// A Type is a family of APIs that share an auth scheme and routes.
type Type string

// The provider types.
const (
	TypeOpenAICompat Type = "openai-compat"
	TypeOpenAI       Type = "openai"
	TypeVercel       Type = "vercel"
	TypeOpenRouter   Type = "openrouter"
	TypeAnthropic    Type = "anthropic"
	TypeGoogle       Type = "google"
	TypeAzure        Type = "azure"
	TypeBedrock      Type = "bedrock"
	TypeGoogleVertex Type = "google-vertex"
)

// A dialect is the format of a type's completions and model lists.
type dialect int

const (
	dialectOpenAI dialect = iota
	dialectAnthropic
	dialectGoogle
)

// typeFacts are those that a check does not need. The core has the rest: the key's place, the root and the routes.
type typeFacts struct {
	// prefixes, if any, make a prefix check the fallback when no probe qualifies.
	prefixes []string
	dialect  dialect
}

var types = map[Type]typeFacts{
	TypeOpenAICompat: {},
	TypeOpenAI:       {},
	TypeVercel:       {prefixes: []string{"vck_"}},
	TypeOpenRouter:   {},
	TypeAnthropic:    {dialect: dialectAnthropic},
	TypeGoogle:       {dialect: dialectGoogle},
	TypeAzure:        {},
	TypeBedrock:      {prefixes: []string{"ABSK", "bedrock-api-key-"}},
	TypeGoogleVertex: {},
}

func (t Type) api() core.APIType { return core.Types[string(t)] }

// Auth returns the place where the type's requests carry the key.
func (t Type) Auth() Auth { return t.api().Auth }

// Root returns the path, such as /v1, that stands between the host and each of the type's routes, or "".
// A base URL may or may not end in it.
func (t Type) Root() string { return t.api().Root }

// FallsBackToPrefix reports whether the type's keys get a prefix check when no probe qualifies.
func (t Type) FallsBackToPrefix() bool { return len(types[t].prefixes) > 0 }

// Prefixes returns the beginnings that the provider's keys are known to have: its own, or else its type's.
func (p Provider) Prefixes() []string {
	if len(p.Key.Prefixes) > 0 {
		return p.Key.Prefixes
	}
	return types[p.Type].prefixes
}

// route returns the path below the base URL of one of the type's routes.
func (p Provider) route(path string) string {
	root := p.Type.Root()
	if strings.HasSuffix(strings.TrimRight(p.BaseURL, "/"), root) {
		return path
	}
	return root + path
}
