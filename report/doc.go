// Package report holds the result of a run, and renders it, with one file for each format. In every rendering, what a
// server said stays text.
//
// It may not open a socket or a file, or decide a verdict.
package report
