// Package textfile reads the files that people edit, so that every format has the same size limits, encodings and error
// messages.
//
// It may not write or lock a file, since providers links it into apps.
package textfile
