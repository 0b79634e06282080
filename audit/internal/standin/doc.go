// Package standin plays the hosted providers on loopback, from the facts in facts.yaml.
//
// It may not play an answer that no cited source states.
package standin
