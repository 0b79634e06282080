package suite_test

import (
	"flag"
	"os"
	"testing"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/probeaudit/probeaudit/audit/suite"
)

var _ = suite.Describe(suite.Options{Dir: "../..", MakeHints: true})

func TestAudit(t *testing.T) { runAudit(t) }

// TestMain makes this binary a command for the make targets, which ask for brief output. It then runs the specs
// without package testing, whose PASS or FAIL would come after the findings and their command.
func TestMain(m *testing.M) {
	flag.Parse()
	if flag.Lookup("probeaudit.brief").Value.String() != "true" {
		os.Exit(m.Run())
	}
	runAudit(exitOnFailure{})
}

func runAudit(t GinkgoTestingT) {
	RegisterFailHandler(Fail)
	RunSpecs(t, "Provider audit")
}

type exitOnFailure struct{}

func (exitOnFailure) Fail() { os.Exit(1) }
