package vectors

import (
	"github.com/probeaudit/probeaudit/internal/core"
	"github.com/probeaudit/probeaudit/providers"
)

// Host stands for the test server's loopback address and port, in the addresses of an EndpointCase.
const Host = "{HOST}"

// Routes gives the script of each route, such as "GET /v1/models". The route "*" stands for all others, and without it
// they get an empty 404.
type Routes map[string]Script

// An EndpointCase is one check at an address.
type EndpointCase struct {
	Name string `json:"name"`
	// Provider is the id that came with the address, if any. Homes give some providers another base URL for this case.
	Provider string            `json:"provider,omitempty"`
	Homes    map[string]string `json:"homes,omitempty"`
	// Typed is the address as the user typed it, and Type is empty unless they chose one.
	Typed string         `json:"typed"`
	Type  providers.Type `json:"type,omitempty"`
	Key   string         `json:"key"`
	// KeyHeader is the one header in which the server looks for a key, if not Authorization.
	KeyHeader string            `json:"key_header,omitempty"`
	Routes    Routes            `json:"routes"`
	Outcome   providers.Outcome `json:"outcome"`
	Reason    core.Reason       `json:"reason"`
	BaseURL   string            `json:"base_url"`
	// Requests are those that the server must see, in order, each as a route and a caller: "GET /v1/models key".
	Requests []string `json:"requests"`
}
