// Package reader finds what a provider's answer means, by the rules in rules.yaml. It also says whether two answers
// are alike, and what of an answer may be stored.
//
// It may not open a socket or a file, and no rule may be for one provider alone.
package reader
