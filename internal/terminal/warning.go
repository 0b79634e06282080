package terminal

import "strings"

// Warning lays out a warning. If it ends in "Run:" and a command, that gets a line of its own, and is never wrapped, so
// that it can be pasted.
func Warning(text string) string {
	sentences, command, hasCommand := strings.Cut(text, " Run: ")
	warning := Paragraph("warning: ", sentences)
	if hasCommand {
		warning += "  Run: " + Text(command) + "\n"
	}
	return warning
}
