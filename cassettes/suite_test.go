package cassettes_test

import (
	"testing"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"
)

func TestCassettes(t *testing.T) {
	RegisterFailHandler(Fail)
	RunSpecs(t, "Cassettes")
}
