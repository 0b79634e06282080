// Package terminal lays out text and tables for a terminal 100 columns wide, and makes a server's words safe to show
// there.
//
// It knows nothing of providers or results.
package terminal
