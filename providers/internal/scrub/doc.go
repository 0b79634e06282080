// Package scrub takes keys and personal details out of text.
//
// It knows nothing of providers or answers, and may import no other package of ours.
package scrub
