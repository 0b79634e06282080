// Package porttest holds the specs that the library and each exported check must pass alike.
//
// It may not be linked into the binary, or let a check dial anything but its own loopback servers.
package porttest
