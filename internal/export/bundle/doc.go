// Package bundle makes the Go export, a single file, out of package front and package core.
//
// The front comes first and keeps its names. Of the core it takes only the declarations that the front can reach, and
// puts "core" before each top-level name, so that core.Read becomes coreRead and the file can join any package.
//
// It works on syntax alone, since the binary has no Go toolchain to ask for types. The core's own doc.go lists what
// that forbids, and the specs of the ports compile the result.
package bundle
