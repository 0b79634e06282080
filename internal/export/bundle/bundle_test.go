package bundle

import (
	"testing"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"
)

func TestBundle(t *testing.T) {
	RegisterFailHandler(Fail)
	RunSpecs(t, "Bundle")
}

var _ = DescribeTable("The bundler refuses", func(source, want string) {
	declarations, err := parseFile("check.go", "package core\n"+source)
	Expect(err).NotTo(HaveOccurred())
	Expect(checkNames(nil, declarations)).To(MatchError(ContainSubstring(want)))
},
	Entry("a core that has another name", `import "example.com/kernel"; var x = kernel.Valid`, "kernel"),
	Entry("two names that differ only in case", "type route int; type Route int", "coreRoute"),
)

var _ = It("The core imports only the standard library, so the real export is made", func() {
	Expect(Export("keycheck", noPolicies)).To(ContainSubstring("func CheckEndpoint("))
})
