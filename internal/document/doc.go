// Package document edits VALIDATION.md: it finds the markers, generates the tables between them, and adopts hand-
// written ones.
//
// It may not change a byte outside the markers, or depend on today's date.
package document
