package providers

import (
	"github.com/onsi/ginkgo/v2"
	"github.com/onsi/gomega"
)

var _ = ginkgo.It("The table of key prefixes is the catalog's", func() {
	for _, p := range Catalog() {
		for _, prefix := range p.Key.Prefixes {
			gomega.Expect(catalogPrefixes()[prefix]).To(gomega.ContainElement(p.ID),
				"write the prefixes of %s on one line and without quotes, like `prefixes: [a-, b-]`", p.ID)
		}
	}
})
