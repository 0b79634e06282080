// Package cassettes records what providers answer to probes, with no key in it, and plays it back.
//
// A cassette is a go-vcr file in that library's format 1. A probeaudit block at the top gives our own format
// number, the provider's type and base URL, and the count of exchanges. A probeaudit block in each interaction
// gives its probe, credential, origin and date. Every replay reads the answers afresh, except that an answer whose
// words could not be kept has a note of what was left out, and of its reading. A list named remembered, which
// go-vcr passes over, holds each [Memory].
//
// It may not derive a verdict, or write into a workspace.
package cassettes
