// Package userfile reads, locks and atomically replaces the files that people edit. It serves probeaudit's other
// packages.
//
// It knows no file's format, and package providers may not import it.
package userfile
