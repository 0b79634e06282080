package audit

import (
	"testing"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"
)

// suiteT is for the specs that need a fake clock from testing/synctest.
var suiteT *testing.T

func TestAudit(t *testing.T) {
	suiteT, repeatPause = t, 0
	t.Setenv("PROBEAUDIT_HOME", t.TempDir()) // Onboarding approves an address.
	RegisterFailHandler(Fail)
	RunSpecs(t, "Audit")
}
