package standin

import (
	"bytes"
	"context"
	_ "embed" // for the facts
	"errors"
	"fmt"
	"maps"
	"net/http"
	"net/url"
	"slices"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/probeaudit/probeaudit/audit"
	"github.com/probeaudit/probeaudit/audit/audittest"
	"github.com/probeaudit/probeaudit/cassettes"
	"github.com/probeaudit/probeaudit/providers"
	"github.com/probeaudit/probeaudit/providers/keys"
	"github.com/probeaudit/probeaudit/report"
)

//go:embed facts.yaml
var factsFile []byte

// Scripts returns a script for each provider that anything is known about.
func Scripts() (map[string]audittest.Script, error) {
	var file struct {
		Sources map[string]string
		Answers map[string]audittest.Reply
		Facts   []struct {
			Providers                 []string
			Probe                     providers.Probe
			Bad, Good, Anyone, Source string
		}
	}
	decoder := yaml.NewDecoder(bytes.NewReader(factsFile))
	decoder.KnownFields(true)
	if err := decoder.Decode(&file); err != nil {
		return nil, fmt.Errorf("facts.yaml: %w", err)
	}
	scripts := map[string]audittest.Script{}
	var errs []error
	for i, fact := range file.Facts {
		if file.Sources[fact.Source] == "" {
			errs = append(errs, fmt.Errorf("facts.yaml: fact %d cites no known source; add it under sources", i+1))
		}
		set := func(cell *audittest.Reply, name string) {
			if reply, known := file.Answers[name]; known {
				if reply.Status == http.StatusTooManyRequests {
					reply.Header = http.Header{"Retry-After": {"0"}}
				}
				*cell = reply
			} else if name != "" {
				errs = append(errs,
					fmt.Errorf("facts.yaml: fact %d names the unknown answer %q; add it under answers", i+1, name))
			}
		}
		for _, id := range fact.Providers {
			if scripts[id] == nil {
				scripts[id] = audittest.Script{}
			}
			route := scripts[id][fact.Probe]
			set(&route.Keys, fact.Bad)
			set(&route.Good, fact.Good)
			set(&route.Any, fact.Anyone)
			scripts[id][fact.Probe] = route
		}
	}
	return scripts, errors.Join(errs...)
}

// A StandIn is a transport that takes requests for the providers' real addresses to loopback servers.
// It refuses any other address, so nothing leaves the machine.
type StandIn struct {
	servers   map[string]*audittest.Server // by real base URL
	transport http.Transport
}

// Start runs a server for each provider with a fixed address. What its script leaves open gets the reply otherwise.
func Start(catalog []providers.Provider, scripts map[string]audittest.Script, otherwise audittest.Reply) *StandIn {
	s := &StandIn{servers: map[string]*audittest.Server{}}
	for _, p := range catalog {
		if p.BaseURL != "" && !strings.Contains(p.BaseURL, "$") {
			script := audittest.Script{"*": {Any: otherwise}}
			maps.Copy(script, scripts[p.ID])
			s.servers[p.BaseURL] = audittest.Start(audittest.Config{Type: p.Type, Script: script})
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

// RoundTrip sends a request to the server for the longest base URL that it starts with.
func (s *StandIn) RoundTrip(request *http.Request) (*http.Response, error) {
	address, base := request.URL.String(), ""
	for candidate := range s.servers {
		if strings.HasPrefix(address, candidate+"/") && len(candidate) > len(base) {
			base = candidate
		}
	}
	if base == "" {
		return nil, errors.New("the stand-in has no server for this address")
	}
	local, err := url.Parse(s.servers[base].URL + strings.TrimPrefix(address, base))
	if err != nil {
		return nil, err
	}
	request = request.Clone(request.Context())
	request.URL, request.Host = local, local.Host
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
	live := audit.Live{Network: cassettes.Network{Transport: standIn}, Keys: &keys.Resolver{Given: &key}}
	return w.Simulate(ctx, live, slices.Collect(maps.Keys(scripts)))
}
