// Package yamledit changes fields of a provider file, and keeps its comments, order and line endings.
//
// It works on bytes, and may not touch the disk.
package yamledit
