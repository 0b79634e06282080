//go:build go1.21

// Package core is the key check. The library, the audit and the Go export all run this code, and the TypeScript and
// Python exports are ports of it.
//
// Start at [Checker.Check], or at [Checker.CheckAt] if an address was given.
// Its files fall into groups by their first word:
//
//	address  reading a typed address, and finding the provider whose own it is
//	api      the place where a key is checked, and the requests that go there
//	check    which requests to send, and what their answers prove
//	key      cleaning a pasted key, and making up bad ones
//	read     what one answer means
//	rules    matching an answer against the rules, which are generated from rules/rules.yaml
//	scrub    taking keys out of text
//	send     one request over the network
//	keep     the form in which an answer may be stored
//
// A check gets its answers through an [Ask] function, so the same code runs on the network and on a cassette.
//
// Package bundle copies this source into the Go export. So it may import only the standard library, and each file has
// the constraint go1.21, the oldest Go that the export supports. The copy renames by spelling: a type must not be
// embedded in another, two top-level names must differ in more than their case, and a map whose keys are constants must
// have its type written out.
package core
