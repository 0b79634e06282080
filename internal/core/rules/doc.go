// Package rules reads rules.yaml, which says what providers' answers mean. It turns the file into the Go data that
// package core runs on, and its examples into test cases.
//
// A check does not use this package, so it never waits for YAML to be parsed.
package rules
