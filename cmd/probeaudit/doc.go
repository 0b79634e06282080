// Command probeaudit finds out how each LLM provider's API keys can be checked, and checks them.
//
// It turns flags into calls, and results into text and an exit code. It may hold no logic that a Go caller would want.
package main
