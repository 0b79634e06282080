package porttest_test

import (
	"net/http"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	"github.com/probeaudit/probeaudit/internal/export/porttest"
	"github.com/probeaudit/probeaudit/internal/export/vectors"
	"github.com/probeaudit/probeaudit/providers"
)

// A witness sees every request of a check, and points each redirect at another host.
type witness struct {
	server   http.RoundTripper
	hosts    []string
	refusals int
}

func (w *witness) RoundTrip(r *http.Request) (*http.Response, error) {
	w.hosts = append(w.hosts, r.URL.Host)
	response, err := w.server.RoundTrip(r)
	response.Header.Set("Location", "https://elsewhere.example/v1/models")
	if response.StatusCode == http.StatusUnauthorized || response.StatusCode == http.StatusForbidden {
		w.refusals++
	}
	return response, err
}

// The exports send just what the library sends on these cases, so all of this holds for them too.
var _ = Describe("Whatever an endpoint answers, the check", func() {
	It("stays on the typed host, and causes at most five refusals", func() {
		most := 0
		for _, c := range porttest.GeneratedEndpoints() {
			w := &witness{server: porttest.NewEndpointServer(c)}
			porttest.CheckByLibrary(c, w)
			Expect(w.hosts).To(Or(BeEmpty(), HaveEach("127.0.0.1:2")), c.Name)
			Expect(w.refusals).To(BeNumerically("<=", 5), c.Name)
			most = max(most, w.refusals)
		}
		Expect(most).To(Equal(5), "no case came up to the bound")
	})

	It("calls no key valid that is answered just as its look-alike is", func() {
		for _, c := range porttest.GeneratedEndpoints() {
			for _, script := range c.Routes {
				script[vectors.Own] = script[vectors.Own][:1]
				script[vectors.LookAlike] = script[vectors.Own]
			}
			Expect(
				porttest.CheckByLibrary(c, porttest.NewEndpointServer(c)).Outcome,
			).NotTo(Equal(providers.Valid), c.Name)
		}
	})
})
