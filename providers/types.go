package providers

import "strings"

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

type typeFacts struct {
	auth    Auth
	headers map[string]string
	// root is the path between the base URL and every route. A base URL may end in it already.
	root       string
	candidates []Probe
	// prefixes, if any, make a prefix check the fallback when no probe qualifies.
	prefixes []string
	dialect  dialect
}

var (
	bearer       = Auth{Header: "Authorization", Prefix: "Bearer "}
	openAIRoutes = []Probe{"GET /models", "POST /chat/completions"}
)

var types = map[Type]typeFacts{
	TypeOpenAICompat: {auth: bearer, candidates: openAIRoutes},
	TypeOpenAI:       {auth: bearer, candidates: openAIRoutes},
	TypeVercel:       {auth: bearer, candidates: openAIRoutes, prefixes: []string{"vck_"}},
	TypeOpenRouter:   {auth: bearer, candidates: append([]Probe{"GET /credits", "GET /key"}, openAIRoutes...)},
	TypeAnthropic: {
		auth:       Auth{Header: "x-api-key"},
		headers:    map[string]string{"anthropic-version": "2023-06-01"},
		root:       "/v1",
		candidates: []Probe{"GET /models", "POST /messages"},
		dialect:    dialectAnthropic,
	},
	TypeGoogle: {
		auth:       Auth{Query: "key"},
		root:       "/v1beta",
		candidates: []Probe{"GET /models"},
		dialect:    dialectGoogle,
	},
	TypeAzure:        {auth: Auth{Header: "api-key"}, root: "/openai/v1", candidates: openAIRoutes},
	TypeBedrock:      {auth: bearer, prefixes: []string{"ABSK", "bedrock-api-key-"}},
	TypeGoogleVertex: {auth: bearer},
}

// Auth returns the place where the type's requests carry the key.
func (t Type) Auth() Auth { return types[t].auth }

// Root returns the path, such as /v1, that stands between the host and each of the type's routes, or "".
// A base URL may or may not end in it.
func (t Type) Root() string { return types[t].root }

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
	root := types[p.Type].root
	if strings.HasSuffix(strings.TrimRight(p.BaseURL, "/"), root) {
		return path
	}
	return root + path
}
