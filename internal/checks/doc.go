// Package checks checks the user's real keys for the binary, and lists models with them, one provider or many at once.
//
// It may send nothing except through a trust.Gate, and decides nothing about a key, which is the core's job.
package checks
