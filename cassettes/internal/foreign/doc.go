// Package foreign reads the recordings of other tools, with one file for each format.
//
// What it returns still holds keys, so it may not store or print any of it.
package foreign
