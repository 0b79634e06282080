// Package rulebook gives the exports what they are made of: the rules of a check as plain data, and its Go source.
//
// It may not hold a rule of its own: everything here is what the library runs.
package rulebook
