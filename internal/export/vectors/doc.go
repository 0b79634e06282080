// Package vectors holds the test cases that every port of the check must pass: scripted answers, and the outcome and
// reason that they must give. `probeaudit export --format vectors` prints them.
//
// It may not hold a provider's real answer, or open a socket. Every answer here is made up.
package vectors
