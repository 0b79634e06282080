// Package userfile locks and atomically replaces the files that people edit. Package textfile reads them.
//
// It knows no file's format, and package providers may not import it.
package userfile
