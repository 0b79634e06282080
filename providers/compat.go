package providers

import (
	"net/http"

	"github.com/probeaudit/probeaudit/providers/internal/core"
)

// These released names have successors, and stay so that programs keep compiling.

// ExposesKeys reports whether a key sent to a resolved provider would cross a network unencrypted.
//
// Deprecated: Use [Provider.KeyToSend], which also checks the key.
func (p Provider) ExposesKeys() bool { return core.IsUnencrypted(p.BaseURL) }

// TellingHeaders returns headers that Read takes to mean what the answer's do.
//
// Deprecated: Use [Keep], which returns the whole stored form.
func (a Answer) TellingHeaders() http.Header { return core.TellingHeaders(core.Answer(a)) }
