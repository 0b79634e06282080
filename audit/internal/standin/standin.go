package standin

import (
	"context"
	"errors"
	"maps"
	"net/http"
	"net/url"
	"slices"
	"strings"

	"github.com/probeaudit/probeaudit/audit"
	"github.com/probeaudit/probeaudit/audit/audittest"
	"github.com/probeaudit/probeaudit/cassettes"
	"github.com/probeaudit/probeaudit/providers"
	"github.com/probeaudit/probeaudit/providers/keys"
	"github.com/probeaudit/probeaudit/report"
)

// A StandIn is a transport that takes requests for the providers' real addresses to loopback servers.
// It refuses any other address, so nothing leaves the machine.
type StandIn struct {
	servers   map[string]*audittest.Server // by real base URL
	transport http.Transport
}

// getenv makes up the one address that each user has their own of, and that a fact is about.
func getenv(name string) string {
	return map[string]string{"AZURE_OPENAI_API_ENDPOINT": "https://azure.example"}[name]
}

// Start runs a server for each provider with a fixed address. What its script leaves open gets the reply otherwise.
func Start(catalog []providers.Provider, scripts map[string]audittest.Script, otherwise audittest.Reply) *StandIn {
	s := &StandIn{servers: map[string]*audittest.Server{}}
	for _, p := range catalog {
		p, _ = p.Resolve(getenv) // One that keeps a variable gets no server.
		if base, err := url.Parse(p.BaseURL); err == nil && base.Host != "" && !strings.Contains(p.BaseURL, "$") {
			script := audittest.Script{"*": {Any: otherwise}}
			maps.Copy(script, scripts[p.ID])
			s.servers[p.BaseURL] = audittest.Start(
				audittest.Config{Type: p.Type, Auth: p.Auth, Base: base.Path, Script: script},
			)
		}
	}
	return s
}

// Close stops the servers.
func (s *StandIn) Close() {
	for _, server := range s.servers {
		server.Close()
	}
}

// serverFor returns the server for the longest base URL that an address starts with, or else the first on its host.
func (s *StandIn) serverFor(address *url.URL) *audittest.Server {
	bases := slices.Sorted(maps.Keys(s.servers))
	for _, base := range slices.Backward(bases) {
		if strings.HasPrefix(address.String(), base+"/") {
			return s.servers[base]
		}
	}
	for _, base := range bases {
		if strings.HasPrefix(base, "https://"+address.Host+"/") {
			return s.servers[base]
		}
	}
	return nil
}

// RoundTrip sends a request to its provider's server.
func (s *StandIn) RoundTrip(request *http.Request) (*http.Response, error) {
	server := s.serverFor(request.URL)
	if server == nil {
		return nil, errors.New("the stand-in has no server for this address")
	}
	local, err := url.Parse(server.URL)
	if err != nil {
		return nil, err
	}
	request = request.Clone(request.Context())
	request.URL.Scheme, request.URL.Host, request.Host = local.Scheme, local.Host, local.Host
	return s.transport.RoundTrip(request)
}

// Simulate records the facts into a workspace as simulated cassettes.
func Simulate(ctx context.Context, w audit.Workspace) (report.Report, error) {
	scripts, err := Scripts()
	if err != nil {
		return report.Report{}, err
	}
	catalog, err := w.Catalog()
	if err != nil {
		return report.Report{}, err
	}
	standIn := Start(catalog,
		scripts, audittest.Reply{Status: http.StatusNotImplemented, Header: http.Header{"Retry-After": {"0"}}})
	defer standIn.Close()
	key := keys.Given("the stand-in", audittest.GoodKey)
	live := audit.Live{
		Network: cassettes.Network{Transport: standIn},
		Keys:    &keys.Resolver{Given: &key},
		Getenv:  getenv,
	}
	file, _ := readFacts() // Scripts has read it.
	return audit.Simulate(ctx, w, live, slices.Collect(maps.Keys(scripts)), file.cite)
}
