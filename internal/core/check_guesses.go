//go:build go1.21

package core

// A GuessList holds what a check tries at an endpoint that has no policy. The exports in other languages get them as
// data.
type GuessList struct {
	// PastedRoutes are taken off the end of an address.
	PastedRoutes []string `json:"pasted_routes"`
	// AzureHosts are the ends of the host names at which an address is of type azure.
	AzureHosts []string `json:"azure_hosts"`
	// Probes are tried if the type's chat route is missing.
	Probes []string `json:"probes"`
	// MessagesPlaces are the places in which a Messages route may want the key.
	MessagesPlaces []Auth `json:"messages_places"`
	// MostRefusals is how many 401s and 403s one check may cause, since servers ban a caller for too many.
	MostRefusals int `json:"most_refusals"`
	// MostTimeouts bounds the whole check, as a multiple of the time for one request.
	MostTimeouts int `json:"most_timeouts"`
}

var guesses = GuessList{
	PastedRoutes:   []string{"/models", "/chat/completions", "/completions", "/messages", "/responses", "/embeddings"},
	AzureHosts:     []string{".openai.azure.com", ".cognitiveservices.azure.com", ".services.ai.azure.com"},
	Probes:         []string{"POST /responses", "POST /embeddings", "POST /messages"},
	MessagesPlaces: []Auth{bearer, {Header: "x-api-key"}},
	MostRefusals:   5,
	MostTimeouts:   3,
}
