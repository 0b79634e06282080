// Package keys finds real API keys, and stores them encrypted. One [Resolver] serves every command, so what is
// listed as usable is what gets used.
//
// It may not print or log a key, nor send one except through package providers.
package keys
