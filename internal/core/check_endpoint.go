//go:build go1.21

package core

import (
	"strings"
)

// An Endpoint is an API that has no policy.
type Endpoint struct {
	// API has the address as it was typed, and nothing of its type's. Its Auth is zero unless somebody named the place.
	API API
	// Type is "" to go by the address.
	Type string
	// Probes are tried before the type's, and Model is named on a route that asks for one before it looks at the key.
	Probes []string
	Model  string
}

// CheckEndpoint checks a key at an endpoint, in two phases. First it looks for a route that accepts the key. Then, if
// there is none, it compares the rejections. The key never leaves the host that was typed.
// The Checker's Ask should come from [Sender.AskingWithinBounds].
func (c Checker) CheckEndpoint(e Endpoint, pasted string) Result {
	typed := strings.TrimRight(trimPasted(e.API.BaseURL), "/")
	written, impliedType, _ := ReadAddress(typed) // Prepare reports a faulty address.
	e.Type = firstOf(e.Type, impliedType, UsualType)
	if _, isKnown := Types[e.Type]; !isKnown {
		return Unsent(ReasonBadProvider, "the type is none of "+strings.Join(sortedKeys(Types), ", "))
	}
	e.API.BaseURL, c.NoControl = written, false
	api, key, unsent := c.Prepare(e.API.OfType(e.Type), pasted)
	if unsent != nil {
		return *unsent
	}
	api.IsOwnAddress = false // Its variables are filled in, and nothing yet shows that an API is there.
	s := search{checker: c, endpoint: e, api: api, key: key}
	s.findRoute()
	if other := OtherVersion(api.BaseURL, api.Root); !s.foundAPI && !s.isOver && other != "" {
		moved := search{checker: c, endpoint: e, api: api, key: key, guess: guessed}
		moved.api.BaseURL = other
		shown := written + version
		if len(other) < len(api.BaseURL) {
			moved.guess, shown = shortened, strings.TrimSuffix(written, version)
		}
		if moved.findRoute(); moved.foundAPI {
			s = moved
		}
		// Anthropic's SDKs add /v1 themselves, so an address for them is right without it.
		isForAnthropic := s.guess == guessed && (s.foundMessages || strings.HasSuffix(written, "/anthropic"))
		if moved.foundAPI && !isForAnthropic {
			written = shown
		}
	}
	result := api.spareOtherKinds(key, s.conclude())
	result.BaseURL, result.IsOtherAddress = scrubAddress(written, key), written != typed
	return result
}
