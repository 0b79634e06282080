// Package rulebook gives the rules of a check as plain data, for the exports and their vectors.
//
// It may not hold a rule of its own: everything here is what the library runs.
package rulebook
