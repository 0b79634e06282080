// Command simulate records the stand-in's facts into the workspace in the current folder.
package main

import (
	"context"
	"fmt"
	"os"

	"github.com/probeaudit/probeaudit/audit"
	"github.com/probeaudit/probeaudit/audit/internal/standin"
)

func main() {
	r, err := standin.Simulate(context.Background(), audit.Workspace{MakeHints: true})
	if err == nil {
		for i := range r.Providers {
			r.Providers[i].KeySource = "" // No real key was involved.
		}
		err = r.WriteTable(os.Stdout)
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "simulate:", err)
		os.Exit(2)
	}
}
