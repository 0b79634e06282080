// Package checklist is the checklist for adding a provider, as pure functions: what to send, which verdict the answers
// give, how fresh answers merge with those on record, and whether that is drift.
//
// It may not open a socket or a file, read the clock, or import a renderer.
package checklist
