// Package released holds today's code to what earlier releases promised: their commands, flags and JSON fields, the
// public names of their TypeScript and Python exports, and the files that they wrote.
// Each folder in testdata pins one release, and is never edited.
// Its "live" cassettes were recorded from the made-up providers in Scripts.
//
// It serves tests and the pin command only, so no product code may import it.
package released
