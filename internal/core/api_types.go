//go:build go1.21

package core

import (
	"encoding/json"
	"net/http"
	"strings"
)

// An APIType is what the APIs of one family share.
type APIType struct {
	Auth    Auth              `json:"auth"`
	Headers map[string]string `json:"headers,omitempty"`
	// Root is the path between the host and every route. A base URL may end in it already.
	Root string `json:"root,omitempty"`
	// Probes are the routes worth trying, best first. They are below the root.
	Probes []string `json:"probes,omitempty"`
}

// The types that an address can give away, and the one to assume if it gives none.
const (
	UsualType     = "openai-compat"
	anthropicType = "anthropic"
	azureType     = "azure"
	googleType    = "google"
)

var (
	bearer       = Auth{Header: "Authorization", Prefix: "Bearer "}
	openAIProbes = []string{"GET /models", "POST /chat/completions"}
)

// Types holds each type by its name.
var Types = map[string]APIType{
	UsualType:    {Auth: bearer, Probes: openAIProbes},
	"openai":     {Auth: bearer, Probes: openAIProbes},
	"vercel":     {Auth: bearer, Probes: openAIProbes},
	"openrouter": {Auth: bearer, Probes: []string{"GET /credits", "GET /key", "GET /models", "POST /chat/completions"}},
	anthropicType: {
		Auth:    Auth{Header: "x-api-key"},
		Headers: map[string]string{"Anthropic-Version": "2023-06-01"},
		Root:    "/v1",
		Probes:  []string{"GET /models", "POST /messages"},
	},
	googleType:      {Auth: Auth{Query: "key"}, Root: "/v1beta", Probes: []string{"GET /models"}},
	azureType:       {Auth: Auth{Header: "api-key"}, Root: "/openai/v1", Probes: openAIProbes},
	"bedrock":       {Auth: bearer},
	"google-vertex": {Auth: bearer},
}

// OfType returns the API with what its type adds: the root, the type's headers below its own, and the key's place if it
// names none.
func (a API) OfType(name string) API {
	kind := Types[name]
	a.Root, a.Headers, a.Auth = kind.Root, overlaid(kind.Headers, a.Headers), firstOf(a.Auth, kind.Auth)
	return a
}

// overlaid returns two sets of headers as one. Where both have a name, in whatever case, the upper wins.
func overlaid(lower, upper map[string]string) map[string]string {
	headers := map[string]string{}
	for _, layer := range []map[string]string{lower, upper} {
		for name, value := range layer {
			headers[http.CanonicalHeaderKey(name)] = value
		}
	}
	return headers
}

// The parts of a probe's name, and the one field in the body of a POST.
const (
	ModelSuffix = " +model"
	ProbeField  = "__crush_probe__"
)

// RouteOf returns the route of a probe such as "GET /models". A POST has a body with no messages, which an API should
// refuse. With " +model" at the probe's end, that body names the model.
func RouteOf(probe, model string) Route {
	name, hasModel := strings.CutSuffix(probe, ModelSuffix)
	method, path, _ := strings.Cut(name, " ")
	switch {
	case hasModel:
		quoted, _ := json.Marshal(model) // A string always encodes.
		return Route{method, path, `{"` + ProbeField + `":true,"model":` + string(quoted) + `}`}
	case method == http.MethodPost:
		return Route{method, path, `{"` + ProbeField + `":true}`}
	}
	return Route{Method: method, Path: path}
}
