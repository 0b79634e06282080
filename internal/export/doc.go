// Package export writes the policies for other programs, from the files in templates and, for Go, from the
// library's own source.
//
// It may not export a policy that the evidence contradicts as anything but unsupported.
package export
