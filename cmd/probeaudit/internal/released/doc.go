// Package released holds today's code to what earlier releases promised: their Go names, commands, flags and JSON
// fields, their exports' public names, and the files that they wrote. Each folder in testdata pins one release, and is
// never edited. Its "live" cassettes were recorded from the made-up providers in Scripts.
//
// It serves tests and the pin command only, so no product code may import it.
package released
