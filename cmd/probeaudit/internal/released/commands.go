package released

import (
	"fmt"
	"os/exec"
	"regexp"
	"strings"
)

var (
	commandLine = regexp.MustCompile(`(?m)^  ([a-z]+) +[A-Z]`)
	examples    = regexp.MustCompile(`(?m)^Examples:\n(?:.+\n)*`)
	flagLine    = regexp.MustCompile(`(?m)^ +(?:-\w, )?(--[a-z-]+)`)
	formatList  = regexp.MustCompile(`has no format .*; use one of (.*)`)
)

// Commands returns a line for each of a binary's commands and flags, as its help lists them.
func Commands(binary string, command ...string) ([]string, error) {
	output, err := exec.Command(binary, append(command, "--help")...).Output()
	if err != nil {
		return nil, fmt.Errorf("the help of %v: %w", command, err)
	}
	name := strings.Join(append([]string{"probeaudit"}, command...), " ")
	lines := []string{"command " + name}
	_, usage, _ := strings.Cut(string(output), "Usage:")
	usage, flags, _ := strings.Cut(usage, "\nFlags:")
	for _, flag := range flagLine.FindAllStringSubmatch(flags, -1) {
		lines = append(lines, "flag "+name+" "+flag[1])
	}
	for _, subcommand := range commandLine.FindAllStringSubmatch(examples.ReplaceAllString(usage, ""), -1) {
		below, err := Commands(binary, append(command[:len(command):len(command)], subcommand[1])...)
		if err != nil {
			return nil, err
		}
		lines = append(lines, below...)
	}
	return lines, nil
}

// Formats returns a line for each format of the commands that have more than table and json.
func Formats(binary string) (lines []string) {
	for _, command := range []string{"audit", "record", "drift", "export"} {
		output, _ := exec.Command(binary, command, "--format", "?").CombinedOutput() // The error lists the formats.
		for _, list := range formatList.FindAllStringSubmatch(string(output), 1) {
			for format := range strings.SplitSeq(list[1], ", ") {
				lines = append(lines, "format probeaudit "+command+" "+format)
			}
		}
	}
	return lines
}
