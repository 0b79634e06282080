// Command missing names each port that the tests skip, since go test hides the output of a package that passes.
// With REQUIRE_PORTS=1 it fails if there is one.
package main

import (
	"fmt"
	"os"

	"github.com/probeaudit/probeaudit/internal/export/porttest/runtimes"
)

func main() {
	isAnyMissing := false
	for _, runtime := range []runtimes.Runtime{runtimes.Node, runtimes.Python} {
		if _, err := runtime.Find(); err != nil {
			fmt.Println("SKIPPED:", err)
			isAnyMissing = true
		}
	}
	if isAnyMissing && runtimes.AreRequired() {
		os.Exit(1)
	}
}
