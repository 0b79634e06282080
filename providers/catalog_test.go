package providers_test

import (
	"io/fs"
	"reflect"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/probeaudit/probeaudit/providers"
)

// scribble overwrites whatever a value's lists and tables hold.
func scribble(v reflect.Value) {
	switch v.Kind() {
	case reflect.Struct:
		for field, value := range v.Fields() {
			if field.IsExported() {
				scribble(value)
			}
		}
	case reflect.Slice, reflect.Map:
		v.Clear()
	default:
	}
}

var _ = It("What a caller does to a provider of the catalog reaches no other caller", func() {
	for _, p := range providers.Catalog() {
		scribble(reflect.ValueOf(p))
	}
	for _, p := range providers.Catalog() {
		name := "catalog/" + p.ID + ".yaml"
		file, err := fs.ReadFile(providers.Shipped(), name)
		Expect(err).NotTo(HaveOccurred())
		Expect(providers.Parse(name, file)).To(Equal(p))
	}
})
