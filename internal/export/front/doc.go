// Package front is the public face of the Go export: its names, and their translation into the core's. Package bundle
// copies keycheck.go to the top of the export, and the code that it uses from package core below it.
//
// It may not decide anything about a key.
package front
