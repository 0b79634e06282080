// Package ci writes the text of the pull-request check and the scheduled job, for GitHub and GitLab.
//
// It may not touch a file, or put a secret into what it writes.
package ci
