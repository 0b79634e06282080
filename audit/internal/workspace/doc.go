// Package workspace is a workspace's files and its lock. It finds, reads and saves provider files, cassettes, the
// settings, VALIDATION.md and the exports that are kept in step with it.
//
// It may not send a request, or decide what a run should save.
package workspace
