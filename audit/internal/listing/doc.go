// Package listing reads other projects' lists of providers.
//
// It may not trust their facts, which the caller must check, or fetch anything.
package listing
