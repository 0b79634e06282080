// Package markdown turns text into Markdown that shows just that text, and draws tables.
//
// It knows nothing of providers or results.
package markdown
