package porttest

import (
	"bytes"
	"encoding/json"
	"net/http"
	"net/http/httptest"
	"slices"
	"sync"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/probeaudit/probeaudit/internal/export"
	"github.com/probeaudit/probeaudit/internal/export/vectors"
)

type vectorFile struct {
	Cases         []vectors.Case         `json:"cases"`
	EndpointCases []vectors.EndpointCase `json:"endpoint_cases"`
	AddressCases  []vectors.EndpointCase `json:"address_cases"`
}

var printedVectors = sync.OnceValue(func() (file vectorFile) {
	var printed bytes.Buffer
	Expect(export.Write(&printed, nil, "vectors", "")).To(Succeed())
	Expect(json.Unmarshal(printed.Bytes(), &file)).To(Succeed())
	return file
})

// QuickSpecs declares the part of Specs that make test runs on every port. It is mostly the vectors.
func QuickSpecs(port *Port) {
	It("passes the vectors, as export prints them", func() {
		cases := printedVectors().Cases
		Expect(len(cases)).To(BeNumerically(">", 500))
		Expect(port.differences(cases)).To(BeEmpty())
	})

	It("passes the vectors that have an address, as export prints them", func() {
		file := printedVectors()
		Expect(file.EndpointCases).NotTo(BeEmpty())
		Expect(file.AddressCases).NotTo(BeEmpty())
		Expect(port.endpointDifferences(slices.Concat(file.EndpointCases, file.AddressCases))).To(BeEmpty())
	})

	It("reaches a path that is not ASCII, and escapes nothing twice", func() {
		routes := http.NewServeMux()
		routes.HandleFunc("/模型/café/é/models", func(w http.ResponseWriter, _ *http.Request) {
			w.WriteHeader(http.StatusPaymentRequired)
		})
		server := httptest.NewServer(routes)
		defer server.Close()
		address := server.URL + "/模型/café/%C3%A9"
		Expect((*port)(Call{Provider: "gated", Key: vectors.Key, Home: address}).summary()).
			To(Equal("unverified no_credit"))
		Expect((*port)(Call{Provider: "gated", Key: vectors.Key, BaseURL: address})).
			To(And(HaveField("Reason", BeEquivalentTo("no_credit")), HaveField("BaseURL", address)))
	})
}
