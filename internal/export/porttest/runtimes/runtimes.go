// Package runtimes finds the programs that run the TypeScript and Python ports.
//
// It may not install anything, or be linked into the binary.
package runtimes

import (
	"fmt"
	"os"
	"os/exec"
	"strings"
)

// A Runtime runs one port.
type Runtime struct {
	port, needs string
	commands    []string
	// question holds the arguments that make the program print its own path, or nothing if it is too old.
	question []string
}

// The runtimes.
var (
	Node = Runtime{
		port: "TypeScript", needs: "Node.js 18", commands: []string{"node"},
		question: []string{"-p", `parseInt(process.versions.node) >= 18 ? process.execPath : ""`},
	}
	Python = Runtime{
		port: "Python", needs: "Python 3.9", commands: []string{"python3", "python"},
		question: []string{"-c", `import sys; print(sys.executable if sys.version_info >= (3, 9) else "")`},
	}
)

// Find returns the path of the program. A runtime that is too old counts as absent.
func (r Runtime) Find() (string, error) {
	for _, command := range r.commands {
		printed, err := exec.Command(command, r.question...).Output()
		if path := strings.TrimSpace(string(printed)); err == nil && path != "" {
			return path, nil
		}
	}
	return "", fmt.Errorf("the %s port is not tested: put %s or later on PATH", r.port, r.needs)
}

// AreRequired reports whether an absent runtime is a failure, and no reason to skip its port.
func AreRequired() bool { return os.Getenv("REQUIRE_PORTS") == "1" }
